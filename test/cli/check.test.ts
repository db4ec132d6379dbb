import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parsebook, projectWith } from '../support/command.ts';
import { repositoryWith } from '../support/git.ts';

const SUMS = 'E -> E + E | E * E | n\n';

test.each([
  ['S -> a S | b', 0],
  ['E -> E + E | n', 1],
  ['%expect 1\nE -> E + E | n', 0],
  ['%expect 2\nE -> E + E | n', 1],
  ['---\nexpect: { ambiguous: true, unresolved: 1 }\n---\nE -> E + E | n', 0],
  ['---\nexpect: { ambiguous: false }\n---\n%left +\nE -> E + E | n', 1],
  ['S a', 2],
])('check on %j ends with status %i', (text, status) => {
  expect(parsebook(projectWith({ 'grammars/g.grammar': text }), ['check']).status).toBe(status);
});

test('check passes a rule that precedence makes useless, with a warning at the rule', () => {
  const text = "%precedence 'e'\n%precedence 'i'\n%%\ns: 'a' | 'i' s\n | 'i' s 'e' s;\n";
  const { status, stderr } = parsebook(projectWith({ 'g.y': text }), ['check']);
  expect([status, stderr.match(/^.*warning.*/gm)]).toEqual([
    0,
    ['g.y:5:4: warning: the LALR(1) parser can never reduce by s → i s e s'],
  ]);
});

test('check offers no front matter for a file that Bison reads too', () => {
  const { stderr } = parsebook(projectWith({ 'g.y': "%%\ne: e e | 'n';" }), ['check']);
  expect(stderr).toContain('g.y.yaml');
  expect(stderr).not.toContain('---');
});

test('without the default folders, check takes the grammars that git does not ignore', () => {
  const files = { '.gitignore': 'out\n', 'src/g.grammar': 'S -> a', 'out/g.grammar': SUMS, 'notes.txt': 'Notes.\n' };
  expect(parsebook(repositoryWith(files), ['check'])).toMatchObject({
    status: 0,
    stdout: 'ok     src/g.grammar\n',
    stderr: '',
  });
  expect(parsebook(projectWith(files), ['check']).stdout).toBe('failed out/g.grammar\nok     src/g.grammar\n');
});

test('check annotates a failed expectation, with the path from the workspace', () => {
  const folder = projectWith({ 'site/grammars/a,b.grammar': `---\ntitle: T\nexpect: { unresolved: 0 }\n---\n${SUMS}` });
  const { stderr } = parsebook(join(folder, 'site'), ['check'], { GITHUB_ACTIONS: 'true', GITHUB_WORKSPACE: folder });
  expect(stderr).toMatch(/^::error file=site\/grammars\/a%2Cb.grammar,line=3,col=1::expected that/m);
});

test('an unexpected conflict is reported at the rule that is reduced in it', () => {
  const { stderr } = parsebook(projectWith({ 'g.grammar': 'S -> x E\nE -> n\nE -> E + E' }), ['check', 'g.grammar']);
  expect(stderr).toMatch(/^g\.grammar:3:6: error: the LALR\(1\) table has 1 unresolved conflict/);
});
