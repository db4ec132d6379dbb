import type { Action } from '../analysis/lr/action.ts';
import type { LrTable } from '../analysis/lr/table.ts';
import type { Choices } from '../explain/choices.ts';
import { differingNodes, type ShortForm, shortForm, type TreePair } from '../explain/short-form.ts';
import { type Grammar, namesOf } from '../grammar/model.ts';
import type { FlatTree } from '../parsing/tree.ts';
import { type LrTraceRow, lrTraceRows } from './traces.ts';

/** Two trees with the same leaves, and in each the nodes that the other lacks. */
interface Contrast {
  readonly trees: TreePair;
  readonly marked: readonly [readonly number[], readonly number[]];
}

/** One sentence with two trees: cut down to where they differ, and whole. */
export interface Witness {
  readonly short: Omit<ShortForm, 'trees'> & Contrast;
  readonly whole: Contrast;
}

function contrastOf(grammar: Grammar, trees: TreePair): Contrast {
  return { trees, marked: differingNodes(grammar, trees) };
}

export function witnessOf(grammar: Grammar, trees: TreePair, position?: number): Witness {
  const short = shortForm(grammar, trees, position);
  return { short: { ...short, ...contrastOf(grammar, short.trees) }, whole: contrastOf(grammar, trees) };
}

/** A parse up to a conflict, and how it goes on after each choice. */
export interface ForkReport {
  readonly shared: readonly LrTraceRow[];
  readonly branches: readonly {
    readonly action: Action;
    readonly isChosen: boolean;
    readonly outcome: 'accepted' | 'rejected' | 'undecided';
    readonly names: readonly string[];
    readonly rows: readonly LrTraceRow[];
    readonly tree?: FlatTree;
  }[];
}

export function forkReport(
  { grammar }: LrTable,
  { shared, continuations }: Choices,
  maxRows: number,
  inputNames?: readonly string[],
): ForkReport {
  return {
    shared: lrTraceRows(shared, maxRows),
    branches: continuations.map(({ action, isChosen, outcome, tokens, steps, tree }) => ({
      action,
      isChosen,
      outcome,
      names: inputNames ?? namesOf(grammar, tokens),
      rows: lrTraceRows(steps, maxRows).map((row) => ({ ...row, step: row.step + shared.length })),
      tree,
    })),
  };
}
