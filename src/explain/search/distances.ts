import TinyQueue from 'tinyqueue';
import type { Automaton, StateId } from '../../analysis/lr/automaton.ts';
import { shortestCost, shortestYields } from '../../analysis/shortest.ts';
import { memoize } from '../../grammar/memoize.ts';
import type { Grammar, ProductionId } from '../../grammar/model.ts';

/** By state, the fewest tokens that lead to it, precedence aside. */
export const distances = memoize(({ grammar, states }: Automaton): Float64Array => {
  const { cost } = shortestYields(grammar);
  const best = new Float64Array(states.length).fill(Number.POSITIVE_INFINITY, 1);
  const queue = new TinyQueue<[StateId, number]>([[0, 0]], (left, right) => left[1] - right[1]);
  for (let next = queue.pop(); next; next = queue.pop()) {
    const [state, distance] = next;
    if (distance > best[state]) continue;
    const { symbols, targets } = states[state];
    for (let index = 0; index < symbols.length; index++) {
      const further = distance + cost[symbols[index]];
      if (further >= best[targets[index]]) continue;
      best[targets[index]] = further;
      queue.push([targets[index], further]);
    }
  }
  return best;
});

/** Sorts lists of states, leaving out those that no input leads to. */
export const nearestFirst = memoize((automaton: Automaton): ((states: readonly StateId[]) => readonly StateId[]) => {
  const distance = distances(automaton);
  return memoize((states: readonly StateId[]): readonly StateId[] =>
    states.filter((state) => Number.isFinite(distance[state])).sort((left, right) => distance[left] - distance[right]),
  );
});

export interface CostedProduction {
  readonly production: ProductionId;
  /** How many more tokens it takes than the head's shortest string, and a little for being another way. */
  readonly excess: number;
}

/** Without these, unit rules and ε-rules would offer endless ways to the same tokens at no cost. */
const DETOUR = 1 / 16;
const VANISHING_SYMBOL = 1 / 2;

/** By nonterminal, cheapest first. The first is free, and always taking it ends. */
export const productionsByCost = memoize((grammar: Grammar): readonly (readonly CostedProduction[])[] => {
  const { cost, production: shortest } = shortestYields(grammar);
  const excessOf = (production: ProductionId): number => {
    const { head, body } = grammar.productions[production];
    const detour = DETOUR + VANISHING_SYMBOL * body.filter((symbol) => cost[symbol] === 0).length;
    return production === shortest[head] ? 0 : shortestCost(grammar, body) - cost[head] + detour;
  };
  return grammar.productionsOf.map((productions) =>
    productions
      .map((production) => ({ production, excess: excessOf(production) }))
      .filter(({ excess }) => Number.isFinite(excess))
      .sort((left, right) => left.excess - right.excess),
  );
});
