/** As much of a GitHub runner as the workflows' shell steps need. */
import { type SpawnSyncReturns, spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { parse } from 'yaml';
import { projectWith, userEnv } from './command.ts';
import { git } from './git.ts';

export interface Step {
  readonly name?: string;
  readonly if?: string;
  readonly uses?: string;
  readonly with?: Record<string, string | number>;
  readonly env?: Record<string, string>;
  readonly run?: string;
  readonly shell?: string;
}

export interface Job {
  readonly clone: string;
  readonly temp: string;
  /** The names of the steps that failed. */
  readonly failed: string[];
  readonly uploads: string[];
  readonly log: string;
}

export function stepsIn(file: string): Step[] {
  return Object.values<{ steps: Step[] }>(parse(readFileSync(file, 'utf8')).jobs).flatMap(({ steps }) => steps);
}

/** As a runner starts a step, by default and with `shell: bash`. */
export function runStep({ run = '', shell }: Step, cwd: string, env: NodeJS.ProcessEnv): SpawnSyncReturns<string> {
  const PATH = [env.PATH, dirname(process.execPath), process.env.PATH].filter(Boolean).join(delimiter);
  const flags = shell === 'bash' ? ['-eo', 'pipefail'] : ['-e'];
  const own = Object.entries(userEnv).filter(([name]) => !/^npm_(?!config_(?:registry|cache|cafile))/i.test(name));
  return spawnSync('bash', [...flags, '-c', run], {
    cwd,
    encoding: 'utf8',
    env: { ...Object.fromEntries(own), ...env, PATH },
  });
}

/** Runs a committed workflow in a fresh clone: `pages` on `main`, and `preview` on its merge with `work`. */
export function runWorkflow(origin: string, name: 'pages' | 'preview', more: NodeJS.ProcessEnv = {}): Job {
  const [clone, temp] = [projectWith(), projectWith({ path: '' })];
  git(clone, 'clone', '--branch', 'main', origin, '.');
  git(clone, 'switch', '--detach');
  if (name === 'preview') git(clone, 'merge', '--no-ff', '--no-edit', 'origin/work');
  const env = {
    ...more,
    CI: 'true',
    RUNNER_TEMP: temp,
    GITHUB_PATH: join(temp, 'path'),
    GITHUB_STEP_SUMMARY: join(temp, 'summary'),
    GITHUB_BASE_REF: 'main',
  };
  const job = { clone, temp, failed: [] as string[], uploads: [] as string[], log: '' };
  for (const step of stepsIn(join(clone, `.github/workflows/grammar-${name}.yml`))) {
    // After a failure, a runner skips each step that does not ask to be run.
    if (job.failed.length > 0 && !step.if?.includes('!cancelled()')) continue;
    if (step.if?.includes('.gitmodules') && !existsSync(join(clone, '.gitmodules'))) continue;
    if (step.uses?.includes('upload-artifact')) job.uploads.push(String(step.with?.name));
    if (!step.run) continue;
    const PATH = [...readFileSync(env.GITHUB_PATH, 'utf8').split('\n'), more.PATH].filter(Boolean).join(delimiter);
    const { status, stdout, stderr } = runStep(step, clone, { ...env, PATH });
    job.log += stdout + stderr;
    if (status !== 0) job.failed.push(String(step.name));
  }
  return job;
}
