/** Which package manager a project uses, by what it has left in the folder. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import { ProjectError } from './errors.ts';
import { isFile } from './file-checks.ts';

const dependencies = z.object({ parsebook: z.string().optional() }).optional();
const manifestSchema = z.object({ packageManager: z.string().optional(), dependencies, devDependencies: dependencies });

const LOCKS = [
  ['pnpm', 'pnpm-lock.yaml'],
  ['yarn', 'yarn.lock'],
  ['npm', 'npm-shrinkwrap.json'],
  ['npm', 'package-lock.json'],
] as const;

export interface Packages {
  readonly manager: (typeof LOCKS)[number][0];
  /** Of pnpm or Yarn. */
  readonly version: string;
  /** package.json names the version. */
  readonly isPinned: boolean;
  /** The manager's lock file, if that lists Parsebook. */
  readonly lock?: string;
  /** Where package.json takes Parsebook from. */
  readonly source?: string;
}

/** Undefined without a package.json. */
export function packagesOf(folder: string): Packages | undefined {
  const textOf = (name: string): string => (isFile(join(folder, name)) ? readFileSync(join(folder, name), 'utf8') : '');
  if (!isFile(join(folder, 'package.json'))) return undefined;
  const manifest = parsed(textOf('package.json'));
  const [, named, pinned] = /^(npm|pnpm|yarn)@([\d.]+)/.exec(manifest.packageManager ?? '') ?? [];
  const possible = LOCKS.filter(([manager, name]) => (named ? manager === named : textOf(name)));
  // A project that has changed its manager may still have the other's lock file.
  const locked = possible.find(([, name]) => /node_modules\/parsebook"|^ *["']?parsebook[@:]/m.test(textOf(name)));
  const [manager, name] = locked ?? possible[0] ?? ['npm', ''];
  const guessed =
    manager === 'pnpm' ? pnpmVersion(textOf(name), textOf('node_modules/.modules.yaml')) : yarnVersion(textOf(name));
  return {
    manager,
    version: pinned ?? guessed,
    isPinned: pinned !== undefined,
    lock: locked?.[1],
    source: manifest.devDependencies?.parsebook ?? manifest.dependencies?.parsebook,
  };
}

export function isYarnClassic({ manager, version }: Packages): boolean {
  return manager === 'yarn' && Number.parseInt(version, 10) === 1;
}

function parsed(text: string): z.infer<typeof manifestSchema> {
  try {
    return manifestSchema.parse(JSON.parse(text.replace(/^\uFEFF/, '')));
  } catch {
    throw new ProjectError('package.json cannot be read as a manifest. Mend it, and run this again.');
  }
}

/** The one that did the install, or else one that writes this format of lock file. */
function pnpmVersion(lock: string, installed: string): string {
  const format = Number(/^lockfileVersion: \D?(\d+)/m.exec(lock)?.[1]);
  return /packageManager\W+pnpm@([\d.]+)/.exec(installed)?.[1] ?? (format < 6 ? '7' : format < 7 ? '8' : '10');
}

function yarnVersion(lock: string): string {
  const format = Number(/^__metadata:\s+version: (\d+)/m.exec(lock)?.[1] ?? 0);
  return format === 0 ? '1' : format < 5 ? '2' : format < 7 ? '3' : '4';
}
