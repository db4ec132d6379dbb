import { renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { changesSince } from '../../src/project/changes.ts';
import { diffSchema } from '../../src/report/diff-schema.ts';
import { filesOf, parsebook, projectWith, writeFiles } from '../support/command.ts';
import { commit, git, repositoryWith } from '../support/git.ts';
import { spaced } from '../support/grammars.ts';

const SUMS = 'E -> E + E | E * E | n\n';

describe('diff --since', () => {
  const folder = projectWith();
  const byName = {};
  let result: ReturnType<typeof parsebook>;
  let before: Map<string, string>;

  beforeAll(() => {
    repositoryWith(
      {
        '.gitignore': 'generated.y\n',
        'grammars/swap.grammar': `%left +\n%left *\n${SUMS}`,
        'grammars/nonassoc.grammar': '%left <\nE -> E < E | a\n',
        'grammars/conflict.grammar': 'S -> i S | a\n',
        'grammars/mended.grammar': 'L -> L , L | v\n',
        'grammars/action.y': '%token a\n%%\ns: a { old(); };\n',
        'grammars/symbol.grammar': 'S -> A A\nA -> p\n',
        'grammars/old name.grammar': 'M -> m M | o | q\n',
        'grammars/deleted.grammar': 'D -> d\n',
        'grammars/settings.y': '%token a\n%%\ns: t t;\nt: a;\n',
        'grammars/broken.y': '%%\ns: {',
        'grammars/untouched.grammar': 'U -> u\n',
        'grammars/upstream.grammar': 'P -> p\n',
      },
      folder,
    );
    git(folder, 'switch', 'main');
    commit(folder, { 'grammars/upstream.grammar': 'P -> p p\n' });
    git(folder, 'switch', 'work');
    commit(folder, { 'grammars/swap.grammar': `%left *\n%left +\n${SUMS}` });
    writeFiles(folder, {
      'grammars/nonassoc.grammar': '%nonassoc <\nE -> E < E | a\n',
      'grammars/conflict.grammar': 'S -> i S | a\n  | i S e S\n',
      'grammars/mended.grammar': 'L -> L , v | v\n',
      'grammars/action.y': '%token a\n%%\n// why\ns: a { renewed(); };\n',
      'grammars/symbol.grammar': 'S -> B B\nB -> p\n',
      'grammars/added.grammar': 'N -> x y\n',
      'grammars/settings.y.yaml': 'start: t\n',
      'grammars/broken.y': '%token a\n%%\ns: a;\n',
      'grammars/generated.y': '%token a\n%%\ns: a;\n',
    });
    renameSync(join(folder, 'grammars/old name.grammar'), join(folder, 'grammars/née.grammar'));
    rmSync(join(folder, 'grammars/deleted.grammar'));
    before = filesOf(folder);
    result = parsebook(folder, ['diff', '--since', 'main', '--json'], {
      GITHUB_ACTIONS: 'true',
      GITHUB_WORKSPACE: folder,
    });
    for (const one of diffSchema.parse(JSON.parse(result.stdout)).grammars) byName[/\/(.*)\./.exec(one.path)[1]] = one;
  });

  test('leaves the checkout and .git as they were', () => expect(filesOf(folder)).toEqual(before));

  test('lists what differs from the merge base, committed or not, and nothing that git ignores', () => {
    expect(Object.keys(byName).join(' ')).toBe(
      'action added broken conflict deleted mended nonassoc née settings swap symbol',
    );
  });

  test('explains each kind of change', () => {
    expect(byName.swap.regrouped).not.toEqual([]);
    expect(spaced(byName.nonassoc.language.lost)).toEqual(['a < a < a']);
    expect(byName.conflict.conflicts.added.map(({ symbols }) => symbols)).toEqual([['e']]);
    expect(spaced(byName.conflict.language.gained)[0]).toBe('i a e a');
    expect(byName.mended.conflicts.removed.map(({ symbols }) => symbols)).toEqual([[',']]);
    expect(byName.action.status).toBe('unchanged');
    expect(byName.symbol.renamed).toEqual([{ before: 'A', after: 'B' }]);
    expect(byName.née).toMatchObject({ oldPath: 'grammars/old name.grammar', status: 'unchanged' });
    expect(byName.added).toMatchObject({ status: 'added', language: { gained: [['x', 'y']] } });
    expect(byName.deleted).toMatchObject({ status: 'deleted', productions: { removed: ['D → d'] } });
    expect(spaced(byName.settings.language.gained)).toEqual(['a']);
    expect(byName.broken.status).toBe('added');
  });

  test('fails on the new conflict, and annotates the lines', () => {
    expect(result.status).toBe(1);
    expect(result.stderr).toMatch(
      /^::error file=grammars\/conflict.grammar,line=1,title=New conflict::1 shift\/reduce.*%0A/m,
    );
    expect(result.stderr).toMatch(/^::warning file=grammars\/nonassoc.grammar,line=1,title=Sentence lost::a < a < a/m);
    expect(result.stderr).toMatch(/^::notice file=grammars\/conflict.grammar,line=2,title=Sentence gained::i a e a$/m);
  });

  test('gives an edit to actions one line, from any folder', () => {
    expect(parsebook(join(folder, 'grammars'), ['diff', '--since', 'main', 'action.y'])).toMatchObject({
      status: 0,
      stdout: 'action.y: The grammar is unchanged.\n',
      stderr: '',
    });
  });

  test('says how to mend a bad ref, a shallow clone or a missing repository', () => {
    expect(() => changesSince(folder, 'mian', [])).toThrow(/no commit “mian”.*git fetch/);
    expect(() => changesSince(folder, '--all', [])).toThrow(/no commit “--all”/);
    expect(() => changesSince(folder, 'main', ['nowhere'])).toThrow(/nowhere: there is no such file/);
    expect(() => changesSince(projectWith(), 'main', [])).toThrow(/needs a git repository/);
    const clone = projectWith();
    git(clone, 'clone', '--depth', '1', '--no-single-branch', `file://${folder}`, '.');
    expect(() => changesSince(clone, 'main', [])).toThrow(/Did you mean “origin\/main”/);
    expect(() => changesSince(clone, 'origin/main', [])).toThrow(/too shallow.*--unshallow.*fetch-depth: 0/);
    git(clone, 'fetch', '--unshallow');
    expect(changesSince(clone, 'origin/main', []).grammars.map(({ path }) => path)).toEqual(['grammars/swap.grammar']);
  });

  test('without the default folders it looks everywhere, and reads imports from the same commit', () => {
    const other = repositoryWith({
      'src/A.g4': "grammar A;\nimport B;\ns : 'x' t ;\n",
      'src/B.g4': "grammar B;\nt : 'y' ;\n",
      'notes.txt': 'Some notes.\n',
    });
    writeFiles(other, { 'src/B.g4': "grammar B;\nt : 'y' | 'z' ;\n", 'notes.txt': 'Other notes.\n' });
    const { grammars, diagnostics } = changesSince(other, 'main', []);
    expect(grammars.map(({ path, change }) => [path, change.language.verdict])).toEqual([
      ['src/A.g4', 'different'],
      ['src/B.g4', 'different'],
    ]);
    expect(diagnostics).toEqual([]);
  });
});

describe('diff OLD NEW', () => {
  const folder = projectWith({
    'old.grammar': `%left +\n%left *\n${SUMS}`,
    'new.grammar': `%left *\n%left +\n${SUMS}`,
    'bad.y': '%%\ns: {',
    'old.y': '%token NUM "number" POW "**"\n%%\ne: "number"\n | \'-\' "number";',
    'new.y': '%token NUM "number" POW "**"\n%%\ne: "number"\n\n | e "**" e;',
  });

  test('rules and conflicts have their lines, and tokens their aliases', () => {
    const [text, markdown] = [[], ['--markdown']].map(
      (more) => parsebook(folder, ['diff', 'old.y', 'new.y', ...more]).stdout,
    );
    for (const part of [
      /reduce +e → e POW e · +line 5\n/,
      /- e → - NUM +old line 4\n/,
      /\+ e → e POW e +line 5\n/,
      /“POW” as “\*\*”/,
    ])
      expect(text).toMatch(part);
    for (const part of ['`e → e · POW e` (line 5)', '`e → - NUM` (old line 4)', '`POW` as `**`'])
      expect(markdown).toContain(part);
  });

  test('a swap is short, and no failure', () => {
    const { status, stdout, stderr } = parsebook(folder, ['diff', 'old.grammar', 'new.grammar']);
    expect([status, stderr]).toEqual([0, '']);
    expect(stdout).toMatch(/before +n \+ \(n \* n\)\n +after +\(n \+ n\) \* n\n/);
    expect(stdout.split('\n').length).toBeLessThan(20);
  });

  test.each([
    [['old.grammar'], /name the old and the new file/],
    [['bad.y', 'new.grammar'], /^bad.y:2:\d+: error/],
    [['old.grammar', 'bad.y', '--json'], /^bad.y:2:\d+: error/],
  ])('%j is status 2', (args, message) => {
    expect(parsebook(folder, ['diff', ...args])).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  });
});
