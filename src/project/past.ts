/** The grammar files of the working tree, each beside its version in a past commit. */
import { existsSync, readFileSync } from 'node:fs';
import { join, posix, resolve } from 'node:path';
import { printable } from '../grammar/diagnostic.ts';
import type { ReadResult } from '../notation/read.ts';
import { readGrammarBytes } from './decode.ts';
import { DEFAULT_FOLDERS, discover, type FoundFile, isInDefaultFolder, SITE_MARKER } from './discover.ts';
import { ProjectError } from './errors.ts';
import { isFile } from './file-checks.ts';
import { contentsAt, filesAt, mergeBase, repositoryOf } from './git.ts';
import { isGrammarPath, unignoredGrammars } from './grammar-files.ts';
import { isInside, pathBeside, posixRelative } from './paths.ts';
import { readGrammarFile } from './read-file.ts';
import { realPath } from './spelling.ts';

export interface FileVersions {
  /** From the working folder. */
  readonly path: string;
  readonly before?: ReadResult;
  readonly after?: ReadResult;
}

export interface Past {
  readonly commit: string;
  /** Only those that differ, or whose settings or imports do. */
  readonly files: readonly FileVersions[];
  /** Either version has a grammar file, changed or not. */
  readonly hasGrammars: boolean;
  /** Only the default folders were looked in. */
  readonly isNarrowed: boolean;
}

/**
 * Without paths it takes the default folders, and where neither version has one, the whole working folder.
 * Only the files that `isWanted` passes, by their path from that folder, are read.
 */
export function filesSince(
  folder: string,
  ref: string,
  paths: readonly string[],
  isWanted = (_path: string): boolean => true,
): Past {
  const root = realPath(folder);
  const top = realPath(repositoryOf(root));
  const commit = mergeBase(top, ref);
  const oldFiles = filesAt(top, commit);
  const inRepository = (target: string): string => {
    const absolute = resolve(root, target);
    return posixRelative(top, existsSync(absolute) ? realPath(absolute) : absolute);
  };
  const oldFilesIn = (target: string): string[] => {
    const place = inRepository(target);
    return oldFiles.filter((path) => place === '' || path === place || path.startsWith(`${place}/`));
  };
  const exists = (target: string): boolean => existsSync(resolve(root, target));
  const isKnown = (target: string): boolean => exists(target) || oldFilesIn(target).length > 0;
  for (const target of paths) {
    if (!isKnown(target))
      throw new ProjectError(printable(`${target}: there is no such file or folder, now or at ${ref}.`));
    if (!isInside(top, resolve(top, inRepository(target))))
      throw new ProjectError(
        printable(`${target} is outside this repository. Run the command in the one that holds it.`),
      );
  }
  const defaults = DEFAULT_FOLDERS.filter(isKnown);
  const targets = paths.length > 0 ? paths : defaults.length > 0 ? defaults : ['.'];
  const named = new Set(targets.map(inRepository));

  const present = presentFiles(
    root,
    top,
    targets.filter(exists).map((target) => join(top, inRepository(target))),
  );
  const sites = oldFiles
    .filter((path) => posix.basename(path) === SITE_MARKER)
    .map((path) => path.slice(0, -SITE_MARKER.length));
  const past = targets.flatMap((target) =>
    oldFilesIn(target).filter(
      (path) =>
        named.has(path) || (isFoundIn(inRepository(target), path) && !sites.some((site) => path.startsWith(site))),
    ),
  );
  const all = [...new Set([...present.keys(), ...past])].sort();

  const contents = contentsAt(top, commit, past);
  const wasThere = new Set(oldFiles);
  const oldBytes = (path: string): Buffer | undefined =>
    wasThere.has(path) ? contentsAt(top, commit, [path]).get(path) : undefined;
  const files = all.flatMap((place): FileVersions[] => {
    const [found, bytes] = [present.get(place), contents.get(place)];
    const path = posixRelative(root, join(top, place));
    if (!isWanted(path)) return [];
    let hasOldCompany = true;
    const before =
      bytes &&
      readGrammarBytes(path, bytes, (relativePath) => {
        const other = pathBeside(place, relativePath);
        const old = oldBytes(other);
        hasOldCompany &&= isAsOnDisk(join(top, other), old);
        return old && { path: pathBeside(path, relativePath), bytes: old };
      });
    if (found && hasOldCompany && isAsOnDisk(found.absolute, bytes)) return [];
    const [old, now] = [before, found && readGrammarFile(found, path)].map((read) =>
      read?.skipped && !named.has(place) ? undefined : read,
    );
    return old || now ? [{ path, before: old, after: now }] : [];
  });
  return { commit, files, hasGrammars: all.length > 0, isNarrowed: paths.length === 0 && defaults.length > 0 };
}

/** The grammars that differ from the ref's, and lie outside the default folders. */
export function changedElsewhere(root: string, ref: string): string[] {
  return filesSince(root, ref, ['.'], (path) => !isInDefaultFolder(path)).files.map(({ path }) => path);
}

/** By path in the repository. A walk through a folder leaves out what git ignores, such as generated grammars. */
function presentFiles(root: string, top: string, targets: readonly string[]): Map<string, FoundFile> {
  const unignored = unignoredGrammars(top);
  const found = targets.length > 0 ? discover(root, targets, isGrammarPath) : [];
  return new Map(
    found
      .map((file) => [posixRelative(top, file.absolute), file] as const)
      .filter(([place, { folder }]) => !folder || unignored.has(place)),
  );
}

/** Whether `discover` would find the file in the folder. */
function isFoundIn(folder: string, path: string): boolean {
  return isGrammarPath(path) && !/(?:^|\/)(?:\.|node_modules\/)/.test(path.slice(folder.length));
}

/** Git may convert line ends on checkout, and no reader tells them apart. */
function isAsOnDisk(path: string, bytes: Buffer | undefined): boolean {
  if (!bytes || !isFile(path)) return !bytes && !isFile(path);
  const [old, now] = [bytes, readFileSync(path)].map((content) => content.toString('latin1').replaceAll('\r\n', '\n'));
  return old === now;
}
