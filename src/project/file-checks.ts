import { statSync } from 'node:fs';
import { isInside } from './paths.ts';
import { realPath } from './spelling.ts';

/** Links are followed first, so that neither `..` nor a link can bring a file from outside the project into a site. */
export function isWithinBoundary(boundary: string, path: string): boolean {
  return isInside(realPath(boundary), realPath(path));
}

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
