/** Making, moving and removing folders, with care for what Windows refuses where other systems do not. */
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { IS_WINDOWS } from './paths.ts';
import { realPath } from './spelling.ts';

const RETRY_DELAYS_MS = [10, 30, 100, 300, 600];

/** Windows will not make the top of a drive, even with `recursive`. */
export function ensureFolder(path: string): void {
  if (!existsSync(path)) mkdirSync(path, { recursive: true });
}

/** What Windows says of a file that another program has open, and of every folder above it. */
export function isHeld(error: unknown): boolean {
  return IS_WINDOWS && ['EPERM', 'EACCES', 'EBUSY'].includes((error as NodeJS.ErrnoException).code ?? '');
}

/** A folder of ours that cannot be removed yet is no reason to fail a command that has done its work. */
export function removeScratch(folder: string): void {
  try {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  } catch (error) {
    if (!isHeld(error)) throw error;
  }
}

/** A virus scanner or an indexer holds a new file for a moment. */
export function renameWhenFree(from: string, to: string): void {
  for (const delay of RETRY_DELAYS_MS) {
    try {
      renameSync(from, to);
      return;
    } catch (error) {
      if (!isHeld(error)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, delay);
    }
  }
  renameSync(from, to);
}

/** Removed when the process ends. */
export function temporaryFolder(parent = realPath(tmpdir())): string {
  const folder = mkdtempSync(join(parent, 'parsebook-'));
  process.once('exit', () => removeScratch(folder));
  return folder;
}
