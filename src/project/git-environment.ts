import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { isInside } from './paths.ts';

/** Those of `git rev-parse --local-env-vars` that say where a repository is. */
const PLACES =
  /^GIT_(?:DIR|COMMON_DIR|(?:IMPLICIT_)?WORK_TREE|INDEX_FILE|PREFIX|OBJECT_DIRECTORY|SHALLOW_FILE|GRAFT_FILE)$/;

/**
 * Git gives a hook variables that hold only in the folder where the hook starts: under `GIT_DIR`, any folder passes for
 * the top. So git finds the repository afresh, unless the variables name a working tree that no `.git` marks.
 */
export function gitEnvironment(folder: string): NodeJS.ProcessEnv {
  const { env } = process;
  const [marked, named] = [markedTop(folder), env.GIT_WORK_TREE ?? ''];
  if (marked === undefined) return env;
  const isNamedNearer = isAbsolute(named) && isInside(named, folder) && isInside(marked, named);
  return isNamedNearer ? env : Object.fromEntries(Object.entries(env).filter(([name]) => !PLACES.test(name)));
}

function markedTop(folder: string): string | undefined {
  if (existsSync(join(folder, '.git'))) return folder;
  return dirname(folder) === folder ? undefined : markedTop(dirname(folder));
}
