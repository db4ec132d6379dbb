import fc from 'fast-check';
import { expect, test } from 'vitest';
import { has, members } from '../../src/analysis/bitset.ts';
import { isInClass } from '../../src/analysis/classes.ts';
import { isConflictFree } from '../../src/analysis/lr/conflicts.ts';
import { lr1Automaton } from '../../src/analysis/lr/lr1.ts';
import { lrTable } from '../../src/analysis/lr/table.ts';
import { cycles, leftRecursions } from '../../src/analysis/recursion.ts';
import { reasonsFor } from '../../src/analysis/set-reasons.ts';
import { firstSets, followSets, nullable } from '../../src/analysis/sets.ts';
import { namesOf, nonterminalsOf, productionText } from '../../src/grammar/model.ts';
import { grammarOf } from '../support/grammars.ts';
import { anyGrammar, reducedGrammar } from '../support/random-grammars.ts';

test('the lookaheads of every LALR(1) item are those of the LR(1) states that merge into it', () => {
  fc.assert(
    fc.property(reducedGrammar, (grammar) => {
      const canonical = lr1Automaton(grammar, 10_000);
      const lalr = lrTable(grammar, 'lalr1');
      const pairs = (items, sets) =>
        items.flatMap((item, index) => members(sets[index]).map((terminal) => `${item},${terminal}`));
      for (const state of lalr.automaton.states.keys()) {
        const merged = canonical.cores.flatMap((core, part) =>
          core === state ? pairs(canonical.items(part), canonical.lookaheads.ofItems(part)) : [],
        );
        expect(new Set(pairs(lalr.automaton.items(state), lalr.itemLookaheads(state)))).toEqual(new Set(merged));
      }
    }),
    { numRuns: 200 },
  );
});

test('the short cuts to the LR(1) class agree with the full table', () => {
  fc.assert(
    fc.property(anyGrammar, (grammar) => {
      expect(isInClass(grammar, 'lr1', 10_000)).toBe(isConflictFree(lrTable(grammar, 'lr1', 10_000)));
    }),
    { numRuns: 500 },
  );
});

test('a spent LR(1) budget leaves the class open, whatever was asked before', () => {
  const grammar = grammarOf('S -> a A d | b B d | a B f | b A f\nA -> c\nB -> c');
  expect([13, 14, 13].map((budget) => isInClass(grammar, 'lr1', budget))).toEqual([null, true, null]);
});

test('every member of FIRST and FOLLOW has a chain of true reasons that ends', () => {
  fc.assert(
    fc.property(anyGrammar, (grammar) => {
      const vanish = (symbols) => symbols.every((symbol) => nullable(grammar)[symbol]);
      const check = (set, symbol, terminal, depth) => {
        expect(depth).toBeLessThan(20);
        if (symbol < grammar.terminalCount) return expect(symbol).toBe(terminal);
        const [[reason], ...others] = [...reasonsFor(grammar, set)[symbol]].filter(([, set]) => has(set, terminal));
        expect(others).toEqual([]);
        if (reason.kind === 'start') return expect([symbol, terminal]).toEqual([grammar.start, grammar.end]);
        const { head, body } = grammar.productions[reason.production];
        if (reason.kind === 'begins') {
          expect(head === symbol && vanish(body.slice(0, reason.index))).toBe(true);
          return check('first', body[reason.index], terminal, depth + 1);
        }
        expect(body[reason.index] === symbol && vanish(body.slice(reason.index + 1, reason.next))).toBe(true);
        return reason.kind === 'ends'
          ? check('follow', head, terminal, depth + 1)
          : check('first', body[reason.next], terminal, depth + 1);
      };
      for (const symbol of nonterminalsOf(grammar)) {
        for (const terminal of members(firstSets(grammar)[symbol])) check('first', symbol, terminal, 0);
        for (const terminal of members(followSets(grammar)[symbol])) check('follow', symbol, terminal, 0);
      }
    }),
    { numRuns: 200 },
  );
});

test('left recursion is found behind nullable symbols, and a cycle only where all else can vanish', () => {
  const grammar = grammarOf('S -> N A x | y | C\nA -> S z\nN -> ε\nC -> N C N | c');
  const shown = (found) =>
    found.map(({ symbols, loop }) => [
      namesOf(grammar, symbols),
      loop.map((production) => productionText(grammar, production)),
    ]);
  expect(shown(leftRecursions(grammar))).toEqual([
    [
      ['S', 'A'],
      ['S → N A x', 'A → S z'],
    ],
    [['C'], ['C → N C N']],
  ]);
  expect(shown(cycles(grammar))).toEqual([[['C'], ['C → N C N']]]);
});

test('a chain of 20,000 nonterminals does not overflow the stack', () => {
  const grammar = grammarOf(
    `${Array.from({ length: 20_000 }, (_, index) => `N${index} -> N${index + 1}`).join('\n')}\nN20000 -> a`,
  );
  expect(namesOf(grammar, members(firstSets(grammar)[grammar.start]))).toEqual(['a']);
  expect(isInClass(grammar, 'lalr1', 1)).toBe(true);
});
