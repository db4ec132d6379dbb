import { lrTable } from '../analysis/lr/table.ts';
import type { Grammar } from '../grammar/model.ts';
import { unlessTooLarge } from '../grammar/past-limit.ts';
import { runLr } from '../parsing/lr-run.ts';
import { tokenize } from '../parsing/tokenize.ts';
import { type FlatTree, flatten } from '../parsing/tree.ts';
import { isUnitRule } from '../rewrite/unit.ts';

export interface InputCost {
  /** Shifts, reductions and the accept. */
  readonly steps: number;
  readonly reductions: number;
  /** By a production `A → B`. */
  readonly unitReductions: number;
  /** Inner nodes and tokens. */
  readonly treeNodes: number;
  readonly tree: FlatTree;
}

/** What the resolved LALR(1) parser spends on an input, as text or as terminals' names. Null if it does not accept it. */
export function costOf(grammar: Grammar, input: string | readonly string[]): InputCost | null {
  const run = unlessTooLarge(() => runLr(lrTable(grammar, 'lalr1'), tokenize(grammar, input).tokens));
  if (!run?.tree) return null;
  const tree = flatten(run.tree);
  const productions = tree.filter((entry) => entry >= 0);
  return {
    steps: run.steps.length,
    reductions: productions.length,
    unitReductions: productions.filter((production) => isUnitRule(grammar, production)).length,
    treeNodes: tree.length,
    tree,
  };
}
