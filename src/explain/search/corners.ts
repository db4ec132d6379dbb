/** A left corner of a nonterminal is a symbol that can come first in a form that it derives, itself included. */
import { type Bitset, has, intersection, members } from '../../analysis/bitset.ts';
import { type ItemId, itemsOf } from '../../analysis/lr/items.ts';
import { reachSets } from '../../analysis/relation.ts';
import { leadingSymbols } from '../../analysis/sets.ts';
import { memoize } from '../../grammar/memoize.ts';
import type { Grammar, SymbolId } from '../../grammar/model.ts';
import { itemFacts } from './item-facts.ts';

/** By symbol, the items whose dot has just passed it, with nothing before it that cannot vanish. */
export const cornerItems = memoize((grammar: Grammar): readonly (readonly ItemId[])[] => {
  const found = grammar.symbols.map((): ItemId[] => []);
  for (const [production, { body }] of grammar.productions.entries()) {
    const initial = itemsOf(grammar).initial[production];
    if (!itemFacts(grammar)[initial].finishes) continue;
    for (const [index, symbol] of leadingSymbols(grammar, body).entries()) found[symbol].push(initial + index + 1);
  }
  return found;
});

/** By symbol. */
export const leftCorners = memoize((grammar: Grammar): readonly Bitset[] => {
  const beginsWith = grammar.symbols.map((): SymbolId[] => []);
  for (const [symbol, items] of cornerItems(grammar).entries()) {
    for (const item of items) beginsWith[itemFacts(grammar)[item].head].push(symbol);
  }
  return reachSets(beginsWith);
});

/** The corners of both symbols. One is `outermost` if it is either symbol or begins something that only one has. */
export function commonCorners(grammar: Grammar, one: SymbolId, other: SymbolId): [SymbolId, outermost: boolean][] {
  const [ones, others] = [leftCorners(grammar)[one], leftCorners(grammar)[other]];
  const facts = itemFacts(grammar);
  const parts = (item: ItemId): boolean => has(ones, facts[item].head) !== has(others, facts[item].head);
  return members(intersection(ones, others)).map((symbol) => [
    symbol,
    symbol === one || symbol === other || cornerItems(grammar)[symbol].some(parts),
  ]);
}
