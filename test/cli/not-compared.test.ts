import { createHash } from 'node:crypto';
import { chmodSync, readFileSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { changesSince } from '../../src/project/changes.ts';
import { diffJson } from '../../src/report/changes/json.ts';
import { diffSchema } from '../../src/report/diff-schema.ts';
import { command, parsebook, projectWith, writeFiles } from '../support/command.ts';
import { commit, git, repositoryWith } from '../support/git.ts';

const [CLEAN, CONFLICT, OTHER] = ['S -> i S | a\n', 'S -> i S | a | i S e S\n', 'T -> t\n'];
const LOCAL = ['-c', 'protocol.file.allow=always'];

/** By path, each grammar's status, or why it was not compared. */
function review(folder: string, paths: string[] = [], ref = 'main'): Record<string, string> {
  const { grammars, notCompared } = changesSince(folder, ref, paths);
  return Object.fromEntries([
    ...diffJson(grammars).grammars.map(({ path, status }) => [path, status]),
    ...notCompared.map(({ path, reason }) => [path, reason]),
  ]);
}

const saying = (words: string): unknown => expect.stringContaining(words);

/** Commits all that is there, and makes that the base. */
const settle = (folder: string): string => git(commit(folder), 'branch', '--force', 'main');

function cloneOf(origin: string, ...options: string[]): string {
  const clone = projectWith();
  git(clone, ...LOCAL, 'clone', ...options, `file://${origin}`, '.');
  return clone;
}

describe('a submodule', () => {
  function bumped(place = 'grammars/lib', own: object = { 'grammars/own.grammar': OTHER }): string {
    const library = repositoryWith({ 'if.grammar': CLEAN, 'same.grammar': OTHER });
    const folder = repositoryWith(own);
    git(folder, ...LOCAL, 'submodule', 'add', `file://${library}`, place);
    settle(folder);
    git(commit(library, { 'if.grammar': CONFLICT }), 'branch', '--delete', 'main');
    git(join(folder, place), 'pull');
    return commit(folder);
  }

  test('is compared inside, whichever part of it is named', () => {
    const folder = bumped();
    for (const paths of [[], ['.'], ['grammars/lib'], ['grammars/lib/if.grammar']])
      expect(review(folder, paths)).toEqual({ 'grammars/lib/if.grammar': 'changed' });
    expect(parsebook(folder, ['diff', '--since', 'main']).status).toBe(1);
    expect(review(folder, [], 'HEAD')).toEqual({});
    writeFiles(folder, { 'grammars/lib/same.grammar': CLEAN });
    expect(review(folder, [], 'HEAD')).toEqual({ 'grammars/lib/same.grammar': 'changed' });
  });

  test('is compared inside another, and after a move', () => {
    const inner = bumped('deep', {});
    const folder = repositoryWith({});
    git(folder, ...LOCAL, 'submodule', 'add', '--branch', 'main', `file://${inner}`, 'lib');
    git(folder, ...LOCAL, 'submodule', 'update', '--init', '--recursive');
    settle(folder);
    git(join(folder, 'lib'), ...LOCAL, 'switch', '--recurse-submodules', 'work');
    expect(review(folder)).toEqual({ 'lib/deep/if.grammar': 'changed' });
    git(inner, 'mv', 'deep', 'moved');
    expect(review(inner)).toEqual({ 'moved/if.grammar': 'changed', 'moved/same.grammar': 'unchanged' });
  });

  test('is named in every output when it is not checked out', () => {
    const clone = cloneOf(bumped());
    const run = (...args: string[]): string => parsebook(clone, [...args, '--since', 'origin/main']).stdout;
    expect(diffSchema.parse(JSON.parse(run('diff', '--json'))).notCompared).toEqual([
      { path: 'grammars/lib', reason: saying('not checked out') },
    ]);
    run('build');
    const [page, index] = ['changes', 'index'].map((name) => readFileSync(join(clone, `dist/${name}.html`), 'utf8'));
    for (const text of [run('diff'), run('diff', '--markdown'), page])
      expect(text).toMatch(/Not compared[\s\S]*grammars\/lib.*not checked out/);
    for (const text of [run('diff'), run('diff', '--markdown'), page, index]) {
      expect(text).toContain('not everything was compared');
      expect(text).not.toMatch(/no grammar file has changed/i);
    }
  });

  test('that is neither moved nor checked out is named only if there is nothing else', () => {
    expect(review(cloneOf(bumped()), [], 'HEAD')).toEqual({});
    expect(review(cloneOf(bumped('lib', {})), [], 'HEAD')).toEqual({ lib: saying('not checked out') });
  });

  test('that is cloned but has no files yet is not taken for deleted', () => {
    const folder = bumped();
    const clone = cloneOf(folder);
    git(clone, 'clone', '--no-checkout', join(folder, 'grammars/lib'), 'grammars/lib');
    expect(review(clone, [], 'origin/main')).toEqual({ 'grammars/lib': saying('not checked out') });
  });

  test('without its old commit is named, and the advice mends that', () => {
    const clone = cloneOf(bumped(), '--recurse-submodules', '--shallow-submodules');
    const found = review(clone, [], 'origin/main');
    expect(found).toEqual({ 'grammars/lib': saying('old commit') });
    git(join(clone, 'grammars/lib'), 'fetch', 'origin', /[\da-f]{40}/.exec(found['grammars/lib'])?.[0]);
    expect(review(clone, [], 'origin/main')).toEqual({ 'grammars/lib/if.grammar': 'changed' });
  });

  test('is named when its checkout lags behind, when it is removed, and when it lies elsewhere', () => {
    const folder = bumped();
    git(join(folder, 'grammars/lib'), 'checkout', 'HEAD~');
    expect(review(folder)).toEqual({ 'grammars/lib': saying('not the one checked out') });
    expect(review(folder, ['grammars/own.grammar'])).toEqual({});
    git(folder, 'rm', '--force', 'grammars/lib');
    expect(review(folder)).toEqual({ 'grammars/lib': saying('old commit') });
    expect(review(bumped('vendor'))).toEqual({ 'vendor/if.grammar': saying('outside content and grammars') });
  });
});

describe('a link', () => {
  function linked(links: Record<string, string>): string {
    const folder = repositoryWith({
      '.gitignore': 'built\n',
      'built/made.grammar': CLEAN,
      'grammars/own.grammar': OTHER,
      'v1/if.grammar': CLEAN,
      'v2/if.grammar': CONFLICT,
    });
    for (const [path, target] of Object.entries(links)) symlinkSync(target, join(folder, path));
    settle(folder);
    return folder;
  }

  test.each([
    ['grammars/lib', '../v1', '../v2', 'grammars/lib/if.grammar'],
    ['grammars/if.grammar', '../v1/if.grammar', '../v2/if.grammar', 'grammars/if.grammar'],
    ['content', 'v1', 'v2', 'content/if.grammar'],
  ])('%s is followed in both versions', (link, target, other, path) => {
    const folder = linked({ [link]: target, 'v1/loop': '.', 'grammars/up': '..', 'grammars/self': 'self' });
    expect(review(folder)).toEqual({});
    expect(() => review(folder, [`${link}/typo.y`])).toThrow('no such file');
    writeFiles(folder, { 'v1/if.grammar': CONFLICT });
    expect(review(folder)).toEqual({ [path]: 'changed' });
    const { stderr } = parsebook(folder, ['diff', '--since', 'main'], { GITHUB_ACTIONS: 'true' });
    expect(stderr).toContain('::error file=v1/if.grammar,');
    git(folder, 'restore', '.');
    rmSync(join(folder, link));
    symlinkSync(other, join(folder, link));
    expect(review(folder)).toEqual({ [path]: 'changed' });
  });

  test('is followed where git writes it as a plain file', () => {
    const origin = linked({ 'grammars/lib': '../v1', 'grammars/if.grammar': '../v1/if.grammar' });
    const clone = writeFiles(cloneOf(origin, '--config', 'core.symlinks=false'), { 'v1/if.grammar': CONFLICT });
    expect(review(clone, [], 'HEAD')).toEqual({
      'grammars/if.grammar': 'changed',
      'grammars/lib/if.grammar': 'changed',
    });
  });

  test('to grammars that git does not keep is named', () => {
    const outside = projectWith({ 'a/if.grammar': CLEAN, 'b/photo.png': '' });
    const folder = linked({
      'grammars/far': join(outside, 'a'),
      'grammars/far.grammar': join(outside, 'a/if.grammar'),
      'grammars/photos': join(outside, 'b'),
      'grammars/made': '../built',
      'grammars/made.grammar': '../built/made.grammar',
    });
    expect(review(folder)).toEqual({
      'grammars/far': saying('outside the repository'),
      'grammars/far.grammar': saying('outside the repository'),
      'grammars/made': saying('git ignores'),
      'grammars/made.grammar': saying('git ignores'),
    });
  });
});

describe('a sparse checkout', () => {
  const origin = repositoryWith({ 'a/same.grammar': OTHER, 'b/same.grammar': OTHER, 'b/if.grammar': CLEAN });
  commit(origin, { 'b/if.grammar': CONFLICT });
  git(origin, 'config', 'uploadpack.allowFilter', 'true');

  test.each(['--sparse-index', '--no-sparse-index'])("is compared from git's objects, with %s", (option) => {
    const clone = cloneOf(origin);
    git(clone, 'sparse-checkout', 'set', option, 'a');
    for (const paths of [[], ['b']]) expect(review(clone, paths, 'origin/main')).toEqual({ 'b/if.grammar': 'changed' });
    rmSync(join(clone, 'a/same.grammar'));
    expect(review(clone, [], 'HEAD')).toEqual({ 'a/same.grammar': 'deleted' });
  });

  test('finds the settings that it leaves out', () => {
    const folder = repositoryWith({ 'g.y': "%%\ns: t t;\nt: 'a';\n", 'g.y.yaml': 'start: t\n' });
    git(folder, 'sparse-checkout', 'set', '--no-cone', '*.y');
    expect(review(folder)).toEqual({});
  });

  test('of a partial clone names what has changed and cannot be fetched', () => {
    const clone = cloneOf(origin, '--filter=blob:none', '--sparse');
    git(clone, 'remote', 'set-url', 'origin', join(clone, 'gone'));
    expect(review(clone, [], 'origin/main')).toEqual({ 'b/if.grammar': saying('could not fetch') });
  });
});

describe("git's variables", () => {
  test.each(['checkout', 'worktree'])('do not mislead a hook that changes folder, in a %s', (kind) => {
    const main = repositoryWith({ 'lang/same.grammar': CONFLICT, 'lang/edited.grammar': OTHER });
    const folder = kind === 'worktree' ? projectWith() : main;
    if (folder !== main) git(main, 'worktree', 'add', folder);
    const output = join(projectWith(), 'review.json');
    writeFiles(main, {
      '.git/hooks/pre-commit': `#!/bin/sh\ncd lang && "${process.execPath}" "${command}" diff --since HEAD --json > "${output}"\n`,
    });
    chmodSync(join(main, '.git/hooks/pre-commit'), 0o755);
    git(writeFiles(folder, { 'lang/edited.grammar': CLEAN }), 'commit', '--all', '--message', 'Edit');
    expect(JSON.parse(readFileSync(output, 'utf8')).grammars).toMatchObject([
      { path: 'edited.grammar', status: 'changed' },
    ]);
  });

  test('still name a repository that is kept apart from its files', () => {
    const [folder, apart] = [repositoryWith({ 'a/if.grammar': CLEAN }), join(projectWith(), 'git')];
    renameSync(join(folder, '.git'), apart);
    writeFiles(folder, { 'a/if.grammar': CONFLICT });
    const { stdout } = parsebook(join(folder, 'a'), ['diff', '--since', 'main'], {
      GIT_DIR: apart,
      GIT_WORK_TREE: folder,
    });
    expect(stdout).toMatch(/^if\.grammar: The change adds 1 conflict/);
  });
});

test('a repository inside this one is named if it has grammars', () => {
  const folder = repositoryWith({ 'own.grammar': OTHER });
  for (const name of ['inner/if.grammar', 'tool/main.c'])
    git(join(writeFiles(folder, { [name]: CLEAN }), name, '..'), 'init');
  expect(review(folder)).toEqual({ inner: saying('repository of its own') });
});

test('a Git LFS pointer stands for its content, and is named where that is missing', () => {
  const hashOf = (text: string): string => createHash('sha256').update(text).digest('hex');
  const pointer = (text: string): string =>
    `version https://git-lfs.github.com/spec/v1\noid sha256:${hashOf(text)}\nsize ${text.length}\n`;
  const folder = repositoryWith({ 'if.grammar': pointer(CLEAN) });
  expect(review(folder)).toEqual({});
  expect(review(writeFiles(folder, { 'if.grammar': CLEAN }))).toEqual({});
  for (const text of [pointer(CONFLICT), CONFLICT])
    expect(review(writeFiles(folder, { 'if.grammar': text }))).toEqual({ 'if.grammar': saying('Git LFS') });
  writeFiles(folder, { [`.git/lfs/objects/${hashOf(CLEAN).replace(/(..)(..).*/, '$1/$2/$&')}`]: CLEAN });
  expect(review(folder)).toEqual({ 'if.grammar': 'changed' });
});

test('a file that cannot be read is named, even once it is deleted', () => {
  const folder = repositoryWith({ 'old.y': '%%\ns: {', 'new.y': "%%\ns: 'a';" });
  rmSync(join(writeFiles(folder, { 'new.y': '%%\ns: {' }), 'old.y'));
  expect(review(folder)).toEqual({ 'new.y': saying('cannot be read'), 'old.y': saying('deleted') });
});

test("a changed fence of a lesson is named, and a change to the lesson's words is not", () => {
  const lesson = (words, rules) => ({ 'content/if.md': `${words}\n\n\`\`\`grammar\n${rules}\`\`\`\n` });
  const folder = repositoryWith(lesson('If', CLEAN));
  expect(review(writeFiles(folder, lesson('If, again', CLEAN)))).toEqual({});
  expect(review(writeFiles(folder, lesson('If', CONFLICT)))).toEqual({ 'content/if.md': saying('fence') });
});
