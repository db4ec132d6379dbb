import { existsSync } from 'node:fs';
import { notationOf } from '../notation/notations.ts';
import { discover, type FoundFile, isInDefaultFolder } from './discover.ts';
import { isUnderGit, workingFiles } from './git.ts';
import { posixRelative } from './paths.ts';
import { readGrammarFile } from './read-file.ts';
import { realPath, resolveOnDisk } from './spelling.ts';

export function isGrammarPath(path: string): boolean {
  return notationOf(path) !== undefined;
}

/** From the folder, as `discover` spells them: on Windows, git keeps the case that a name had when it was added. */
function unignoredGrammars(folder: string): Set<string> {
  const paths = workingFiles(folder).filter(isGrammarPath);
  return new Set(paths.map((path) => posixRelative(folder, resolveOnDisk(folder, path))));
}

/** Those anywhere in the folder. What git ignores, such as a generated copy, is left out, as it is by `diff --since`. */
export function grammarsAround(root: string): FoundFile[] {
  const unignored = isUnderGit(root) ? unignoredGrammars(root) : undefined;
  return discover(root, ['.'], isGrammarPath).filter(({ path }) => unignored?.has(path) ?? true);
}

/** The grammars that lie outside the default folders, by path. */
export function strayGrammars(folder: string): string[] {
  if (!existsSync(folder)) return [];
  return grammarsAround(realPath(folder))
    .filter((found) => !isInDefaultFolder(found.path) && !readGrammarFile(found).skipped)
    .map(({ path }) => path);
}
