import { notationOf } from '../notation/notations.ts';
import { discover, type FoundFile } from './discover.ts';
import { isUnderGit, workingFiles } from './git.ts';

export function isGrammarPath(path: string): boolean {
  return notationOf(path) !== undefined;
}

/** Those anywhere in the folder. What git ignores, such as a generated copy, is left out, as it is by `diff --since`. */
export function grammarsAround(root: string): FoundFile[] {
  const unignored = isUnderGit(root) ? new Set(workingFiles(root)) : undefined;
  return discover(root, ['.'], isGrammarPath).filter(({ path }) => unignored?.has(path) ?? true);
}
