import { readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { globSync } from 'tinyglobby';
import { ownArchive } from './archive.ts';
import { isInDefaultFolder } from './discover.ts';
import { isFile } from './file-checks.ts';
import { ensureFolder } from './file-system.ts';
import { packagePath } from './installation.ts';
import { posixRelative } from './paths.ts';
import { OWN_ARCHIVE, type ServerInstall } from './server-install.ts';

type Template = readonly [path: string, content: string | Buffer];

export interface StarterFile {
  /** From the project's folder. */
  readonly path: string;
  /** False where something of that name was there already. */
  readonly isWritten: boolean;
  /** What was there is not what would have been written. */
  readonly differs: boolean;
}

/** With `install`, it adds the workflows. */
export function writeStarter(folder: string, hasOwn: boolean, install?: ServerInstall): StarterFile[] {
  ensureFolder(folder);
  // A starter in grammars/ would make that the only folder that commands look in, and hide the project's own grammars.
  const isWanted = ([path]: Template): boolean => !hasOwn || !isInDefaultFolder(path);
  const files: Template[] = [
    ...(install ? [] : [['package.json', manifest(realpathSync(folder))] satisfies Template]),
    // npm leaves a file called .gitignore out of a package.
    ...templates('starter').map(([path, text]): Template => [path === 'gitignore' ? '.gitignore' : path, text]),
    ...(install ? githubFiles(install) : []),
  ];
  return files.filter(isWanted).map(([path, content]) => {
    const file = join(folder, path);
    const isWritten = create(file, content);
    return {
      path,
      isWritten,
      differs: !isWritten && !(isFile(file) && readFileSync(file).equals(Buffer.from(content))),
    };
  });
}

function githubFiles({ script, needs }: ServerInstall): Template[] {
  const withInstall = (text: string): string =>
    text.replace(/^( +)run: INSTALL$/m, (_, indent) => [`${indent}run: |`, ...script].join(`\n${indent}  `));
  const workflows = templates('github').map(
    ([name, text]): Template => [`.github/workflows/${name}`, withInstall(text)],
  );
  return needs.includes(OWN_ARCHIVE) ? [...workflows, [OWN_ARCHIVE, ownArchive()]] : workflows;
}

/** The lines of our .gitignore that the project's own lacks. */
export function missingIgnores(folder: string): string[] {
  const linesOf = (path: string): string[] => (isFile(path) ? (readFileSync(path, 'utf8').match(/\S+/g) ?? []) : []);
  const bare = (line: string): string => line.replace(/^\/|\/$/g, '');
  const own = linesOf(join(folder, '.gitignore')).map(bare);
  if (!isFile(join(folder, 'package.json'))) own.push('node_modules');
  return linesOf(packagePath('templates', 'starter', 'gitignore')).filter((line) => !own.includes(bare(line)));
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
function create(path: string, content: string | Buffer): boolean {
  ensureFolder(dirname(path));
  try {
    writeFileSync(path, content, { flag: 'wx' });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    throw error;
  }
}
