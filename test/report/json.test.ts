import { expect, test } from 'vitest';
import { analyze, parse, read } from '../../src/index.ts';
import { jsonText } from '../../src/report/json-text.ts';
import { textbookCases } from '../support/grammars.ts';

const sortedEntries = (record) =>
  Object.entries(record)
    .map(([key, list]) => [key, list.toSorted()])
    .sort();

test.each(textbookCases)('the JSON of “$name” has the values of the textbook case', (expected) => {
  const grammar = read(expected.grammar);
  const result = JSON.parse(jsonText(analyze(grammar, { tables: true })));
  expect(result.nullable.toSorted()).toEqual(expected.nullable);
  expect(sortedEntries(result.first)).toEqual(sortedEntries(expected.first));
  expect(sortedEntries(result.follow)).toEqual(sortedEntries(expected.follow));
  expect(result.ll1.conflicts.flatMap(({ symbols }) => symbols)).toHaveLength(expected.conflictCells.ll1);
  for (const [method, rows] of Object.entries(expected.tables)) {
    expect(result.lr[method].table.map(sortedEntries)).toEqual(rows.map(sortedEntries));
    expect(result.lr[method].conflicts).toHaveLength(expected.conflictCells[method]);
  }
  for (const [input, count] of Object.entries(expected.treeCounts))
    expect(parse(grammar, input).treeCount).toBe(String(count));
  expect(result.inputs[0]).toMatchObject({ generated: true, accepted: true });
});

test('the grammar and its resolved parser each have their say', () => {
  const grammar = read('%nonassoc <\nE -> E < E | n');
  expect(analyze(grammar).lr.lalr1.conflicts).toMatchObject([{ resolution: 'error' }]);
  expect(parse(grammar, 'n<n<n')).toMatchObject({
    accepted: true,
    treeCount: '2',
    resolved: { outcome: 'rejected', failure: { at: 3, expected: ['$'] } },
  });
});

test('a spent budget gives no answer rather than a wrong one', () => {
  const grammar = read('S -> a A d | b B d | a B f | b A f\nA -> c\nB -> c', {
    settings: 'budgets: { lr1States: 5, parseSteps: 3 }',
  });
  const { classes, lr } = analyze(grammar);
  expect([classes.lr1, lr.lr1]).toEqual([null, undefined]);
  expect(parse(grammar, 'b c d')).toMatchObject({ accepted: null, treeCount: 'unknown' });
});

test('a cycle gives infinitely many trees', () => {
  expect(parse(read('S -> S | a'), 'a').treeCount).toBe('infinite');
});

test('JSON too deep for the built-in writer is written the same way', () => {
  const leaf = { text: '"\n', gone: undefined, list: [1, null, [], {}] };
  let deep = leaf;
  for (let depth = 0; depth < 50_000; depth++) deep = { in: [deep] };
  expect(jsonText(deep)).toBe('{"in":['.repeat(50_000) + JSON.stringify(leaf) + ']}'.repeat(50_000));
});
