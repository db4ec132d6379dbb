/** In a body, `$` matches the end of the input: no token can follow it, and `a` and `a $` are the same input. */
import { shortestYields } from '../../analysis/shortest.ts';
import { occurrences } from '../../grammar/lookup.ts';
import { memoize } from '../../grammar/memoize.ts';
import type { Grammar, SymbolId } from '../../grammar/model.ts';
import { groundingProductions } from '../../grammar/usefulness.ts';
import { leaves, type Tree } from '../../parsing/tree.ts';

export function hasEndInRules(grammar: Grammar): boolean {
  return occurrences(grammar)[grammar.end].length > 0;
}

/** By symbol, a tree that needs no more input, if it has one. Its nonterminal leaves stand for the empty string. */
const closingTrees = memoize((grammar: Grammar): readonly (Tree | undefined)[] => {
  const { cost } = shortestYields(grammar);
  const trees = leaves([...cost.keys()]).map((leaf) =>
    leaf.symbol === grammar.end || cost[leaf.symbol] === 0 ? leaf : undefined,
  );
  for (const [symbol, production] of groundingProductions(grammar, [grammar.end])) {
    const children = grammar.productions[production].body.map((part) => trees[part] as Tree);
    trees[symbol] ??= { symbol, production, children };
  }
  return trees;
});

/** A tree for each symbol, if they can all stand at the end of the input. */
export function closingOf(grammar: Grammar, symbols: readonly SymbolId[]): Tree[] | undefined {
  const trees = closingTrees(grammar);
  return symbols.every((symbol) => trees[symbol]) ? symbols.map((symbol) => trees[symbol] as Tree) : undefined;
}

/** Every tree of a sentence has as many `$` as any other, so two trees of one input have the same leaves. */
export const endsAlike = memoize((grammar: Grammar): boolean => {
  if (!hasEndInRules(grammar)) return true;
  const { productions, symbols, end, terminalCount } = grammar;
  const counts = symbols.map((_, symbol): number => (symbol < terminalCount ? +(symbol === end) : Number.NaN));
  const countOf = (body: readonly SymbolId[]): number => body.reduce((sum: number, symbol) => sum + counts[symbol], 0);
  for (const [symbol, production] of groundingProductions(grammar, [...symbols.keys()].slice(0, terminalCount)))
    counts[symbol] = countOf(productions[production].body);
  return productions.every(({ head, body }) => Number.isNaN(countOf(body)) || countOf(body) === counts[head]);
});
