import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { astroRoot } from '../../src/cli/astro-root.ts';
import { refuseModulesOnShares } from '../../src/cli/shares.ts';
import { expandWildcards } from '../../src/cli/wildcards.ts';
import { changesBetween, changesSince } from '../../src/project/changes.ts';
import { discover } from '../../src/project/discover.ts';
import { findLessons } from '../../src/project/lessons/find.ts';
import { targetOf } from '../../src/project/lessons/link-targets.ts';
import { loadGrammar } from '../../src/project/load.ts';
import { OutputFolder } from '../../src/project/output-folder.ts';
import { disk, put, wipe } from './windows-disk.ts';

vi.mock('node:path', async (original) => ({ ...(await original()).win32 }));
vi.mock('node:os', async (original) => ({ ...(await original()), tmpdir: () => 'c:\\TEMP' }));
vi.mock('node:fs', async () => (await import('./windows-disk.ts')).windowsFs);
vi.mock('tinyglobby', async (original) => (await import('./windows-disk.ts')).windowsGlob(await original()));
vi.mock('../../src/project/installation.ts', () => ({ packagePath: () => 'C:\\parsebook' }));
// As Git for Windows answers: forward slashes, LF in blobs, and each name in the case that it was added with.
vi.mock('../../src/project/git.ts', () => {
  const files = ['grammars/sub/a.grammar', 'grammars/b.grammar'].map((path) => ({ path, kind: 'file', object: path }));
  return {
    repositoryOf: () => 'C:/Course',
    mergeBase: () => 'base',
    entriesAt: () => files,
    indexEntries: () => files,
    untrackedFiles: () => ['grammars/NEW.grammar'],
    blobsOf: (_top, objects) => new Map(objects.map((object) => [object, Buffer.from('S -> a\n')])),
  };
});

const ROOT = 'c:\\course';

beforeEach(() => {
  vi.spyOn(Atomics, 'wait').mockReturnValue('timed-out');
  vi.spyOn(process, 'once').mockReturnThis();
  put('C:\\Temp', { other: '' });
  put('C:\\Course', {
    'grammars/sub/a.grammar': 'S -> a\r\n',
    'grammars/b.grammar': 'S -> a | b\r\n',
    'Content/One.md': '',
    'Content/notes.文': '',
  });
});
afterEach(() => {
  vi.restoreAllMocks();
  wipe();
});

test('a file has one path, however an argument spells it', () => {
  const found = discover(ROOT, ['.\\GRAMMARS\\', 'C:/COURSE/grammars/Sub/A.grammar'], () => true);
  expect(found.map(({ path, absolute }) => [path, absolute])).toEqual([
    ['grammars/b.grammar', 'C:\\Course\\grammars\\b.grammar'],
    ['grammars/sub/a.grammar', 'C:\\Course\\grammars\\sub\\a.grammar'],
  ]);
});

test('paths are shown with forward slashes, and a settings file keeps its folder', () => {
  expect(loadGrammar(ROOT, 'grammars\\sub\\a.grammar').path).toBe('grammars/sub/a.grammar');
  const compare = () => changesBetween(ROOT, 'grammars\\b.grammar', 'grammars\\sub\\a.grammar');
  expect(compare().grammars).toMatchObject([{ oldPath: 'grammars/b.grammar', path: 'grammars/sub/a.grammar' }]);
  put(ROOT, { 'grammars/b.grammar.yaml': 'nope: 1' });
  expect(compare().diagnostics).toMatchObject([{ path: 'grammars/b.grammar.yaml' }]);
});

test('lessons and their links are found in any case, and no attachment ends in a dot', () => {
  const [lesson] = findLessons(ROOT, []);
  const addresses = {
    lessons: new Map([[lesson.absolute, 'one']]),
    reports: new Map([['C:\\Course\\grammars\\b.grammar', 'b']]),
  };
  expect(targetOf('one', lesson, addresses)).toMatchObject({ kind: 'lesson' });
  expect(targetOf('/Grammars/B.grammar', lesson, addresses)).toMatchObject({ kind: 'report' });
  expect(targetOf('notes.文', lesson, addresses).name).toMatch(/^notes~\w{8}$/);
});

test('--since sees through case and CRLF', () => {
  put(ROOT, { 'grammars/new.grammar': 'T -> t' });
  const { grammars } = changesSince(ROOT, 'main', ['GRAMMARS']);
  expect(grammars.map(({ path }) => path)).toEqual(['grammars/b.grammar', 'grammars/new.grammar']);
});

test('wildcards are expanded, and nothing else is a pattern', () => {
  put('D:\\(x)', { '[1]a.y': '', '1a.y': '', '[1]b.Y': '' });
  expect(expandWildcards(['D:\\(x)\\[1]*.y', 'D:\\*.none', 'a\\b'])).toEqual([
    'D:/(x)/[1]a.y',
    'D:/(x)/[1]b.Y',
    'D:\\*.none',
    'a\\b',
  ]);
});

test.each([
  ['free', 0],
  ['held for a moment', 2],
  ['held for good', Number.POSITIVE_INFINITY],
])('a site at the top of a drive, listed with CRLF, is replaced when its folder is %s', (_, refusals) => {
  const list = 'gone/page.html\r\nindex.html\r\n';
  put('D:\\site', { '.parsebook-site': list, 'gone/page.html': '', 'index.html': 'old', CNAME: '' });
  disk.held.set('D:\\site', refusals);
  const output = new OutputFolder('D:\\site');
  put(output.staging, { 'index.html': 'new', 'more/page.html': '' });
  output.publish();
  expect(readdirSync('D:\\')).toEqual(['site']);
  expect(readdirSync('D:\\site')).toEqual(['.parsebook-site', 'CNAME', 'index.html', 'more']);
  expect(readFileSync('D:\\site\\index.html', 'utf8')).toBe('new');
  expect(readFileSync('D:\\site\\.parsebook-site', 'utf8')).toBe('index.html\nmore/page.html\n');
});

test("Astro's root is on the drive of the packages, and finds them with or without a junction", () => {
  for (const drive of ['C:', 'D:']) put(`${drive}\\node_modules`, { 'astro/package.json': '' });
  const linked = astroRoot('C:\\node_modules');
  expect(linked).toMatch(/^C:\\Temp\\/);
  expect(existsSync(`${linked}\\node_modules\\astro`)).toBe(true);
  expect(astroRoot('D:\\node_modules')).toMatch(/^D:\\node_modules\\/);
  disk.hasJunctions = false;
  expect(astroRoot('C:\\node_modules')).toMatch(/^C:\\node_modules\\/);
});

test('the preview takes grammars from a network path, and refuses lessons', () => {
  const share = '\\\\server\\share\\course';
  put(share, { 'grammars/a.y': '', 'content/one.md': '' });
  refuseModulesOnShares(share, ['grammars']);
  expect(() => refuseModulesOnShares(share, [])).toThrow('drive letter');
});
