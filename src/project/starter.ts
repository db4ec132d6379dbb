import { existsSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { globSync } from 'tinyglobby';
import { isInDefaultFolder } from './discover.ts';
import { isFile } from './file-checks.ts';
import { ensureFolder } from './file-system.ts';
import { packagePath } from './installation.ts';
import { posixRelative } from './paths.ts';

export interface StarterFile {
  /** From the project's folder. */
  readonly path: string;
  /** False where something of that name was there already. */
  readonly isWritten: boolean;
}

export function writeStarter(folder: string, withWorkflows: boolean, hasOwn: boolean): StarterFile[] {
  ensureFolder(folder);
  // A starter in grammars/ would make that the only folder that commands look in, and hide the project's own grammars.
  const isWanted = ([path]: readonly string[]): boolean => !hasOwn || !isInDefaultFolder(path);
  const files = [
    ['package.json', manifest(realpathSync(folder))],
    // npm leaves a file called .gitignore out of a package.
    ...templates('starter').map(([path, text]) => [path === 'gitignore' ? '.gitignore' : path, text]),
    ...(withWorkflows ? templates('github').map(([path, text]) => [`.github/workflows/${path}`, text]) : []),
  ];
  return files.filter(isWanted).map(([path, text]) => ({ path, isWritten: create(join(folder, path), text) }));
}

/** The lines of our .gitignore that the project's own lacks. */
export function missingIgnores(folder: string): string[] {
  const linesOf = (path: string): string[] => (isFile(path) ? (readFileSync(path, 'utf8').match(/\S+/g) ?? []) : []);
  const bare = (line: string): string => line.replace(/^\/|\/$/g, '');
  const own = linesOf(join(folder, '.gitignore')).map(bare);
  return linesOf(packagePath('templates', 'starter', 'gitignore')).filter((line) => !own.includes(bare(line)));
}

export function hasOwnParsebook(folder: string): boolean {
  return existsSync(join(folder, 'node_modules', 'parsebook'));
}

function templates(name: string): [path: string, text: string][] {
  const folder = packagePath('templates', name);
  return globSync('**', { cwd: folder })
    .sort()
    .map((path) => [path, readFileSync(join(folder, path), 'utf8')]);
}

/** The dependency is this very installation. A version number would send npm to a registry, where the name is not ours. */
function manifest(folder: string): string {
  const scripts = Object.fromEntries(['dev', 'build', 'check', 'diff'].map((name) => [name, `parsebook ${name}`]));
  const devDependencies = { parsebook: `file:${posixRelative(folder, realpathSync(packagePath()))}` };
  return `${JSON.stringify({ private: true, scripts, devDependencies }, null, 2)}\n`;
}

/** The system itself refuses a name that is taken, even by a broken link. */
function create(path: string, text: string): boolean {
  ensureFolder(dirname(path));
  try {
    writeFileSync(path, text, { flag: 'wx' });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    throw error;
  }
}
