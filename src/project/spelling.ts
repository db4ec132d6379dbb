/** Windows finds a file under many spellings, but page addresses, git and Vite each know it by one. */
import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { IS_WINDOWS, nameKey } from './paths.ts';

/** As `resolve`, but a path that exists gets the case that it has on the disk. Links are not followed. */
export function resolveOnDisk(...parts: string[]): string {
  const path = resolve(...parts);
  return IS_WINDOWS && existsSync(path) ? respelled(path) : path;
}

function respelled(path: string): string {
  const folder = dirname(path);
  if (folder === path) return path.replace(/^[a-z]:/, (drive) => drive.toUpperCase());
  const [name, names] = [basename(path), namesIn(folder)];
  const listed = names.includes(name) ? name : names.find((other) => nameKey(other) === nameKey(name));
  return join(respelled(folder), listed ?? name);
}

/** A user may be allowed through a folder, but not to list it. */
function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** Unlike Node's own, the system's answer also undoes case, short names such as `RUNNER~1`, and substituted drives. */
export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    // Some RAM disks and network drives give no answer.
    return realpathSync(resolveOnDisk(path));
  }
}
