import { expect, test } from 'vitest';
import { parsebook, projectWith, writeFiles } from '../support/command.ts';
import { repositoryWith } from '../support/git.ts';

const FILES = { 'grammars/a.grammar': 'S -> a', 'src/g.y': "%%\ns: 'a';", 'src/same.y': "%%\ns: 'a';" };

test('diff names a changed grammar that the default folders hide, unless paths are given', () => {
  const folder = repositoryWith(FILES);
  writeFiles(folder, { 'src/g.y': "%%\ns: 'a' | s s;", 'notes.txt': 'Notes.\n' });
  const { status, stdout } = parsebook(folder, ['diff', '--since', 'main', '--markdown']);
  expect(status).toBe(0);
  expect(stdout).toContain('No change was found, but not everything was compared.');
  expect(stdout.match(/^- .*/gm)).toEqual([expect.stringMatching(/^- `src\/g\.y`: .*outside content and grammars/)]);
  expect(parsebook(folder, ['diff', '--since', 'main', 'grammars']).stdout).toBe('No grammar file has changed.\n');
});

test('check names the grammars that the default folders hide, and passes over a to-do list', () => {
  const todo = 'TODO:\nlexer -> flex\nparser -> bison\n';
  const { stdout, stderr } = parsebook(projectWith({ ...FILES, 'grammars/NOTES.txt': todo, 'todo.txt': todo }), [
    'check',
  ]);
  expect(stdout).toBe('ok     grammars/a.grammar\n');
  expect(stderr).toContain('grammars/NOTES.txt: note: Passed over');
  expect(stderr).toContain('outside content and grammars: src/g.y and src/same.y.');
});

test('a hint that names a setting is followed by where settings go', () => {
  const { stderr } = parsebook(projectWith({ 'g.bnf': '<s> ::= <word> | <s> a' }), ['check', 'g.bnf']);
  expect(stderr).toMatch(/setting terminals\.\n.*Settings go .* g\.bnf\.yaml/);
});

test('site settings that are not text get a located error', () => {
  const { status, stderr } = parsebook(projectWith({ ...FILES, 'parsebook.yaml': 'ab\0\0\0cd'.repeat(9) }), ['build']);
  expect([status, stderr.split('\n')[0]]).toEqual([
    2,
    'parsebook.yaml:1:1: error: this file is binary, not plain text',
  ]);
});
