import { existsSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ProjectError } from '../project/errors.ts';
import { ensureFolder, temporaryFolder } from '../project/file-system.ts';
import { isSameDrive } from '../project/paths.ts';

/**
 * A temporary folder from which the packages are found. Astro needs a relative path from its root to our routes, and
 * there is none between two drives. Where that or a link is not to be had, the folder goes among the packages.
 */
export function astroRoot(packages: string): string {
  const root = temporaryFolder();
  return isSameDrive(root, packages) && linkInto(root, packages) ? root : rootAmong(packages);
}

/** A junction needs no privilege, but not every disk has them, and one to a network drive leads nowhere. */
function linkInto(root: string, packages: string): boolean {
  try {
    symlinkSync(packages, join(root, 'node_modules'), 'junction');
    return existsSync(join(root, 'node_modules', 'astro'));
  } catch {
    return false;
  }
}

function rootAmong(packages: string): string {
  try {
    ensureFolder(join(packages, '.cache'));
    const root = temporaryFolder(join(packages, '.cache'));
    // Vite looks upwards for these, and must not find the user's.
    for (const name of ['package.json', 'tsconfig.json']) writeFileSync(join(root, name), '{}');
    return root;
  } catch (error) {
    throw new ProjectError(
      `${packages} can be neither linked from the temporary folder nor written to (${(error as NodeJS.ErrnoException).code}). Set TEMP to a folder on its drive, or install Parsebook in the project.`,
    );
  }
}
