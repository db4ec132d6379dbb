import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LR_METHODS } from '../../src/analysis/lr/table.ts';
import { growth } from '../../src/compare/growth.ts';
import { costOf } from '../../src/compare/input-cost.ts';
import { fitPolynomial } from '../../src/compare/polynomial.ts';
import { sizesOf } from '../../src/compare/sizes.ts';
import { range } from '../../src/grammar/collections.ts';
import { unambiguousTwin } from '../../src/rewrite/twin/twin.ts';
import { BUDGETS } from '../rewrite/support.ts';
import { grammarOf, textbookCases } from '../support/grammars.ts';
import { ambiguousOperators, exponentialStates, layeredOperators } from './families.ts';

const ambiguous = grammarOf('%left +\n%left *\nE -> E + E | E * E | ( E ) | id');
const layered = unambiguousTwin(ambiguous, BUDGETS).grammar;

test('two operators: 10 states and 34 filled cells against 12 and 45', () => {
  expect(sizesOf(ambiguous, BUDGETS)).toMatchObject({
    productions: 4,
    nonterminals: 1,
    lr: { slr1: { states: 10, cells: 70, filledCells: 34 } },
    classes: { slr1: false },
  });
  expect(sizesOf(layered, BUDGETS)).toMatchObject({
    productions: 6,
    nonterminals: 3,
    lr: { slr1: { states: 12, items: 34, cells: 108, filledCells: 45 } },
    classes: { slr1: true },
  });
  expect(sizesOf(layered, { lr1States: 5 }).lr.lr1).toBeNull();
});

test.each(textbookCases)('the sizes of $name are those of its tables', (example) => {
  const { lr } = sizesOf(grammarOf(example.grammar), BUDGETS);
  for (const method of LR_METHODS) {
    const rows = example.tables[method];
    expect(lr[method]).toMatchObject({ states: rows.length, filledCells: rows.flatMap(Object.keys).length });
  }
});

test('the layers cost unit reductions', () => {
  expect(costOf(ambiguous, 'id + id * id')).toMatchObject({ steps: 11, unitReductions: 0, treeNodes: 10 });
  expect(costOf(layered, 'id + id * id')).toMatchObject({ steps: 14, unitReductions: 3, treeNodes: 13 });
  expect(costOf(layered, ['id', '+'])).toBeNull();
});

test('n operators, ambiguous', () => {
  const { states, filledCells } = growth(ambiguousOperators, 1, 6, BUDGETS).lr.slr1;
  expect([states.closedForm.text, filledCells.values]).toEqual(['2n + 6', [22, 34, 48, 64, 82, 102]]);
});

test.each([
  ['as written', layeredOperators],
  ['as the twin', (n) => unambiguousTwin(ambiguousOperators(n), BUDGETS).grammar],
])('n operators, layered %s', (_, family) => {
  const { states, filledCells } = growth(family, 1, 6, BUDGETS).lr.slr1;
  expect([states.closedForm.text, filledCells.values]).toEqual(['3n + 6', [27, 45, 66, 90, 117, 147]]);
  expect(filledCells.closedForm.text).toBe('(3n² + 27n + 24)/2');
});

test('exponentially many states get no closed form', () => {
  const { productions, lr, sizes } = growth(exponentialStates, 2, 7, { lr1States: 200 });
  expect(productions.closedForm.text).toBe('2n² − n');
  expect(lr.slr1.states).toEqual({ values: [10, 23, 50, 107, 230, 499], closedForm: undefined });
  expect(sizes.every(({ classes }) => classes.slr1)).toBe(true);
  expect([lr.lr1.states.values.at(-1), lr.lr1.states.closedForm]).toEqual([null, undefined]);
});

test('a polynomial is recovered from two further points, and not from fewer or from a wrong one', () => {
  const coefficients = fc
    .array(fc.integer({ min: -9, max: 9 }), { minLength: 1, maxLength: 5 })
    .filter((list) => list.at(-1) !== 0);
  fc.assert(
    fc.property(coefficients, fc.nat(5), (numerators, from) => {
      const values = range(from, from + numerators.length + 2).map((n) =>
        numerators.reduceRight((sum, value) => sum * n + value),
      );
      expect(fitPolynomial(from, values)).toMatchObject({ numerators, denominator: 1, confirmedBy: 2 });
      expect(fitPolynomial(from, values.slice(0, -1))).toBeUndefined();
      expect(fitPolynomial(from, values.with(-1, values.at(-1) + 1))).toBeUndefined();
    }),
  );
});
