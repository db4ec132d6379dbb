import { memoize } from '../grammar/memoize.ts';
import type { Grammar, ProductionId, SymbolId } from '../grammar/model.ts';
import { groundingProductions } from '../grammar/usefulness.ts';
import { add, addAll, type Bitset, emptySet, emptySets } from './bitset.ts';
import { closeOver } from './relation.ts';

/** For each nullable nonterminal, a production that shows it. */
export const nullableReasons = memoize(
  (grammar: Grammar): ReadonlyMap<SymbolId, ProductionId> => groundingProductions(grammar, []),
);

/** By symbol. */
export const nullable = memoize((grammar: Grammar): readonly boolean[] =>
  grammar.symbols.map((_, symbol) => nullableReasons(grammar).has(symbol)),
);

/** The index of the first symbol from `from` on that cannot vanish, or the length if all can. */
function firstSolidIndex(grammar: Grammar, symbols: readonly SymbolId[], from = 0): number {
  const vanishes = nullable(grammar);
  let index = from;
  while (index < symbols.length && vanishes[symbols[index]]) index++;
  return index;
}

/** The symbols from `from` on that can come first: up to and including the first that cannot vanish. */
export function leadingSymbols(grammar: Grammar, symbols: readonly SymbolId[], from = 0): SymbolId[] {
  return symbols.slice(from, firstSolidIndex(grammar, symbols, from) + 1);
}

/** The symbols that can come last: from the last that cannot vanish on. */
export function trailingSymbols(grammar: Grammar, symbols: readonly SymbolId[]): SymbolId[] {
  const lastSolid = symbols.findLastIndex((symbol) => !nullable(grammar)[symbol]);
  return symbols.slice(Math.max(0, lastSolid));
}

export function allNullable(grammar: Grammar, symbols: readonly SymbolId[], from = 0): boolean {
  return firstSolidIndex(grammar, symbols, from) >= symbols.length;
}

/** By symbol, the terminals that begin a form it derives. Never holds ε: see `nullable`. */
export const firstSets = memoize((grammar: Grammar): readonly Bitset[] => {
  const sets = emptySets(grammar.symbols.length, grammar.terminalCount);
  for (let terminal = 0; terminal < grammar.terminalCount; terminal++) add(sets[terminal], terminal);
  const beginsWith = grammar.productionsOf.map((productions) =>
    productions.flatMap((production) => leadingSymbols(grammar, grammar.productions[production].body)),
  );
  closeOver(beginsWith, sets);
  return sets;
});

export function firstOf(grammar: Grammar, symbols: readonly SymbolId[], from = 0): Bitset {
  const set = emptySet(grammar.terminalCount);
  for (const symbol of leadingSymbols(grammar, symbols, from)) addAll(set, firstSets(grammar)[symbol]);
  return set;
}

/** By nonterminal, what the textbook rules give. They look at every production, so an unreachable one counts too. */
export const followSets = memoize((grammar: Grammar): readonly Bitset[] => {
  const sets = emptySets(grammar.symbols.length, grammar.terminalCount);
  const ends = grammar.symbols.map((): SymbolId[] => []);
  add(sets[grammar.augmented], grammar.end);
  for (const { head, body } of grammar.productions) {
    for (const [index, symbol] of body.entries()) {
      if (symbol < grammar.terminalCount) continue;
      addAll(sets[symbol], firstOf(grammar, body, index + 1));
      if (allNullable(grammar, body, index + 1)) ends[symbol].push(head);
    }
  }
  closeOver(ends, sets);
  return sets;
});

export type SetName = 'first' | 'follow';
