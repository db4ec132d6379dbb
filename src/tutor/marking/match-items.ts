import type { ItemId } from '../../analysis/lr/items.ts';
import { getOrCreate } from '../../grammar/collections.ts';
import type { SymbolId } from '../../grammar/model.ts';

export type ItemSets = readonly ReadonlyMap<ItemId, { readonly lookaheads: ReadonlySet<SymbolId> }>[];
type ItemSet = ItemSets[number];

/** Only so many states are compared with one wrong set: an LR(1) core can have thousands of copies. */
const MAX_CANDIDATES = 200;
/** One wrong item outweighs any number of wrong lookaheads that a person would write. */
const ITEM_WEIGHT = 10_000;

/**
 * Pairs written sets with states: equal ones first, then the nearest that share a kernel item.
 * By written set, gives its state and the earlier set that it equals, each -1 if there is none.
 */
export function matchItemSets(
  written: ItemSets,
  right: ItemSets,
  isKernel: (item: ItemId) => boolean,
): { stateOf: number[]; twinOf: number[] } {
  const byKey = new Map<string, number[]>();
  for (const [state, set] of right.entries()) getOrCreate(byKey, keyOf(set), () => []).push(state);
  const keys = written.map(keyOf);
  const stateOf = keys.map((key) => byKey.get(key)?.shift() ?? -1);
  const taken = new Set(stateOf);

  const holders = new Map<ItemId, number[]>();
  for (const [state, set] of right.entries()) {
    if (!taken.has(state))
      for (const item of [...set.keys()].filter(isKernel)) getOrCreate(holders, item, () => []).push(state);
  }
  const pairs = written.flatMap((set, index) => {
    if (stateOf[index] >= 0) return [];
    const kernel = [...set.keys()].filter(isKernel);
    // A set whose kernel was forgotten can be any of the states left.
    const states = kernel.length > 0 ? kernel.flatMap((item) => holders.get(item) ?? []) : [...holders.values()].flat();
    return [...new Set(states)]
      .slice(0, MAX_CANDIDATES)
      .map((state) => ({ index, state, misfit: distance(set, right[state]) }));
  });
  for (const { index, state } of pairs.sort((one, other) => one.misfit - other.misfit)) {
    if (stateOf[index] >= 0 || taken.has(state)) continue;
    stateOf[index] = state;
    taken.add(state);
  }
  return {
    stateOf,
    twinOf: keys.map((key, index) => (stateOf[index] < 0 && keys.indexOf(key) < index ? keys.indexOf(key) : -1)),
  };
}

function keyOf(set: ItemSet): string {
  return Array.from(set, ([item, { lookaheads }]) => `${item}:${[...lookaheads].sort()}`)
    .sort()
    .join(' ');
}

function distance(left: ItemSet, right: ItemSet): number {
  const beyond = (some: ItemSet, others: ItemSet): number =>
    [...some].reduce((sum, [item, { lookaheads }]) => {
      const other = others.get(item);
      return sum + (other ? [...lookaheads].filter((symbol) => !other.lookaheads.has(symbol)).length : ITEM_WEIGHT);
    }, 0);
  return beyond(left, right) + beyond(right, left);
}
