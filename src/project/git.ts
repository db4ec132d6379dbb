/** Reads a past commit through git's plumbing, which never writes to the checkout or its index. */
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { printable } from '../grammar/diagnostic.ts';
import { ProjectError } from './errors.ts';
import { gitEnvironment } from './git-environment.ts';
import { IS_WINDOWS } from './paths.ts';

const FULL_HISTORY =
  'Run git fetch --unshallow, or on GitHub Actions give actions/checkout "fetch-depth: 0", or on GitLab set "GIT_DEPTH: 0".';

// Windows would otherwise prefer a git.exe among the files under review to the one on the PATH.
if (IS_WINDOWS) process.env.NoDefaultCurrentDirectoryInExePath = '1';

function optionsIn(folder: string): { cwd: string; env: NodeJS.ProcessEnv } {
  return { cwd: folder, env: gitEnvironment(resolve(folder)) };
}

function git(folder: string, args: readonly string[], input?: string): { output?: Buffer; complaint: string } {
  const { error, status, stdout, stderr } = spawnSync('git', args, { ...optionsIn(folder), input, maxBuffer: 2 ** 30 });
  if ((error as NodeJS.ErrnoException | undefined)?.code === 'ENOENT')
    throw new ProjectError('--since needs git, which is not installed or not on the PATH.');
  // Git may give up before it has read all of its input.
  if (error && (error as NodeJS.ErrnoException).code !== 'EPIPE') throw error;
  return { output: status === 0 ? stdout : undefined, complaint: printable(stderr.toString().trim().split('\n')[0]) };
}

function required(folder: string, args: readonly string[], input?: string): Buffer {
  const { output, complaint } = git(folder, args, input);
  if (!output) throw new ProjectError(`git ${args[0]} failed: ${complaint}`);
  return output;
}

function lineOf(folder: string, ...args: string[]): string | undefined {
  return git(folder, args).output?.toString().replace(/\n$/, '');
}

/** The top of the working tree that holds the folder. */
export function repositoryOf(folder: string): string {
  const { output, complaint } = git(folder, ['rev-parse', '--show-toplevel']);
  if (output) return output.toString().replace(/\n$/, '');
  throw new ProjectError(
    `--since needs a git repository, and git says “${complaint}”. To compare two files, run parsebook diff OLD NEW.`,
  );
}

export function commitOf(top: string, name: string): string | undefined {
  // In two steps, since a suffix would become part of a search such as `:/text`.
  const object = lineOf(top, 'rev-parse', '--verify', '--quiet', '--end-of-options', name);
  return object?.match(/^\w+$/) ? lineOf(top, 'rev-parse', '--verify', '--quiet', `${object}^{commit}`) : undefined;
}

/** The `.git` folder that all of a repository's worktrees share. */
export function commonFolder(top: string): string {
  return resolve(top, lineOf(top, 'rev-parse', '--git-common-dir') ?? '.git');
}

/** The commit at which HEAD parted from the ref. */
export function mergeBase(top: string, ref: string): string {
  const isShallow = (): boolean => lineOf(top, 'rev-parse', '--is-shallow-repository') === 'true';
  const shown = `“${printable(ref)}”`;
  if (!commitOf(top, 'HEAD')) throw new ProjectError('This branch has no commit yet. Commit once, then use --since.');
  const commit = commitOf(top, ref);
  if (!commit) {
    const advice = commitOf(top, `origin/${ref}`)
      ? `Did you mean “origin/${printable(ref)}”?`
      : 'Name a branch, tag or commit; a branch that is only on the server needs git fetch origin BRANCH:refs/remotes/origin/BRANCH first.';
    throw new ProjectError(
      `git knows no commit ${shown}. ${advice}${isShallow() ? ` This clone is also shallow. ${FULL_HISTORY}` : ''}`,
    );
  }
  const base = lineOf(top, 'merge-base', commit, 'HEAD');
  if (base) return base;
  throw new ProjectError(
    isShallow()
      ? `This clone is too shallow to show where HEAD parted from ${shown}. ${FULL_HISTORY}`
      : `HEAD and ${shown} have no commit in common. Name the branch that this one started from.`,
  );
}

function pathsIn(output: Buffer): string[] {
  return output.toString().split('\0').slice(0, -1);
}

export interface GitEntry {
  /** From the top, with forward slashes. */
  readonly path: string;
  readonly kind: 'file' | 'link' | 'submodule';
  readonly object: string;
  /** A sparse checkout leaves it off the disk. */
  readonly isSparse: boolean;
}

function entriesIn(output: Buffer): GitEntry[] {
  return pathsIn(output).map((line) => {
    const [, tag, mode, object, path] = /^(?:(\S) )?(\d{6}) (?:[a-z]+ )?([\da-f]{40,})[ \d]*\t(.*)$/s.exec(
      line,
    ) as string[];
    const kind = mode === '160000' ? 'submodule' : mode === '120000' ? 'link' : 'file';
    return { path, kind, object, isSparse: tag === 'S' };
  });
}

export function entriesAt(top: string, commit: string): GitEntry[] {
  return entriesIn(required(top, ['ls-tree', '-r', '-z', commit]));
}

export function indexEntries(top: string): GitEntry[] {
  return entriesIn(required(top, ['ls-files', '-z', '--stage', '-t']));
}

/** All but the ignored ones. A repository inside this one is listed as its folder, with a closing slash. */
export function untrackedFiles(top: string): string[] {
  return pathsIn(required(top, ['ls-files', '-z', '--others', '--exclude-standard']));
}

/** The files under the folder that are tracked or could be: all but the ignored ones. */
export function workingFiles(folder: string): string[] {
  return pathsIn(required(folder, ['ls-files', '-z', '--cached', '--others', '--exclude-standard']));
}

/** False also where git is not installed, or ignores the whole folder. */
export function isUnderGit(folder: string): boolean {
  // Status 1 says that the folder is in a repository and not ignored.
  return spawnSync('git', ['check-ignore', '--quiet', '.'], optionsIn(folder)).status === 1;
}

/** False for a tracked file, and where there is no repository or no git. */
export function isIgnored(folder: string, path: string): boolean {
  return spawnSync('git', ['check-ignore', '--quiet', '--', path], optionsIn(folder)).status === 0;
}

/** By object, the bytes of those that the clone has or can fetch. */
export function blobsOf(top: string, objects: readonly string[]): Map<string, Buffer> {
  const blobs = new Map<string, Buffer>();
  if (objects.length === 0) return blobs;
  const { output } = git(top, ['cat-file', '--batch'], `${objects.join('\n')}\n`);
  // In a partial clone, one object that cannot be fetched ends the whole batch.
  if (!output) return objects.length === 1 ? blobs : new Map(objects.flatMap((one) => [...blobsOf(top, [one])]));
  let at = 0;
  for (const object of objects) {
    const start = output.indexOf('\n', at) + 1;
    const size = / blob (\d+)\n$/.exec(output.toString('utf8', at, start))?.[1];
    if (size) blobs.set(object, output.subarray(start, start + Number(size)));
    at = size ? start + Number(size) + 1 : start;
  }
  return blobs;
}

/** The commits that HEAD has and the base lacks, newest first. */
export function messagesSince(folder: string, base: string): { commit: string; message: string }[] {
  const log = required(folder, ['log', '--no-show-signature', '-z', '--format=%H%n%B', `${base}..HEAD`, '--']);
  return pathsIn(log).map((entry) => ({ commit: entry.slice(0, entry.indexOf('\n')), message: entry }));
}

/** In the working tree, or in a commit of the branch that this one lacks. What comes from the base does not count. */
export function isEditedAfter(folder: string, path: string, commit: string, base: string): boolean {
  const outputOf = (...args: string[]): string | undefined =>
    lineOf(folder, '--literal-pathspecs', '--no-optional-locks', ...args, '--', path);
  return Boolean(
    outputOf('status', '--porcelain') || outputOf('rev-list', '--no-merges', '-1', 'HEAD', `^${commit}`, `^${base}`),
  );
}
