import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, realpathSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { serverInstall } from '../../src/project/server-install.ts';
import { filesOf, parsebook, projectWith } from '../support/command.ts';
import { repositoryWith } from '../support/git.ts';
import { projectRoot } from '../support/root.ts';

test('init keeps every file that is there, and adds workflows only when asked', () => {
  const mine = { 'package.json': '{}', 'grammars/arithmetic.grammar': 'S -> mine' };
  const folder = projectWith(mine);
  symlinkSync('nowhere', join(folder, 'parsebook.yaml'));
  expect(parsebook(folder, ['init']).stdout).toMatch(/kept +package.json/);
  expect(Object.fromEntries(filesOf(folder))).toMatchObject(mine);
  expect(['nowhere', '.github', 'content', '.gitignore'].map((name) => existsSync(join(folder, name)))).toEqual([
    false,
    false,
    true,
    true,
  ]);
});

test("init hides no grammar of the project's own, and says what git should ignore", () => {
  const folder = repositoryWith({
    'src/calc.y': "%%\ne: e '+' e | 'n';",
    'CMakeLists.txt': 'project(calc)',
    '.gitignore': '*.o\ndist\n',
  });
  const { stdout } = parsebook(folder, ['init', '--github']);
  expect(stdout).toMatch(/\.gitignore:\n {2}\/\.dist\.\*\n[\s\S]*you have src\/calc\.y\./);
  const { status, stderr } = parsebook(folder, ['check']);
  expect(status).toBe(1);
  expect(stderr).toMatch(/^src\/calc\.y:2:4: error: .*expects none[\s\S]*set expect: \{ unresolved: 1 \}/);
});

describe('init --github', () => {
  const manifest = (source: string, more = {}): string =>
    JSON.stringify({ devDependencies: { parsebook: source }, ...more });
  const NPM = { 'package-lock.json': '"node_modules/parsebook": {}' };
  const pnpm = (format: string): object => ({ 'pnpm-lock.yaml': `lockfileVersion: '${format}'\n      parsebook:\n` });
  const YARN = { 'yarn.lock': '"parsebook@file:./p.tgz":\n' };
  const BERRY = { 'yarn.lock': `__metadata:\n  version: 8\n${YARN['yarn.lock']}` };
  const OWN = /--ignore-scripts '\.\/\.github\/parsebook\.tgz'/;

  test.each([
    ['file:p.tgz', NPM, /^npm ci$/m],
    ['github:someone/parsebook#v1', NPM, /^npm ci --allow-git=root$/m],
    ['git+https://example.invalid/parsebook.git', NPM, /^npm ci --allow-git=root$/m],
    ['https://example.invalid/p.tgz', NPM, /^npm ci --allow-remote=root$/m],
    ['file:p.tgz', pnpm('9.0'), /pnpm@10\npnpm install --frozen-lockfile/],
    ['file:p.tgz', pnpm('6.0'), /pnpm@8\n/],
    ['file:p.tgz', { ...pnpm('9.0'), 'node_modules/.modules.yaml': 'packageManager: pnpm@9.1.0' }, /pnpm@9\.1\.0\n/],
    ['./p.tgz', YARN, /yarn@1\nyarn install --frozen-lockfile/],
    ['file:./p.tgz', BERRY, /yarn@4\nYARN_NODE_LINKER=node-modules yarn install --immutable/],
    ['file:p.tgz', { ...NPM, 'yarn.lock': 'other@1:' }, /^npm ci$/m],
    [
      'file:p.tgz',
      { ...NPM, ...YARN, 'package.json': manifest('file:p.tgz', { packageManager: 'npm@11.0.0' }) },
      /^npm ci/,
    ],
    ['file:p.tgz', { 'bun.lock': '"parsebook":' }, /--ignore-scripts '\.\/p\.tgz'/],
    ['file:p.tgz', { ...NPM, '.gitignore': 'package-lock.json' }, /--ignore-scripts '\.\/p\.tgz'/],
    ...[
      'file:../..',
      'file:../p.tgz',
      'file:gone.tgz',
      'link:../x',
      '^0.1.0',
      'git+file:///x',
      'git+ssh://git@example.invalid/x',
    ].map((source) => [source, NPM, OWN]),
  ])('installs %s with %j', (source, files, script) => {
    const folder = repositoryWith({ 'package.json': manifest(source), 'p.tgz': '', ...files });
    expect(serverInstall(folder).script.join('\n')).toMatch(script);
  });

  test('adds one archive to a project with no package.json, and says if git ignores it', () => {
    const folder = repositoryWith({ 'p.y': "%%\ns: 'a';", '.gitignore': '*.tgz\n' });
    const { stdout } = parsebook(folder, ['init', '--github']);
    expect(stdout).toContain('git add --force .github/parsebook.tgz');
    expect(stdout).not.toMatch(/package(?:-lock)?\.json|node_modules/);
    const listed = execFileSync('tar', ['tzf', '.github/parsebook.tgz'], { cwd: folder, encoding: 'utf8' }).split('\n');
    const inPackage = listed.filter(Boolean).map((path) => path.replace('package/', ''));
    expect(inPackage).toEqual(expect.arrayContaining(['package.json', 'lib/cli.js', 'src/site/routes/home.ts']));
    expect(inPackage.filter((path) => path.startsWith('src/cli/') || !existsSync(projectRoot + path))).toEqual([]);
    expect(parsebook(folder, ['init', '--github']).stdout).not.toContain('afresh');
  });

  test('does not rely on the dependency that a plain init writes', () => {
    const folder = projectWith({ '.github/workflows/grammar-pages.yml': 'older' });
    parsebook(folder, ['init']);
    const { parsebook: source } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')).devDependencies;
    expect(resolve(folder, source.replace(/^file:/, ''))).toBe(realpathSync(projectRoot));
    expect(parsebook(folder, ['init', '--github']).stdout).toMatch(
      /a server cannot install.*npm install --save-dev \.\/\.github\/parsebook\.tgz.*grammar-pages\.yml written afresh/s,
    );
    expect(readFileSync(join(folder, '.github/workflows/grammar-preview.yml'), 'utf8')).toMatch(OWN);
  });

  test('says where workflows must be, and refuses a broken package.json', () => {
    expect(parsebook(repositoryWith({}), ['init', 'docs', '--github']).stdout).toContain('only from the top');
    expect(parsebook(projectWith({ 'package.json': '{' }), ['init', '--github']).status).toBe(2);
  });
});
