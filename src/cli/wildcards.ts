import { escapePath, globSync } from 'tinyglobby';
import { forwardSlashes, IS_WINDOWS } from '../project/paths.ts';

/** Windows shells leave `*` and `?` to the program, and no name there can hold one. */
export function expandWildcards(paths: readonly string[]): string[] {
  return paths.flatMap((path) => {
    const [, folder = '', rest] = /^([^*?]*\/)?(.*[*?].*)$/.exec(forwardSlashes(path)) ?? [];
    if (!IS_WINDOWS || !rest) return path;
    const pattern = rest.replace(/[^*?/]+/g, (text) => escapePath(text));
    const options = { cwd: folder || '.', onlyFiles: false, expandDirectories: false, caseSensitiveMatch: false };
    const matches = globSync(pattern, options).sort();
    return matches.length > 0 ? matches.map((match) => folder + match) : path;
  });
}
