import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isInClass } from '../../src/analysis/classes.ts';
import { conflictsOf, isSettled } from '../../src/analysis/lr/conflicts.ts';
import { lrTable } from '../../src/analysis/lr/table.ts';
import { runLr } from '../../src/parsing/lr-run.ts';
import { parse } from '../../src/parsing/parse.ts';
import { unflatten } from '../../src/parsing/tree.ts';
import { resolvedGrammar, rewriteDanglingElse } from '../../src/rewrite/twin/resolve.ts';
import { unambiguousTwin } from '../../src/rewrite/twin/twin.ts';
import { sentencesUpTo } from '../support/brute-force.ts';
import { grammarOf, idsOf } from '../support/grammars.ts';
import { anyGrammar, grammarWithPrecedence } from '../support/random-grammars.ts';
import { spansOf } from '../support/trees.ts';
import { BUDGETS, bareOperatorGrammar, linesOf, operatorGrammar, readBack } from './support.ts';

const twinOf = (text) => unambiguousTwin(grammarOf(text), BUDGETS);

/** The twin has the parser's sentences and no others, one tree for each, and the parser's groups. */
function expectAgreement(reference, twin, maxLength, sameGroups = true) {
  const table = lrTable(reference, 'lalr1');
  const accepted = [...sentencesUpTo(reference, maxLength)]
    .map((sentence) => [sentence, runLr(table, idsOf(reference, sentence)).tree])
    .filter(([, tree]) => tree);
  expect([...sentencesUpTo(twin, maxLength)].sort()).toEqual(accepted.map(([sentence]) => sentence).sort());
  for (const [sentence, tree] of accepted) {
    const { treeCount, trees } = parse(twin, idsOf(twin, sentence), 1e6, 1);
    expect(treeCount, sentence).toBe(1n);
    const spans = spansOf(unflatten(twin, trees[0]));
    if (sameGroups) expect(spans, sentence).toEqual(spansOf(tree));
    else expect(spansOf(tree), sentence).toEqual(expect.arrayContaining(spans));
  }
}

describe('the twin as a textbook writes it', () => {
  const LAYERED = ['E -> E + T | T', 'T -> T * F | F', 'F -> ( E ) | id'];
  test.each([
    ['%left +\n%left *\nE -> E + E | E * E | ( E ) | id', LAYERED],
    ['E -> E * E | E + E | ( E ) | id', LAYERED],
    ['E -> E op E | ( E ) | id\nop -> + | *', LAYERED],
    ['%left + -\n%right ^\nE -> E + E | E - E | E ^ E | id', ['E -> E + T | E - T | T', 'T -> F ^ T | F', 'F -> id']],
    ['%nonassoc <\nE -> E < E | id', ['E -> T < T | T', 'T -> id']],
    ['%left -\n%right NEG\nE -> E - E | - E %prec NEG | id', ['E -> E - T | T', 'T -> - T | id']],
    ['S -> i S e S | i S | a', ['S -> M | U', 'M -> i M e M | a', 'U -> i M e U | i S']],
    ['S -> i S | i S e S | w S | a', ['S -> M | U', 'M -> i M e M | w M | a', 'U -> i S | i M e U | w U']],
    ['S -> i S O | a\nO -> e S | ε', ['S -> M | U', 'M -> i M e M | a', 'U -> i S | i M e U']],
  ])('%s', (text, lines) => {
    expect(linesOf(twinOf(text).grammar)).toEqual(lines);
  });

  test.each([
    ['a loose prefix operator', '%left +\n%right not\n%left *\nE -> E + E | not E | E * E | x'],
    ['a loose postfix operator', '%left +\n%left !\n%left *\nE -> E + E | E ! | E * E | x'],
    ['regular expressions', 'S -> S + S | S S | ( S ) | S * | a'],
    ['a conditional', '%right ?\n%left +\nE -> E ? E : E %prec ? | E + E | x'],
    ['statements and expressions', 'S -> I | W | x = E\nI -> i S | i S e S\nW -> w S\nE -> E + E | x'],
  ])('%s', (_, text) => {
    const { grammar, reference } = twinOf(text);
    expect(isInClass(grammar, 'lalr1', 0)).toBe(true);
    expectAgreement(reference, grammar, 7);
  });
});

test('says what it assumed, and nothing when all is declared', () => {
  expect(twinOf('E -> E * E | E + E | id').assumptions).toEqual([
    expect.stringMatching(/assumed.*\+ \(left\); \* \(left\)/),
  ]);
  expect(twinOf('%left +\nE -> E + E | E * E | id').assumptions).toEqual([expect.stringMatching(/shifts/)]);
  expect(twinOf('%left +\nE -> E + E | id').assumptions).toEqual([]);
});

test('says why where there is no twin', () => {
  expect(twinOf('S -> a S a | a')).toMatchObject({ cause: 'no-rewrite', reason: expect.stringContaining('S → a') });
  expect(twinOf('S -> A | B\nA -> a\nB -> a')).toMatchObject({ cause: 'no-rewrite' });
  expect(twinOf('S -> S x | S y')).toMatchObject({ cause: 'empty-language' });
  expect(twinOf('S -> a S | b')).toMatchObject({ outcome: 'unchanged' });
  expect(twinOf('S -> a A d | b B d | a B f | b A f\nA -> c\nB -> c').reason).toContain('LR(1)');
  const grammar = grammarOf('E -> E + E | E * E | id');
  expect(unambiguousTwin(grammar, { ...BUDGETS, rewriteProductions: 1 })).toMatchObject({ cause: 'too-large' });
});

test('refuses an assumed order that would lose a sentence', () => {
  const reason = expect.stringContaining('a a c c c');
  expect(twinOf('S -> c | a S S | S c b')).toMatchObject({ cause: 'no-rewrite', reason });
});

test('takes no name that the grammar has', () => {
  const { grammar, reference } = twinOf('%left +\n%left T\nE -> E + E | E T E | E1\nE1 -> F | E2');
  expectAgreement(reference, readBack(grammar), 5);
});

test('agrees with the resolved parser on any operator grammar', () => {
  fc.assert(
    fc.property(operatorGrammar, (grammar) => {
      const twin = unambiguousTwin(grammar, BUDGETS);
      fc.pre(twin.outcome === 'rewritten');
      expectAgreement(grammar, readBack(twin.grammar), 6);
    }),
  );
});

test('an assumed order loses no sentence', () => {
  fc.assert(
    fc.property(bareOperatorGrammar, (grammar) => {
      const twin = unambiguousTwin(grammar, BUDGETS);
      fc.pre(twin.outcome === 'rewritten');
      expectAgreement(twin.reference, twin.grammar, 6);
      expect(sentencesUpTo(twin.grammar, 6)).toEqual(sentencesUpTo(grammar, 6));
    }),
    { numRuns: 40 },
  );
});

test('any resolved parser has its grammar', () => {
  fc.assert(
    fc.property(fc.oneof(anyGrammar, grammarWithPrecedence), (grammar) => {
      const result = resolvedGrammar(grammar, BUDGETS);
      const written = result.cause === 'empty-language' ? grammarOf('S -> S') : readBack(result.grammar);
      expectAgreement(grammar, written, 4, false);
    }),
    { numRuns: 300 },
  );
});

test('the dangling else alone leaves the other conflicts and their declarations', () => {
  const grammar = grammarOf('%left +\nS -> i E S | i E S e S | a\nE -> E + E | - E %prec + | x');
  const fixed = readBack(rewriteDanglingElse(grammar, BUDGETS).grammar);
  expect(conflictsOf(lrTable(fixed, 'lalr1')).map(isSettled)).toEqual([true, true]);
  expect(sentencesUpTo(fixed, 8)).toEqual(sentencesUpTo(grammar, 8));
  expect(rewriteDanglingElse(grammarOf('E -> E + E | x'), BUDGETS).outcome).toBe('unchanged');
});
