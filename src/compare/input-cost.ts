import type { Grammar } from '../grammar/model.ts';
import { unlessTooLarge } from '../grammar/past-limit.ts';
import { QUICK_RUN, runParser } from '../parsing/parser.ts';
import { tokenize } from '../parsing/tokenize.ts';
import type { FlatTree } from '../parsing/tree.ts';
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

/** What an LR parser spends on building the tree that the grammar's own parser does. Null if that does not accept the input. */
export function costOf(grammar: Grammar, input: string | readonly string[]): InputCost | null {
  const tree = unlessTooLarge(() => runParser(grammar, tokenize(grammar, input).tokens, QUICK_RUN).tree);
  if (!tree) return null;
  const productions = tree.filter((entry) => entry >= 0);
  return {
    steps: tree.length + 1,
    reductions: productions.length,
    unitReductions: productions.filter((production) => isUnitRule(grammar, production)).length,
    treeNodes: tree.length,
    tree,
  };
}
