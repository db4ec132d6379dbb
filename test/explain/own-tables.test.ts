import fc from 'fast-check';
import { expect, test } from 'vitest';
import { conflictsOf } from '../../src/analysis/lr/conflicts.ts';
import { coreOf } from '../../src/analysis/lr/lr1.ts';
import { lrTable, ownTable } from '../../src/analysis/lr/table.ts';
import { explainConflicts } from '../../src/explain/conflicts.ts';
import { terminalsOf } from '../../src/grammar/model.ts';
import { allRuns } from '../../src/parsing/all-runs.ts';
import { runLl } from '../../src/parsing/ll-run.ts';
import { runLr } from '../../src/parsing/lr-run.ts';
import { explainedConflicts } from '../../src/report/explained-conflicts.ts';
import { inlineSets } from '../../src/report/named-sets.ts';
import { budgets, grammarOf, idsOf } from '../support/grammars.ts';
import { yaccText } from '../support/random-yacc.ts';
import { expectTrueExplanation, sentenceOf } from './support.ts';

const yacc = (rules) => grammarOf(`%%\n${rules}`, 'g.y');
const kindsOf = (grammar) => explainConflicts(ownTable(grammar), budgets).map(({ kind }) => kind);

/** The cells in which two accepting runs on one short input part. */
function ambiguousCells(table) {
  const cells = new Set();
  const inputs = [[]];
  for (const tokens of inputs) {
    const [first, ...others] = allRuns(table, tokens, { maxRuns: 4, maxSteps: 150, acceptedOnly: true }).runs;
    for (const { steps } of others) {
      const { stack, position } = steps.find((step, index) => step !== first.steps[index]);
      cells.add(`${stack.state} ${tokens[position] ?? table.grammar.end}`);
    }
    if (tokens.length < 3) for (const terminal of terminalsOf(table.grammar)) inputs.push([...tokens, terminal]);
  }
  return cells;
}

test.each([
  ['lalr', true],
  ['ielr', false],
  ['ielr', true],
  ['canonical-lr', true],
])('no run contradicts the explanations of lr.type %s, with $ in rules: %s', (type, withEnd) => {
  fc.assert(
    fc.property(yaccText({ type, withEnd }), (text) => {
      const grammar = grammarOf(text, 'g.y');
      const table = ownTable(grammar);
      const ambiguous = ambiguousCells(table);
      for (const explanation of explainConflicts(table, budgets)) {
        const { conflict, kind, exhaustive } = explanation;
        expectTrueExplanation(table, explanation);
        if (kind !== 'ambiguity' && ambiguous.has(`${conflict.state} ${conflict.terminal}`))
          expect([kind, exhaustive]).toEqual(['unknown', false]);
        if (kind !== 'method' || type !== 'lalr') continue;
        const canonical = lrTable(grammar, 'lr1', budgets.lr1States);
        const cells = conflictsOf(canonical).map(({ state, terminal }) => [
          coreOf(canonical.automaton, state),
          terminal,
        ]);
        expect(cells).not.toContainEqual([conflict.state, conflict.terminal]);
      }
      expect(() => explainedConflicts(table, budgets, inlineSets())).not.toThrow();
    }),
    { numRuns: Number(process.env.FC_RUNS ?? 25) },
  );
});

test('a rule with and without the end-of-file token gives one input two trees', () => {
  expect(kindsOf(yacc("s: 'a' | 'a' YYEOF;"))).toEqual(['ambiguity']);
  expect(kindsOf(yacc("s: 'a' | s YYEOF;"))).toEqual(['ambiguity']);
});

test('two trees that differ in how often they match the end are not ruled out', () => {
  const [{ kind, exhaustive }] = explainConflicts(ownTable(yacc("s: p 'x' | q 'x' YYEOF; p: 'a'; q: 'a';")), budgets);
  expect(kind === 'ambiguity' || (kind === 'unknown' && !exhaustive)).toBe(true);
});

test('an example ends a statement with its token, not with the end of the file, where more must follow', () => {
  const grammar = yacc("s: '{' e end '}'; end: YYEOF | ';'; e: e '+' e | 'n';");
  const [{ examples }] = explainConflicts(ownTable(grammar), budgets);
  expect(sentenceOf(grammar, examples[0].tree)).toEqual(idsOf(grammar, '{ n + n + n ; }'));
});

test('no parser matches the end of the input for ever', () => {
  const grammar = yacc("s: YYEOF s | 'a' YYEOF YYEOF;");
  const table = ownTable(grammar);
  expect(runLr(table, []).outcome).toBe('loops');
  expect(runLl(grammar, [], 1000).map(({ action }) => action.kind)).toEqual(['expand', 'match', 'error']);
  const tokens = idsOf(grammar, 'a');
  expect(runLr(table, tokens).steps.at(-1)).toMatchObject({ position: 1, action: { kind: 'accept' } });
  expect(runLl(grammar, tokens, 1000).at(-1)).toMatchObject({ position: 1, action: { kind: 'accept' } });
  expect(allRuns(table, tokens, { maxRuns: 9, maxSteps: 99 })).toMatchObject({
    complete: true,
    runs: [{ outcome: 'accepted' }],
  });
});
