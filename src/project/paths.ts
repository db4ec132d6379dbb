import { dirname, isAbsolute, join, parse, relative, sep } from 'node:path';

export const IS_WINDOWS = sep === '\\';

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** The form in which reports, messages, git and Vite have paths on every system. */
export function forwardSlashes(path: string): string {
  return path.split(sep).join('/');
}

export function posixRelative(folder: string, path: string): string {
  return forwardSlashes(relative(folder, path));
}

/** The path to show for a file that another names. */
export function pathBeside(file: string, relativePath: string): string {
  return forwardSlashes(join(dirname(file), relativePath));
}

/** A network share counts as a drive. No relative path leads from one to another. */
export function isSameDrive(one: string, other: string): boolean {
  return nameKey(parse(one).root) === nameKey(parse(other).root);
}

/** As `\\server\share`, with no drive letter. */
export function isOnShare(path: string): boolean {
  return IS_WINDOWS && /^[\\/]{2}/.test(path);
}

/** Equal for two names that the system takes for one. */
export function nameKey(name: string): string {
  return IS_WINDOWS ? name.toLowerCase() : name;
}
