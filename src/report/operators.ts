import { members } from '../analysis/bitset.ts';
import { type Ladder, operatorLadders } from '../analysis/operators/levels.ts';
import {
  type Clash,
  clashesOf,
  nonOperatorProductions,
  operatorTable,
  type PrecedenceRelation,
  relationsBetween,
} from '../analysis/operators/relations.ts';
import { range } from '../grammar/collections.ts';
import { type Grammar, nonterminalsOf, type ProductionId, type SymbolId } from '../grammar/model.ts';
import type { Budgets } from '../notation/settings.ts';
import { type OperatorRun, runOperatorPrecedence } from '../parsing/operator-run.ts';
import type { InputOutcome } from './input-outcome.ts';
import { WINDOW } from './traces.ts';

export interface OperatorReport {
  readonly ladders: readonly Ladder[];
  /** One production that keeps it from being an operator grammar. */
  readonly obstacle?: ProductionId;
  readonly table?: {
    readonly sets: readonly {
      readonly symbol: SymbolId;
      readonly leading: readonly SymbolId[];
      readonly trailing: readonly SymbolId[];
    }[];
    /** By left terminal, then right. */
    readonly cells: readonly (readonly (readonly PrecedenceRelation[])[])[];
    readonly clashes: readonly Clash[];
    /** Stacks hold their top `WINDOW` symbols. */
    readonly traces: readonly (OperatorRun & { readonly names: readonly string[] })[];
  };
}

const MAX_TRACES = 4;
export const MAX_TERMINALS = 80;

export function operatorReport(
  grammar: Grammar,
  inputs: readonly Pick<InputOutcome, 'tokens' | 'names'>[],
  { traceSteps }: Budgets,
): OperatorReport {
  // A real grammar has many lists of one operator, which would bury its expressions.
  const ladders = operatorLadders(grammar).toSorted(
    (left, right) => right.levels.flat().length - left.levels.flat().length,
  );
  const table = grammar.terminalCount <= MAX_TERMINALS ? operatorTable(grammar) : undefined;
  if (!table) return { ladders, obstacle: nonOperatorProductions(grammar)[0] };
  const terminals = range(0, grammar.terminalCount);
  return {
    ladders,
    table: {
      sets: nonterminalsOf(grammar).map((symbol) => ({
        symbol,
        leading: members(table.leading[symbol]),
        trailing: members(table.trailing[symbol]),
      })),
      cells: terminals.map((left) => terminals.map((right) => relationsBetween(table, left, right))),
      clashes: clashesOf(table),
      traces: inputs.slice(0, MAX_TRACES).map(({ tokens, names }) => {
        const run = runOperatorPrecedence(table, tokens, traceSteps);
        return { ...run, names, steps: run.steps.map((step) => ({ ...step, stack: step.stack.slice(-WINDOW) })) };
      }),
    },
  };
}
