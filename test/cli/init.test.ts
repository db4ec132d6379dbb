import { existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { filesOf, parsebook, projectWith } from '../support/command.ts';
import { repositoryWith } from '../support/git.ts';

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
  expect(stdout).toMatch(/\.gitignore:\n {2}node_modules\/\n {2}\/\.dist\.\*\n[\s\S]*you have src\/calc\.y\./);
  const { status, stderr } = parsebook(folder, ['check']);
  expect(status).toBe(1);
  expect(stderr).toMatch(/^src\/calc\.y:2:4: error: .*expects none[\s\S]*set expect: \{ unresolved: 1 \}/);
});
