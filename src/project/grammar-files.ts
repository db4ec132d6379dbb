import { notationOf } from '../notation/notations.ts';
import { discover, type FoundFile } from './discover.ts';
import { isUnderGit, workingFiles } from './git.ts';
import { posixRelative } from './paths.ts';
import { resolveOnDisk } from './spelling.ts';

export function isGrammarPath(path: string): boolean {
  return notationOf(path) !== undefined;
}

/** From the folder, as `discover` spells them: on Windows, git keeps the case that a name had when it was added. */
export function unignoredGrammars(folder: string): Set<string> {
  const paths = workingFiles(folder).filter(isGrammarPath);
  return new Set(paths.map((path) => posixRelative(folder, resolveOnDisk(folder, path))));
}

/** Those anywhere in the folder. What git ignores, such as a generated copy, is left out, as it is by `diff --since`. */
export function grammarsAround(root: string): FoundFile[] {
  const unignored = isUnderGit(root) ? unignoredGrammars(root) : undefined;
  return discover(root, ['.'], isGrammarPath).filter(({ path }) => unignored?.has(path) ?? true);
}
