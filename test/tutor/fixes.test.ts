import fc from 'fast-check';
import { expect, test } from 'vitest';
import { unresolvedConflicts } from '../../src/analysis/lr/conflicts.ts';
import { lrTable } from '../../src/analysis/lr/table.ts';
import { grammarChange } from '../../src/compare/changes/change.ts';
import { printGrammar } from '../../src/notation/native/print.ts';
import { runLr } from '../../src/parsing/lr-run.ts';
import { flatten } from '../../src/parsing/tree.ts';
import { suggestFixes } from '../../src/tutor/fixes/fixes.ts';
import { bison, runBison, toYacc } from '../support/bison.ts';
import { sentencesUpTo } from '../support/brute-force.ts';
import { budgets, fileOf, grammarOf, idsOf } from '../support/grammars.ts';
import { anyGrammar, forAll, grammarWithPrecedence } from '../support/random-grammars.ts';
import { bracketed } from '../support/trees.ts';

const fixesOf = (text) => suggestFixes(grammarOf(text), budgets);
const conflictCount = (grammar) => unresolvedConflicts(lrTable(grammar, 'lalr1')).length;

test.each([
  ['E -> E * E | E + E | id', 'precedence', 'id + id * id + id', '[[id + [id * id]] + id]'],
  ['E -> E ^ E | id', 'associativity', 'id ^ id ^ id', '[id ^ [id ^ id]]'],
  ['%precedence -\nE -> E - E | id', 'associativity', 'id - id - id', '[[id - id] - id]'],
  ['%left *\nE -> E + E | E * E | - E | id', 'precedence', '- id * id + id', '[[[- id] * id] + id]'],
  ['E -> E O E | id\nO -> + | *', 'associativity', 'id + id * id', '[id + [id * id]]'],
  ['S -> i S | i S e S | s', 'dangling-else', 'i i s e s', '[i [i s e s]]'],
  ['S -> i S X | s\nX -> e S | ε', 'dangling-else', 'i i s e s', '[i [i s [e s]] []]'],
])('%j: %s', (text, pattern, input, tree) => {
  const [fix] = fixesOf(text);
  expect([fix.pattern, conflictCount(fix.grammar)]).toEqual([pattern, 0]);
  const run = runLr(lrTable(fix.grammar, 'lalr1'), idsOf(fix.grammar, input));
  expect(bracketed(fix.grammar, flatten(run.tree))).toBe(tree);
});

test('the dangling else has a declaration and a rewrite', () => {
  const fixes = fixesOf('S -> i S | i S e S | s');
  expect(fixes.map(({ means, grammar }) => [means, conflictCount(grammar)])).toEqual([
    ['declarations', 0],
    ['rewrite', 0],
  ]);
  expect(fixes[0]).toMatchObject({
    declarations: { added: [{ names: ['i'] }, { names: ['e'] }] },
    rules: { added: [] },
  });
});

test.each([
  ['L -> L L | a', 'L -> L a | a'],
  ['S -> S S | ( S ) | ε', 'S -> S ( S ) | ε'],
  ['L -> L I | ε\nI -> a | ε', 'L -> L I | ε\nI -> a'],
  ['O -> L | ε\nL -> L a | ε', 'O -> L\nL -> L a | ε'],
  ['S -> L L\nL -> L a | ε', 'S -> L\nL -> L a | ε'],
  ['S -> A A\nA -> a | ε', 'S -> a a | a | ε'],
])('%j can be split two ways', (text, fixed) => {
  expect(fixesOf(text).map(({ grammar }) => printGrammar(grammar))).toEqual([`${fixed}\n`]);
});

test.each([
  ['no conflict', 'E -> E + id | id'],
  ['no ambiguity', 'S -> a S a | b S b | ε'],
  ['dropping either rule would lose sentences', 'S -> A x | B x | A y | B z\nA -> a | c\nB -> a | b'],
  ['always shifting would refuse a b', 'S -> a S b S | b S a S | ε'],
])('nothing is offered: %s', (_, text) => {
  expect(fixesOf(text)).toEqual([]);
});

test('every fix keeps the language and lowers the number of conflicts, by Bison’s count too', () => {
  let fixes = 0;
  forAll(fc.oneof(anyGrammar, grammarWithPrecedence), (grammar) => {
    for (const fix of suggestFixes(grammar, budgets)) {
      fixes++;
      expect(sentencesUpTo(fix.grammar, 5)).toEqual(sentencesUpTo(grammar, 5));
      expect(conflictCount(fix.grammar)).toBeLessThanOrEqual(conflictCount(grammar) - fix.removes.length);
      if (bison && conflictCount(fix.grammar) === 0)
        expect(runBison(toYacc(fix.grammar)).unresolved).toEqual({ shiftReduce: 0, reduceReduce: 0 });
    }
  });
  expect(fixes).toBeGreaterThan(10);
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
