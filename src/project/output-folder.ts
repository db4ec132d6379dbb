import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { constants } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { globSync } from 'tinyglobby';
import { SITE_MARKER } from './discover.ts';
import { ProjectError } from './errors.ts';

/** A site is written beside its folder and swapped in whole, so a build that fails or is stopped leaves the last one. */
export class OutputFolder {
  readonly path: string;
  /** Where the new site is written. */
  readonly staging: string;
  private readonly work: string;

  constructor(path: string) {
    this.path = existsSync(path) ? realpathSync(path) : path;
    mkdirSync(dirname(this.path), { recursive: true });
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
    writeFileSync(join(this.staging, SITE_MARKER), `${files.join('\n')}\n`);
    refuseIfForeign(this.path);
    if (existsSync(this.path)) {
      const marker = join(this.path, SITE_MARKER);
      const ours = new Set([SITE_MARKER, ...(existsSync(marker) ? readFileSync(marker, 'utf8').split('\n') : [])]);
      const folders = new Set(
        [...ours].flatMap((file) => file.split('/').map((_, index, parts) => parts.slice(0, index).join('/'))),
      );
      this.carryOver('', ours, folders);
      renameSync(this.path, join(this.work, 'old'));
    }
    renameSync(this.staging, this.path);
    this.discard();
  }

  discard(): void {
    this.restoreAndRemove(this.work);
  }

  private get workPrefix(): string {
    return join(dirname(this.path), `.${basename(this.path)}.parsebook-`);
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
  private restoreAndRemove(work: string): void {
    if (!existsSync(this.path) && existsSync(join(work, 'old'))) renameSync(join(work, 'old'), this.path);
    rmSync(work, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** A signal would otherwise end the process without its exit handlers, which remove temporary folders. */
export function exitOnSignals(): void {
  for (const signal of ['SIGINT', 'SIGTERM'] as const)
    process.once(signal, () => process.exit(128 + constants.signals[signal]));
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
