import fc from 'fast-check';
import { expect, test } from 'vitest';
import { conflictsOf } from '../../src/analysis/lr/conflicts.ts';
import { ALL_LR_METHODS, actionsAt, LR_METHODS, lrTable } from '../../src/analysis/lr/table.ts';
import { explainConflicts } from '../../src/explain/conflicts.ts';
import { conflictGroups } from '../../src/explain/groups.ts';
import { explainLl1Conflicts } from '../../src/explain/ll1.ts';
import { differingNodes, shortForm } from '../../src/explain/short-form.ts';
import { ambiguityVerdict } from '../../src/explain/verdict.ts';
import { usefulness } from '../../src/grammar/usefulness.ts';
import { earley } from '../../src/parsing/earley.ts';
import { countTrees, someTrees } from '../../src/parsing/forest.ts';
import { unflatten } from '../../src/parsing/tree.ts';
import { checkedYield, sentencesUpTo } from '../support/brute-force.ts';
import { budgets, idsOf } from '../support/grammars.ts';
import { anyGrammar, forAll, grammarWithPrecedence } from '../support/random-grammars.ts';
import { expectTrueExplanation, isResolved, parseOf, sentenceOf } from './support.ts';

const grammars = fc.oneof(anyGrammar, grammarWithPrecedence);

/** Every sentence of up to five tokens, with its forest. */
function shortSentences(grammar) {
  return [...sentencesUpTo(grammar, 5)].map((text) => {
    const tokens = idsOf(grammar, text);
    return { tokens, forest: earley(grammar, tokens, 1e6).forest };
  });
}

test('every example is a sentence whose parses fork in that very cell, under every method', () => {
  forAll(grammars, (grammar) => {
    const isReduced = usefulness(grammar).usefulProductions.every(Boolean);
    for (const method of ALL_LR_METHODS) {
      const table = lrTable(grammar, method, budgets.lr1States);
      const explanations = explainConflicts(table, budgets);
      for (const explanation of explanations) expectTrueExplanation(table, explanation);
      if (isReduced) expect(explanations.filter((one) => !one.examples[0])).toEqual([]);
      expect(conflictGroups(table, budgets).flatMap(({ members }) => members)).toHaveLength(conflictsOf(table).length);
    }
  });
});

test('a conflict is blamed on the method exactly when a stronger table has none there', () => {
  forAll(grammars, (grammar) => {
    const canonical = lrTable(grammar, 'lr1', budgets.lr1States);
    const clashes = (method, { state, terminal }) =>
      method === 'lr1'
        ? conflictsOf(canonical).some(
            (one) => canonical.automaton.cores[one.state] === state && one.terminal === terminal,
          )
        : actionsAt(lrTable(grammar, method), state, terminal).length > 1;
    const isProductive = usefulness(grammar).productive.every(Boolean);
    for (const weak of ['lr0', 'slr1', 'lalr1']) {
      for (const { conflict, method } of explainConflicts(lrTable(grammar, weak), budgets)) {
        if (method || isProductive) expect(method).toBe(LR_METHODS.find((one) => !clashes(one, conflict)));
      }
    }
  });
});

test('no short sentences contradict a diagnosis', () => {
  forAll(grammars, (grammar) => {
    const table = lrTable(grammar, 'lalr1');
    const explanations = explainConflicts(table, budgets);
    const byCell = new Map(explanations.map((one) => [`${one.conflict.state} ${one.conflict.terminal}`, one]));
    const taken = new Map();
    for (const { tokens, forest } of shortSentences(grammar)) {
      for (const tree of someTrees(forest, 4)) {
        let past = '';
        let position = 0;
        let isReal = true;
        for (const move of parseOf(table, tree)) {
          const [state, token, code] = move.split(' ');
          const explanation = byCell.get(`${state} ${token}`);
          if (explanation) {
            // Two parses with one past that see as far as the diagnosis says is enough must act alike.
            const { kind, exhaustive, examples } = explanation;
            const sight = { method: 1, lookahead: explanation.tokens }[kind] ?? 99;
            const key = `${past} ${tokens.slice(position, position + sight)}`;
            const isRival = (taken.get(key) ?? code) !== code;
            taken.set(key, code);
            if (isRival && kind !== 'ambiguity') expect([kind, exhaustive]).toEqual(['unknown', false]);
            if (isRival && isReal) expect((explanation.reached ?? examples)[0]?.reach).toBe('resolved');
          }
          past += code;
          isReal &&= isResolved(table, move);
          if (code[0] === 's') position++;
        }
      }
    }
  });
});

test('the verdict agrees with counting the trees of every short sentence', () => {
  forAll(anyGrammar, (grammar) => {
    const ambiguous = shortSentences(grammar).filter(({ forest }) => countTrees(forest) !== 1n);
    const shortest = Math.min(...ambiguous.map(({ tokens }) => tokens.length));
    const verdict = ambiguityVerdict(grammar, budgets);
    if (verdict.verdict !== 'ambiguous') return expect(ambiguous).toEqual([]);
    expect(verdict.trees[0]).not.toEqual(verdict.trees[1]);
    for (const tree of verdict.trees) expect(sentenceOf(grammar, tree)).toEqual(verdict.tokens);
    if (verdict.isShortest) expect(verdict.tokens.length).toBeLessThanOrEqual(shortest);
  });
});

test('a short form is two different trees with one root and one yield', () => {
  forAll(anyGrammar, (grammar) => {
    for (const { kind, examples } of explainConflicts(lrTable(grammar, 'lalr1'), budgets)) {
      if (kind !== 'ambiguity') continue;
      const { root, form, dot, trees } = shortForm(grammar, [examples[0].tree, examples[1].tree], examples[0].position);
      expect(trees[0]).not.toEqual(trees[1]);
      for (const tree of trees.map((flat) => unflatten(grammar, flat)))
        expect([tree.symbol, checkedYield(grammar, tree)]).toEqual([root, form]);
      if (dot < form.length) expect(form[dot]).toBe(examples[0].terminal);
      expect(differingNodes(grammar, trees).flat()).not.toEqual([]);
    }
  });
});

test('an LL(1) example is two leftmost derivations that part in that very cell', () => {
  forAll(anyGrammar, (grammar) => {
    for (const { conflict, causes, example } of explainLl1Conflicts(grammar, budgets)) {
      expect(causes).not.toEqual([]);
      if (usefulness(grammar).usefulProductions.every(Boolean)) expect(example).toBeDefined();
      if (!example) continue;
      const { trees, node, position } = example;
      const sentences = trees.map((tree) => [...sentenceOf(grammar, tree), grammar.end]);
      expect(trees[0].slice(0, node)).toEqual(trees[1].slice(0, node));
      expect(conflict.productions.filter((one) => one === trees[0][node] || one === trees[1][node])).toHaveLength(2);
      expect(trees[0].slice(0, node).filter((entry) => entry < 0)).toHaveLength(position);
      expect(sentences.map((tokens) => tokens[position])).toEqual([conflict.terminal, conflict.terminal]);
      if (causes[0].kind === 'ambiguity') expect(sentences[0]).toEqual(sentences[1]);
    }
  });
});
