/** Reads a past commit through git's plumbing, which never writes to the checkout or its index. */
import { spawnSync } from 'node:child_process';
import { printable } from '../grammar/diagnostic.ts';
import { ProjectError } from './errors.ts';
import { IS_WINDOWS } from './paths.ts';

const FULL_HISTORY =
  'Run git fetch --unshallow, or on GitHub Actions give actions/checkout "fetch-depth: 0", or on GitLab set "GIT_DEPTH: 0".';

// Windows would otherwise prefer a git.exe among the files under review to the one on the PATH.
if (IS_WINDOWS) process.env.NoDefaultCurrentDirectoryInExePath = '1';

function git(folder: string, args: readonly string[], input?: string): { output?: Buffer; complaint: string } {
  const { error, status, stdout, stderr } = spawnSync('git', args, { cwd: folder, input, maxBuffer: 2 ** 30 });
  if ((error as NodeJS.ErrnoException | undefined)?.code === 'ENOENT')
    throw new ProjectError('--since needs git, which is not installed or not on the PATH.');
  if (error) throw error;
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

/** The commit at which HEAD parted from the ref. */
export function mergeBase(top: string, ref: string): string {
  const commitOf = (name: string): string | undefined => {
    // In two steps, since a suffix would become part of a search such as `:/text`.
    const object = lineOf(top, 'rev-parse', '--verify', '--quiet', '--end-of-options', name);
    return object?.match(/^\w+$/) ? lineOf(top, 'rev-parse', '--verify', '--quiet', `${object}^{commit}`) : undefined;
  };
  const isShallow = (): boolean => lineOf(top, 'rev-parse', '--is-shallow-repository') === 'true';
  const shown = `“${printable(ref)}”`;
  if (!commitOf('HEAD')) throw new ProjectError('This branch has no commit yet. Commit once, then use --since.');
  const commit = commitOf(ref);
  if (!commit) {
    const advice = commitOf(`origin/${ref}`)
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

/** From the top, with forward slashes. */
export function filesAt(top: string, commit: string): string[] {
  return pathsIn(required(top, ['ls-tree', '-r', '-z', '--name-only', commit]));
}

/** The files under the folder that are tracked or could be: all but the ignored ones. */
export function workingFiles(folder: string): string[] {
  return pathsIn(required(folder, ['ls-files', '-z', '--cached', '--others', '--exclude-standard']));
}

/** False also where git is not installed, or ignores the whole folder. */
export function isUnderGit(folder: string): boolean {
  // Status 1 says that the folder is in a repository and not ignored.
  return spawnSync('git', ['check-ignore', '--quiet', '.'], { cwd: folder }).status === 1;
}

/** By path, the bytes of those that are files in the commit. Links are followed within it. */
export function contentsAt(top: string, commit: string, paths: readonly string[]): Map<string, Buffer> {
  const contents = new Map<string, Buffer>();
  const asked = paths.filter((path) => !path.includes('\n'));
  const request = asked.map((path) => `${commit}:${path}\n`).join('');
  const output = required(top, ['cat-file', '--batch', '--follow-symlinks'], request);
  let at = 0;
  for (const path of asked) {
    const start = output.indexOf('\n', at) + 1;
    const [, type, size] = /^(?:[\da-f]+ )?([a-z]+) (\d+)\n$/.exec(output.toString('utf8', at, start)) ?? [];
    if (type === 'blob') contents.set(path, output.subarray(start, start + Number(size)));
    at = type ? start + Number(size) + 1 : start;
  }
  return contents;
}
