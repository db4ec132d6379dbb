import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, mkdirSync, readFileSync, realpathSync, symlinkSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { command, filesOf, parsebook, projectWith, userEnv } from '../support/command.ts';
import { commit, git, repositoryWith } from '../support/git.ts';
import { deadLinks } from '../support/links.ts';
import { findProgram } from '../support/programs.ts';
import { projectRoot } from '../support/root.ts';

const workflow = (name) => parse(readFileSync(`${projectRoot}templates/github/grammar-${name}.yml`, 'utf8'));
const stepsOf = ({ jobs }) => Object.values(jobs).flatMap(({ steps }) => steps);

/** As a runner starts a step, by default and with `shell: bash`. */
function runStep({ run, shell }, cwd, env) {
  const PATH = [env.PATH, dirname(process.execPath), process.env.PATH].filter(Boolean).join(delimiter);
  const flags = shell === 'bash' ? ['-eo', 'pipefail'] : ['-e'];
  return spawnSync('bash', [...flags, '-c', run], { cwd, encoding: 'utf8', env: { ...userEnv, ...env, PATH } });
}

test('no workflow that runs the project can write, and none puts an expression into a script', () => {
  for (const { permissions, jobs, on } of ['pages', 'preview', 'comment'].map(workflow)) {
    expect(JSON.stringify(on)).not.toContain('pull_request_target');
    for (const job of Object.values(jobs)) {
      const canWrite = Object.values(job.permissions ?? permissions).includes('write');
      const runsProject = job.steps.some(({ uses = '', run = '' }) => /checkout|npm|node_modules/.test(uses + run));
      expect(canWrite && runsProject).toBe(false);
      for (const { run = '' } of job.steps) expect(run).not.toMatch(/\$\{\{|npx|npm (?:install|exec)/);
    }
  }
  expect(workflow('comment').on.workflow_run.workflows).toEqual([workflow('preview').name]);
});

describe('the workflows of a new project', () => {
  const parent = projectWith();
  const origin = join(parent, 'course');

  beforeAll(() => {
    expect(parsebook(parent, ['init', 'course', '--github']).status).toBe(0);
    repositoryWith({}, origin);
  });

  /** Runs the shell steps in a fresh clone. A link stands in for `npm ci`, which would need a registry. */
  function run(name, branch, remote = origin) {
    const [clone, temp] = [projectWith(), projectWith()];
    git(clone, 'clone', '--branch', branch, remote, '.');
    mkdirSync(join(clone, 'node_modules/.bin'), { recursive: true });
    symlinkSync(command, join(clone, 'node_modules/.bin/parsebook'));
    const env = { RUNNER_TEMP: temp, GITHUB_STEP_SUMMARY: join(temp, 'summary'), GITHUB_BASE_REF: 'main' };
    const statuses: (number | null)[] = [];
    const uploads: string[] = [];
    for (const step of stepsOf(workflow(name))) {
      // After a failure, a runner skips each step that does not ask to be run.
      if (statuses.some(Boolean) && !step.if?.includes('!cancelled()')) continue;
      if (step.uses?.includes('upload-artifact')) uploads.push(step.with.name);
      if (step.run && step.run !== 'npm ci') statuses.push(runStep(step, clone, env).status);
    }
    return { clone, temp, statuses, uploads };
  }

  test('it depends on this installation, and passes check', () => {
    const { parsebook: source } = JSON.parse(readFileSync(join(origin, 'package.json'), 'utf8')).devDependencies;
    expect(resolve(origin, source.replace(/^file:/, ''))).toBe(realpathSync(projectRoot));
    expect(parsebook(origin, ['check'])).toMatchObject({ status: 0, stderr: '' });
  });

  test('pages builds the site', () => {
    const { clone, statuses } = run('pages', 'main');
    expect(statuses).toEqual([0]);
    expect(readFileSync(join(clone, 'dist/lessons/precedence.html'), 'utf8')).toContain('pb-tree');
    expect(existsSync(join(clone, 'dist/reports/grammars/arithmetic/index.html'))).toBe(true);
    expect(existsSync(join(clone, 'dist/changes.html'))).toBe(false);
  });

  test('preview reviews a pull request, and uploads its Changes page though an expectation and a claim fail', () => {
    const path = 'grammars/arithmetic.grammar';
    const remote = projectWith();
    cpSync(origin, remote, { recursive: true });
    commit(remote, {
      [path]: readFileSync(join(origin, path), 'utf8').replace('%left +\n%left *', '%left *\n%left +'),
      'grammars/new.grammar': "---\nexpect: { unresolved: 0 }\n---\nS -> S '<b>' S | a\n",
      'content/claim.mdx': '<Claim grammar="../grammars/new.grammar" ambiguous={false} />\n',
    });
    const { clone, temp, statuses, uploads } = run('preview', 'work', remote);
    expect([statuses, uploads]).toEqual([
      [0, 1, 1],
      ['grammar-review', 'grammar-preview'],
    ]);
    expect(readFileSync(join(clone, 'dist/lessons/claim.html'), 'utf8').match(/[✓✗]/g)).toEqual(['✗']);
    expect(readFileSync(join(temp, 'summary'), 'utf8')).toContain('`(n + n) * n`');

    const [home, page] = ['index', 'changes'].map((name) => readFileSync(join(clone, `dist/${name}.html`), 'utf8'));
    expect(/<main.*?href="(.*?)"/s.exec(home)[1]).toBe('changes.html');
    for (const part of ['(n + n) * n', 'pb-tree', 'data-pb-diagram', 'New conflicts', '&lt;b&gt;', 'This build fails'])
      expect(page).toContain(part);
    expect(page).not.toContain('<b>');
    expect(deadLinks(join(clone, 'dist'))).toEqual([]);
  });
});

describe.skipIf(!findProgram('jq'))('the comment step', () => {
  /** Stands in for GitHub's command: answers reads from files, and records writes with their bodies. */
  const GH = `#!/bin/bash
if [ "$2" = --paginate ]; then
  case "$3" in */pulls*) file=pulls;; *) file=comments;; esac
  jq -r "$5" "$RUNNER_TEMP/$file.json"
else
  echo "$4 $5" >> "$RUNNER_TEMP/calls"
  cp "\${7#body=@}" "$RUNNER_TEMP/posted"
fi`;
  const pull = (number, sha, name) => ({ number, head: { sha, repo: { full_name: name } } });
  const comment = (id, login, body) => ({ id, user: { login }, body });

  function post(comments, HEAD_SHA = 'new', files = { 'download/review.md': 'The review\n' }) {
    const temp = projectWith({
      ...files,
      'bin/gh': GH,
      'pulls.json': JSON.stringify([pull(6, 'new', 'other/g'), pull(7, 'new', 'fork/g')]),
      'comments.json': JSON.stringify(comments),
      calls: '',
    });
    chmodSync(join(temp, 'bin/gh'), 0o755);
    const step = stepsOf(workflow('comment')).find(({ run }) => run);
    const env = { HEAD_SHA, HEAD_REPOSITORY: 'fork/g', RUN_URL: 'run', GITHUB_REPOSITORY: 'base/g', RUNNER_TEMP: temp };
    expect(runStep(step, temp, { ...step.env, ...env, PATH: join(temp, 'bin') })).toMatchObject({
      status: 0,
      stderr: '',
    });
    return Object.fromEntries(filesOf(temp));
  }

  test('posts once, then edits its own comment', () => {
    const { calls, posted } = post([]);
    expect([calls, posted]).toEqual(['POST repos/base/g/issues/7/comments\n', expect.stringContaining('The review')]);
    const comments = [
      comment(1, 'github-actions[bot]', posted),
      comment(2, 'quoter', posted),
      comment(3, 'github-actions[bot]', 'Other'),
    ];
    expect(post(comments).calls).toBe('PATCH repos/base/g/issues/comments/1\n');
  });

  test('does nothing for an old commit, or without a review', () => {
    expect([post([], 'old').calls, post([], 'new', {}).calls]).toEqual(['', '']);
  });
});
