import { readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { parsebook, projectWith, writeFiles } from '../support/command.ts';
import { commit, repositoryWith } from '../support/git.ts';
import { runStep, runWorkflow } from '../support/runner.ts';

const tools = projectWith();
const home = { COREPACK_HOME: join(tools, 'home'), COREPACK_ENABLE_DOWNLOAD_PROMPT: '0' };
const FILES = { '.gitignore': 'node_modules/\n.yarn/\n.pnp.*\n', 'grammars/if.grammar': 'S -> i S | a\n' };

/** As the project's developer, who has the package managers. */
function shell(folder: string, run: string): { status: number | null; output: string } {
  const { status, stdout, stderr } = runStep({ run }, folder, { ...home, CI: '', PATH: join(tools, 'bin') });
  return { status, output: stdout + stderr };
}

function succeeds(folder: string, run: string): string {
  const { status, output } = shell(folder, run);
  expect(status, output).toBe(0);
  return output;
}

/** A pull request that adds a conflict fails, with its review and its site. Gives the runner's clone. */
function expectReview(folder: string): string {
  commit(repositoryWith({}, folder), { 'grammars/if.grammar': 'S -> i S | a | i S e S\n' });
  const { clone, temp, failed, log } = runWorkflow(folder, 'preview', { ...home, COREPACK_HOME: projectWith() });
  expect(failed, log).toEqual(['Review the change', 'Check the grammars']);
  for (const file of [join(temp, 'review.md'), join(clone, 'dist/changes.html')])
    expect(readFileSync(file, 'utf8')).toContain('New conflicts');
  return clone;
}

beforeAll(() => {
  succeeds(tools, `npm install --global --prefix "${tools}" corepack@0`);
  parsebook(tools, ['init', '--github']);
  renameSync(join(tools, '.github/parsebook.tgz'), join(tools, 'parsebook.tgz'));
});

test('a project with no package.json needs only the archive, and its lessons build', () => {
  const folder = projectWith({
    ...FILES,
    'content/one.mdx': '<Claim grammar="S -> a" ambiguous={false} />',
  });
  parsebook(folder, ['init', '--github']);
  expect(readFileSync(join(expectReview(folder), 'dist/lessons/one.html'), 'utf8')).toContain('✓');
});

const ADD = 'add -D parsebook@file:./parsebook.tgz';

const MANAGERS = [
  ["Yarn 4 with Plug'n'Play", `corepack use yarn@4 && yarn ${ADD}`, 'yarn', 'yarn.lock'],
  ['pnpm', `corepack use pnpm@latest && pnpm ${ADD}`, 'pnpm', 'pnpm-lock.yaml'],
  ['npm', 'npm install -D ./parsebook.tgz', 'npx', 'package-lock.json'],
  ['pnpm 9, not named in package.json', `corepack pnpm@9 ${ADD}`, 'corepack pnpm@9', 'pnpm-lock.yaml'],
  ['Yarn 1, not named in package.json', `corepack yarn@1 ${ADD}`, 'corepack yarn@1', 'yarn.lock'],
].slice(0, process.env.PARSEBOOK_FULL ? undefined : 2);

test.each(MANAGERS)('a project of %s is installed from its lock file', (name, install, runner, lock) => {
  const folder = projectWith({ ...FILES, 'package.json': '{ "private": true }\n' });
  succeeds(folder, `cp "${tools}/parsebook.tgz" . && ${install}`);
  expect(succeeds(folder, `${runner} parsebook init --github`)).toContain(`package.json, ${lock} and parsebook.tgz`);
  if (name.includes('Plug')) {
    expect(shell(folder, 'yarn parsebook build')).toEqual({ status: 2, output: expect.stringContaining('nodeLinker') });
    succeeds(writeFiles(folder, { '.yarnrc.yml': 'nodeLinker: node-modules\n' }), 'yarn && yarn parsebook build');
    rmSync(join(folder, '.yarnrc.yml'));
    rmSync(join(folder, 'dist'), { recursive: true });
  }
  expectReview(folder);
});
