/** One version of a repository, with its submodules opened in place. Paths are from its top, with forward slashes. */
import { isAbsolute, posix } from 'node:path';
import { posixRelative } from './paths.ts';

/** Something whose content is not at hand. */
export interface Gap {
  readonly kind: 'gap';
  readonly place: string;
  readonly reason: string;
  /** A hash of the content, by which it can still be known to be unchanged. */
  readonly hash?: string;
  /** It lies on the disk, where one can see whether it has any grammar. */
  readonly isUntracked?: boolean;
}

/** A file is on the disk unless it has a `blob`. */
export type Entry =
  | { readonly kind: 'file'; readonly blob?: { readonly repository: string; readonly object: string } }
  | { readonly kind: 'link'; readonly target: string }
  | Gap;

export interface Tree {
  readonly top: string;
  readonly entries: ReadonlyMap<string, Entry>;
}

/** Where a path leads once links are followed. A folder has no entry. */
export interface Located {
  readonly place: string;
  readonly entry?: Exclude<Entry, { kind: 'link' }>;
}

/** As Linux has it. */
const MAX_LINKS = 40;

export function isUnder(folder: string, path: string): boolean {
  return folder === '' || path === folder || path.startsWith(`${folder}/`);
}

export function locate({ top, entries }: Tree, path: string): Located {
  const ahead = path.split('/');
  const passed: string[] = [];
  const links: string[] = [];
  for (let name = ahead.shift(); name !== undefined && links.length <= MAX_LINKS; name = ahead.shift()) {
    if (name === '..' && passed.pop() === undefined) {
      const place = links.at(-1) ?? path;
      const reason = 'It leads outside the repository, so git has no old version.';
      return { place, entry: { kind: 'gap', place, reason, isUntracked: true } };
    }
    if (['', '.', '..'].includes(name)) continue;
    const place = [...passed, name].join('/');
    const entry = entries.get(place);
    if (entry?.kind === 'gap' || (entry?.kind === 'file' && ahead.length === 0)) return { place, entry };
    if (entry?.kind === 'link') {
      links.push(place);
      const target = isAbsolute(entry.target) ? posixRelative(top, entry.target) : entry.target;
      if (target !== entry.target) passed.length = 0;
      // No relative path leads to another drive.
      ahead.unshift(...(isAbsolute(target) ? ['..'] : target.split('/')));
    } else passed.push(name);
  }
  return { place: passed.join('/') };
}

/** The paths by which a walk from this one meets each file, gap, and link that leads to neither. */
export function walk(tree: Tree, path: string, entered: readonly string[] = []): string[] {
  const { place, entry } = locate(tree, path);
  if (entry) return [path];
  if (entered.some((link) => isUnder(place, link))) return [];
  const found = [...tree.entries].flatMap(([inner, { kind }]) => {
    if (inner === place || !isUnder(place, inner)) return [];
    const way = posix.join(path, place === '' ? inner : inner.slice(place.length + 1));
    // As `discover` does, it passes over hidden names and packages.
    if (/(?:^|\/)(?:\.|node_modules(?:\/|$))/.test(inner.slice(place.length))) return [];
    return kind === 'link' ? walk(tree, way, [...entered, inner]) : way;
  });
  return found.length === 0 && place !== path ? [path] : found;
}
