import {
  copyFileSync,
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { globSync } from 'tinyglobby';
import { SITE_MARKER } from './discover.ts';
import { ProjectError } from './errors.ts';
import { ensureFolder, isHeld, removeScratch, renameWhenFree } from './file-system.ts';
import { exitOnSignals } from './signals.ts';

/** A site is written beside its folder and swapped in whole, so a build that fails or is stopped leaves the last one. */
export class OutputFolder {
  readonly path: string;
  /** Where the new site is written. */
  readonly staging: string;
  private readonly work: string;

  constructor(path: string) {
    this.path = existsSync(path) ? realpathSync(path) : path;
    ensureFolder(dirname(this.path));
    this.recoverFromKilledBuilds();
    refuseIfForeign(this.path);
    this.work = mkdtempSync(`${this.workPrefix}${process.pid}-`);
    this.staging = join(this.work, 'new');
    process.once('exit', () => this.discard());
    exitOnSignals();
  }

  /** Files that someone else put in the last site, such as `CNAME` or `.git`, move into the new one. */
  publish(): void {
    const files = globSync('**', { cwd: this.staging, dot: true }).sort();
    writeList(this.staging, files);
    refuseIfForeign(this.path);
    const oldFiles = listIn(this.path);
    try {
      if (existsSync(this.path)) {
        this.carryOver('', new Set([SITE_MARKER, ...oldFiles]), foldersOf(oldFiles));
        renameWhenFree(this.path, join(this.work, 'old'));
      }
      renameWhenFree(this.staging, this.path);
    } catch (error) {
      if (!isHeld(error)) throw error;
      this.restore(this.work);
      this.overwrite(files, oldFiles);
    }
    this.discard();
  }

  discard(): void {
    this.restoreAndRemove(this.work);
  }

  private get workPrefix(): string {
    return join(dirname(this.path), `.${basename(this.path)}.parsebook-`);
  }

  /** Windows renames no folder that a terminal or a server is in, and lets few users copy a link. */
  private overwrite(files: readonly string[], oldFiles: readonly string[]): void {
    ensureFolder(this.path);
    // Both sites are listed meanwhile, so that the next build clears up after one that is stopped here.
    writeList(this.path, [...oldFiles, ...files]);
    this.removeOwn('', new Set(oldFiles), foldersOf(oldFiles), new Set(files));
    for (const file of files) {
      ensureFolder(dirname(join(this.path, file)));
      copyFileSync(join(this.staging, file), join(this.path, file));
    }
    writeList(this.path, files);
  }

  /** By walking the folder, so that neither a line of the list nor a link can lead out of it. */
  private removeOwn(
    folder: string,
    ours: ReadonlySet<string>,
    folders: ReadonlySet<string>,
    kept: ReadonlySet<string>,
  ): void {
    for (const item of readdirSync(join(this.path, folder), { withFileTypes: true })) {
      const entry = folder ? `${folder}/${item.name}` : item.name;
      const path = join(this.path, entry);
      if (item.isDirectory() && folders.has(entry)) {
        this.removeOwn(entry, ours, folders, kept);
        if (readdirSync(path).length === 0) removeScratch(path);
      } else if (ours.has(entry) && !kept.has(entry)) rmSync(path);
    }
  }

  private carryOver(folder: string, ours: ReadonlySet<string>, folders: ReadonlySet<string>): void {
    for (const name of readdirSync(join(this.path, folder))) {
      const entry = folder ? `${folder}/${name}` : name;
      if (folders.has(entry)) this.carryOver(entry, ours, folders);
      else if (!ours.has(entry)) {
        cpSync(join(this.path, entry), join(this.staging, entry), {
          recursive: true,
          force: false,
          verbatimSymlinks: true,
          preserveTimestamps: true,
          // Without a filter, Node 22 copies in native code, which crashes on Windows if a path is not ASCII.
          filter: () => true,
        });
      }
    }
  }

  private recoverFromKilledBuilds(): void {
    const prefix = basename(this.workPrefix);
    for (const name of readdirSync(dirname(this.path))) {
      const owner = name.startsWith(prefix) ? /^(\d+)-\w{6}$/.exec(name.slice(prefix.length)) : null;
      if (owner && !isRunning(Number(owner[1]))) this.restoreAndRemove(join(dirname(this.path), name));
    }
  }

  /** A build that stopped between its two renames has the last site in its work folder. */
  private restore(work: string): void {
    if (!existsSync(this.path) && existsSync(join(work, 'old'))) renameWhenFree(join(work, 'old'), this.path);
  }

  private restoreAndRemove(work: string): void {
    this.restore(work);
    removeScratch(work);
  }
}

function writeList(site: string, files: readonly string[]): void {
  writeFileSync(join(site, SITE_MARKER), `${files.join('\n')}\n`);
}

/** A site that is kept in git may come back with CRLF. */
function listIn(site: string): string[] {
  const marker = join(site, SITE_MARKER);
  return existsSync(marker) ? readFileSync(marker, 'utf8').split(/\r?\n/).filter(Boolean) : [];
}

function foldersOf(files: readonly string[]): Set<string> {
  return new Set(files.flatMap((file) => file.split('/').map((_, index, parts) => parts.slice(0, index).join('/'))));
}

export function refuseIfForeign(path: string): void {
  if (!existsSync(path) || existsSync(join(path, SITE_MARKER))) return;
  if (statSync(path).isDirectory() && readdirSync(path).length === 0) return;
  throw new ProjectError(
    `${path} holds files that Parsebook did not make, so it was left alone. Choose a new or empty folder with --out.`,
  );
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
