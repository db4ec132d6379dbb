import { addAll, type Bitset, emptySets } from '../../analysis/bitset.ts';
import { type ItemId, itemsOf } from '../../analysis/lr/items.ts';
import { allNullable, firstOf, followSets } from '../../analysis/sets.ts';
import { shortestCost } from '../../analysis/shortest.ts';
import { memoize } from '../../grammar/memoize.ts';
import type { Grammar, ProductionId, SymbolId } from '../../grammar/model.ts';

export interface ItemFacts {
  readonly production: ProductionId;
  readonly head: SymbolId;
  readonly dot: number;
  /** The symbols before and after the dot. */
  readonly before: readonly SymbolId[];
  readonly rest: readonly SymbolId[];
  /** The length of the rest's shortest string. */
  readonly restCost: number;
  /** The production derives a string of terminals. */
  readonly finishes: boolean;
}

export const itemFacts = memoize((grammar: Grammar): readonly ItemFacts[] =>
  grammar.productions.flatMap(({ head, body }, production) => {
    const finishes = Number.isFinite(shortestCost(grammar, body));
    return Array.from({ length: body.length + 1 }, (_, dot) => {
      const rest = body.slice(dot);
      return {
        production,
        head,
        dot,
        before: body.slice(0, dot),
        rest,
        restCost: shortestCost(grammar, rest),
        finishes,
      };
    });
  }),
);

/** By item, the terminals that can come next somewhere in the grammar. */
export const nextTerminals = memoize((grammar: Grammar): ((item: ItemId) => Bitset) => {
  const known = new Array<Bitset | undefined>(itemsOf(grammar).next.length);
  return (item) => {
    let set = known[item];
    if (!set) {
      const { head, rest } = itemFacts(grammar)[item];
      set = firstOf(grammar, rest);
      if (allNullable(grammar, rest)) addAll(set, followSets(grammar)[head]);
      known[item] = set;
    }
    return set;
  };
});

/** FOLLOW, for terminals too. */
export const followOfAny = memoize((grammar: Grammar): readonly Bitset[] => {
  const sets = emptySets(grammar.terminalCount, grammar.terminalCount);
  for (const [item, symbol] of itemsOf(grammar).next.entries())
    if (symbol in sets) addAll(sets[symbol], nextTerminals(grammar)(item + 1));
  return [...sets, ...followSets(grammar).slice(grammar.terminalCount)];
});
