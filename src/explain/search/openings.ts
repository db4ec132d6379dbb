import TinyQueue from 'tinyqueue';
import { has } from '../../analysis/bitset.ts';
import type { ItemId } from '../../analysis/lr/items.ts';
import { leadingSymbols } from '../../analysis/sets.ts';
import { shortestYields } from '../../analysis/shortest.ts';
import { getOrCreate } from '../../grammar/collections.ts';
import { memoize } from '../../grammar/memoize.ts';
import type { Grammar, SymbolId } from '../../grammar/model.ts';
import { leaves, type Tree } from '../../parsing/tree.ts';
import { cornerItems } from './corners.ts';
import { itemFacts, nextTerminals } from './item-facts.ts';

interface Opening {
  readonly symbol: SymbolId;
  readonly cost: number;
  /** Its nonterminal leaves stand for their shortest strings. */
  readonly tree: Tree;
}

const openingsOf = memoize((_: Grammar) => new Map<SymbolId, Map<SymbolId, Opening>>());

/** For each symbol that has one, its shortest string that begins with the terminal. */
function openings(grammar: Grammar, terminal: SymbolId): ReadonlyMap<SymbolId, Opening> {
  return getOrCreate(openingsOf(grammar), terminal, () => {
    const best = new Map<SymbolId, Opening>();
    const queue = new TinyQueue<Opening>(
      [{ symbol: terminal, cost: 1, tree: { symbol: terminal } }],
      (left, right) => left.cost - right.cost,
    );
    for (let next = queue.pop(); next; next = queue.pop()) {
      if (best.has(next.symbol)) continue;
      best.set(next.symbol, next);
      for (const item of cornerItems(grammar)[next.symbol]) {
        const { production, head, before, rest, restCost } = itemFacts(grammar)[item];
        if (best.has(head)) continue;
        const children = [...leaves(before.slice(0, -1)), next.tree, ...leaves(rest)];
        queue.push({ symbol: head, cost: next.cost + restCost, tree: { symbol: head, production, children } });
      }
    }
    return best;
  });
}

/** The shortest way for the rest of an item to begin with the terminal, as a tree for each symbol. */
export function restBeginningWith(
  grammar: Grammar,
  item: ItemId,
  terminal: SymbolId,
): { readonly cost: number; readonly trees: readonly Tree[] } | undefined {
  if (!has(nextTerminals(grammar)(item), terminal)) return undefined;
  const { rest, restCost } = itemFacts(grammar)[item];
  let best: { cost: number; trees: Tree[] } | undefined;
  for (const [index, symbol] of leadingSymbols(grammar, rest).entries()) {
    const opening = openings(grammar, terminal).get(symbol);
    if (!opening) continue;
    const cost = restCost - shortestYields(grammar).cost[symbol] + opening.cost;
    if (cost < (best?.cost ?? Number.POSITIVE_INFINITY)) best = { cost, trees: leaves(rest).with(index, opening.tree) };
  }
  return best;
}
