import { lrTable } from '../analysis/lr/table.ts';
import type { Grammar, SymbolId } from '../grammar/model.ts';
import type { Budgets } from '../notation/settings.ts';
import { type Parse, parse } from '../parsing/parse.ts';
import { type Input, suggestTerminal, tokenize, UNKNOWN_TOKEN } from '../parsing/tokenize.ts';
import type { FlatTree } from '../parsing/tree.ts';
import { type LrTrace, lrTrace } from './traces.ts';

/** What the grammar makes of an input, and beside it what the resolved LALR(1) parser does. */
export interface InputOutcome {
  readonly tokens: readonly SymbolId[];
  readonly names: readonly string[];
  readonly parse: Parse;
  readonly resolved: LrTrace;
  /** A suggestion, where the input fails at a word that is no terminal. */
  readonly unknownWordHint?: string;
}

export function inputOutcome(grammar: Grammar, input: Input, budgets: Budgets): InputOutcome {
  const { tokens, names } = tokenize(grammar, input);
  const result = parse(grammar, tokens, budgets.parseSteps, budgets.trees);
  const isUnknown = result.outcome === 'rejected' && tokens[result.at] === UNKNOWN_TOKEN;
  return {
    tokens,
    names,
    parse: result,
    resolved: lrTrace(lrTable(grammar, 'lalr1'), tokens, budgets),
    unknownWordHint: isUnknown ? suggestTerminal(grammar, names[result.at]) : undefined,
  };
}

/** The resolved parser's tree is always among them. Large trees are fewer, so that the page stays usable. */
export function chosenTrees(
  { parse: result, resolved }: InputOutcome,
  budgets: Budgets,
): { tree: FlatTree; isResolved: boolean }[] {
  const chosen = resolved.tree?.join();
  const found = result.outcome === 'accepted' ? result.trees : [];
  const all = resolved.tree && !found.some((tree) => tree.join() === chosen) ? [resolved.tree, ...found] : found;
  const isLarge = all.some(({ length }) => length > budgets.treeNodes / 2);
  const ranked = isLarge
    ? all.toSorted((left, right) => Number(right.join() === chosen) - Number(left.join() === chosen))
    : all;
  return ranked.slice(0, isLarge ? Math.ceil(budgets.trees / 4) : budgets.trees).map((tree) => ({
    tree,
    isResolved: tree.join() === chosen,
  }));
}
