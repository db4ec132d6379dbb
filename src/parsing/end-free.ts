/**
 * In a body, `$` matches the end of the input, so `a` and `a $` are one sentence and `$ a` is none. What reasons about
 * sentences as plain strings asks here for a grammar without it, whose trees stand one to one for the original's.
 */

import { getOrCreate, reachedFrom } from '../grammar/collections.ts';
import { Derivative } from '../grammar/derived.ts';
import { occurrences } from '../grammar/lookup.ts';
import { memoize } from '../grammar/memoize.ts';
import type { Grammar, ProductionId, SymbolId } from '../grammar/model.ts';
import { groundingProductions } from '../grammar/usefulness.ts';
import { type FlatTree, flatten, foldTree, type Tree } from './tree.ts';

/** Another grammar for the same sentences. */
export interface Recast {
  readonly grammar: Grammar;
  toOriginal(tree: FlatTree): FlatTree;
}

export function asItIs(grammar: Grammar): Recast {
  return { grammar, toOriginal: (tree) => tree };
}

/** `ending`: the first `$` lies in it. `ended`: one lies before it. A symbol that is neither keeps its id. */
type Phase = 'ending' | 'ended';

export const endFree = memoize((grammar: Grammar): Recast => {
  const { end, productions } = grammar;
  if (occurrences(grammar)[end].length === 0) return asItIs(grammar);
  const mayEnd = reachedFrom([end], (symbol) =>
    occurrences(grammar)[symbol].map(({ production }) => productions[production].head),
  );
  const grounds = groundingProductions(grammar, [end]);
  const mayFollowEnd = (symbol: SymbolId): boolean => symbol === end || grounds.has(symbol);

  const made = new Derivative(grammar);
  const origins: (ProductionId | undefined)[] = [];
  const add = (head: SymbolId, body: readonly SymbolId[], origin?: ProductionId): void => {
    const { prec, level, position } = productions[origin ?? 0];
    made.productions.push({ head, body, prec, level, position });
    origins.push(origin);
  };
  const variants = new Map<string, { id: SymbolId; symbol: SymbolId; phase: Phase }>();
  const inPhase = (phase: Phase, symbol: SymbolId): SymbolId[] => {
    if (symbol === end) return [];
    const create = (): { id: SymbolId; symbol: SymbolId; phase: Phase } => ({
      id: made.helper(symbol, `_${phase}`),
      symbol,
      phase,
    });
    return [getOrCreate(variants, `${phase} ${symbol}`, create).id];
  };
  const ended = (symbols: readonly SymbolId[]): SymbolId[] => symbols.flatMap((symbol) => inPhase('ended', symbol));

  const start = made.helper(grammar.start, '_whole');
  add(grammar.augmented, [start]);
  add(start, [grammar.start]);
  if (mayEnd.has(grammar.start)) add(start, inPhase('ending', grammar.start));
  for (const [id, { head, body }] of productions.entries()) if (id > 0 && !body.includes(end)) add(head, body, id);
  for (const { id, symbol, phase } of variants.values()) {
    for (const production of grammar.productionsOf[symbol]) {
      const { body } = productions[production];
      if (phase === 'ended' && body.every(mayFollowEnd)) add(id, ended(body), production);
      for (const [at, part] of phase === 'ending' ? body.entries() : []) {
        const [before, after] = [body.slice(0, at), body.slice(at + 1)];
        if (mayEnd.has(part) && !before.includes(end) && after.every(mayFollowEnd))
          add(id, [...before, ...inPhase('ending', part), ...ended(after)], production);
      }
    }
  }

  const recast = made.build();
  const restore = (symbol: SymbolId, production?: ProductionId, children: Tree[] = []): Tree => {
    if (production === undefined) return { symbol };
    const origin = origins[production];
    if (origin === undefined) return children[0];
    const { head, body } = productions[origin];
    const parts = body.map((part) => (part === end ? { symbol: end } : (children.shift() as Tree)));
    return { symbol: head, production: origin, children: parts };
  };
  return { grammar: recast, toOriginal: (tree) => flatten(foldTree(recast, tree, restore)) };
});

/** A tree's leaves as an input; nothing if a token would have to follow the end. */
export function inputOf({ end }: Grammar, leaves: readonly SymbolId[]): SymbolId[] | undefined {
  const tokens = leaves.filter((leaf) => leaf !== end);
  return tokens.every((token, index) => token === leaves[index]) ? tokens : undefined;
}
