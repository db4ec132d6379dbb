import { expect, test } from 'vitest';
import { grammarChange } from '../../src/compare/changes/change.ts';
import { compare, read } from '../../src/index.ts';
import { rulesKey } from '../../src/project/lessons/withhold.ts';
import { adviceFor } from '../../src/report/advice.ts';
import { diffJson } from '../../src/report/changes/json.ts';
import { reviewOf } from '../../src/report/changes/summary.ts';
import { buildReport } from '../../src/report/report.ts';
import { suggestFixes } from '../../src/tutor/fixes/fixes.ts';
import { markWork } from '../../src/tutor/marking/mark.ts';
import { fileOf, grammarOf } from '../support/grammars.ts';

const { budgets } = fileOf('S -> a').settings;

function diff(before, after, path) {
  const changed = { path, change: grammarChange(fileOf(before, path), fileOf(after, path), budgets) };
  return { ...diffJson([changed]).grammars[0], ...reviewOf(changed) };
}

test('ranges that two grammars cut differently are compared character by character', () => {
  expect(diff('n = 1*%x30-39', 'n = 1*%x30-39 / "0" "."', 'g.abnf').language).toMatchObject({
    lost: [],
    gained: [['0', '.']],
  });
  const [whole, halves, less] = ['[a-z]+', '([a-m] | [n-z])+', '[a-y]+'].map((body) =>
    read(`n ::= ${body}`, { path: 'g.ebnf' }),
  );
  expect(compare(whole, halves).language.verdict).toBe('same');
  expect(compare(whole, less).language.onlyLeft[0]).toEqual(['z']);
  const { grammar, alphabet } = fileOf('n = 1*%x30-39', 'g.abnf');
  expect(markWork(grammar, 'n = 1*(%x30-34 / %x35-39)', { path: 'mine.abnf', alphabet }, budgets).verdict).toBe(
    'correct',
  );
});

test.each(["e '+' e | e '*' e", "<assoc=right> e '*' e | e '+' e"])(
  'diff does not vouch for what ANTLR makes of %s',
  (edited) => {
    const [before, after] = ["e '*' e | e '+' e", edited].map(
      (operators) => `grammar x; e: ${operators} | I; I: [0-9]+;`,
    );
    const { headline, notes, unmodelled } = diff(before, after, 'x.g4');
    expect(headline).not.toMatch(/same trees|^The grammar is unchanged/);
    expect([notes[0], unmodelled.length]).toEqual([[expect.stringContaining('Not modelled')], 1]);
  },
);

test('diff says when error recovery changes', () => {
  expect(diff("%%\nl: | l s; s: 'a' ';' | error ';';", "%%\nl: | l s; s: 'a' ';';", 'g.y').headline).toContain(
    'alters error recovery',
  );
});

test.each(['S -> d | S S | b S c | a S | S b S', '%left a\n%left b\nS -> d | c A | S a S | c S\nA -> ε | S c'])(
  'no fix for %j loses a sentence',
  (text) => {
    const before = fileOf(text);
    const lost = suggestFixes(before.grammar, budgets).flatMap(
      ({ grammar }) => grammarChange(before, { grammar, helpers: [] }, budgets).language.only[0],
    );
    expect(lost).toEqual([]);
  },
);

test('a report does not arrive at a withheld grammar by a rewrite or a fix, whatever its nonterminals are called', () => {
  const key = rulesKey(grammarOf('X -> Y | Z\nY -> i Y e Y | a\nZ -> i X | i Y e Z'));
  const file = fileOf('S -> i S e S | i S | a');
  const shown = ({ comparisons, rewrites, advice }) => [
    comparisons.length,
    Boolean(rewrites[0].result),
    advice.fixes.some(({ means }) => means === 'rewrite'),
  ];
  expect(shown(buildReport(file))).toEqual([1, true, true]);
  expect(shown(buildReport(file, [], (made) => rulesKey(made) === key))).toEqual([0, false, false]);
  expect(adviceFor(file).fixes).toHaveLength(2);
});

test.each([
  ['FIRST(S) = {a, b}\nFOLLOW S = {a}', 'wrong'],
  ['FIRST(S) = {a, b}\nFIRST A = {a, b}\nFOLLOW S = {$}\nFollow of A: a, b, $', 'correct'],
  ['S => A A => b A (by A -> b) => b b', 'correct'],
])('the work %j is %s', (work, verdict) => {
  expect(markWork(grammarOf('S -> A A\nA -> a A | b'), work, {}, budgets).verdict).toBe(verdict);
});

test.each([
  ['E -> (*E) | (E*) | id', [4, 4, 1]],
  ['S -> a S b | <empty>', [3, 0]],
  ['S -> a S (* more *) | b', [2, 1]],
])('the course file %j has bodies of the lengths %j', (text, lengths) => {
  expect(
    grammarOf(text, 'g.txt')
      .productions.slice(1)
      .map(({ body }) => body.length),
  ).toEqual(lengths);
});
