import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { globSync } from 'tinyglobby';
import { afterAll } from 'vitest';
import { projectRoot } from './root.ts';

export const command = `${projectRoot}lib/cli.js`;

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'parsebook-test-')));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** A user's environment: nothing of the test runner's, and a cache that goes with the test. */
export const userEnv = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(?:VITEST|GITHUB_|NODE_ENV$|DEV$|PROD$|MODE$|BASE_URL$|SSR$|TEST$)/.test(name),
    ),
  ),
  ASTRO_TELEMETRY_DISABLED: '1',
  XDG_CACHE_HOME: join(scratch, 'cache'),
};

export function writeFiles(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

/** A new folder with these files, removed when the test file ends. */
export const projectWith = (files = {}) => writeFiles(mkdtempSync(join(scratch, 'project-')), files);

/** Runs the compiled command; `npm run compile` brings it up to date. */
export function parsebook(cwd, args, env = {}) {
  return spawnSync(process.execPath, [command, ...args], {
    cwd,
    encoding: 'utf8',
    env: { ...userEnv, ...env },
    maxBuffer: 2 ** 28,
  });
}

/** Builds a project and gives its site's folder. */
export function builtSite(files, ...args) {
  const folder = projectWith(files);
  const { status, stderr } = parsebook(folder, ['build', ...args]);
  if (status !== 0) throw new Error(stderr);
  return join(folder, 'dist/');
}

export const filesOf = (folder) =>
  new Map(
    globSync('**', { cwd: folder, dot: true })
      .sort()
      .map((path) => [path, readFileSync(join(folder, path), 'utf8')]),
  );
