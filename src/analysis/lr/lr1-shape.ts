import { getOrCreate } from '../../grammar/collections.ts';
import { memoize } from '../../grammar/memoize.ts';
import type { Grammar, ProductionId, SymbolId } from '../../grammar/model.ts';
import { add, addAll, type Bitset, emptySets, isEmpty, members } from '../bitset.ts';
import { closeOver } from '../relation.ts';
import { allNullable, firstOf } from '../sets.ts';
import { COMPLETE, closure, type ItemId, itemsOf } from './items.ts';

/**
 * All that LR(1) states with the same kernel items share. A state's lookaheads live in slots:
 * one for each kernel item, then one for each nonterminal of the closure.
 */
export interface Shape {
  readonly kernel: readonly ItemId[];
  readonly items: readonly ItemId[];
  /** Parallel to `items`. */
  readonly itemSlots: readonly number[];
  /** For each closure slot, the lookaheads it has in any state, and the kernel slots that it adds to them. */
  readonly closureSlots: readonly { readonly spontaneous: Bitset; readonly inherits: readonly number[] }[];
  /** In discovery order. */
  readonly moves: readonly ShapeMove[];
  /** The moves' symbols, ascending. */
  readonly symbols: Int32Array;
  readonly reductions: readonly ProductionId[];
  readonly reductionSlots: readonly number[];
}

export interface ShapeMove {
  readonly symbol: SymbolId;
  readonly kernel: ItemId[];
  readonly slots: number[];
}

interface Rest {
  readonly first: Bitset;
  readonly vanishes: boolean;
}

/** By item, what stands after the symbol behind the dot. */
const restsOf = memoize((grammar: Grammar): { rests: (Rest | undefined)[]; predicts: boolean[] } => {
  const { production, dot, next } = itemsOf(grammar);
  const rests = Array.from(next, (symbol, item) => {
    if (symbol < grammar.terminalCount) return undefined;
    const { body } = grammar.productions[production[item]];
    return { first: firstOf(grammar, body, dot[item] + 1), vanishes: allNullable(grammar, body, dot[item] + 1) };
  });
  // An LR(1) item exists only with a lookahead, and a rest that derives nothing gives none.
  return { rests, predicts: rests.map((rest) => rest !== undefined && (rest.vanishes || !isEmpty(rest.first))) };
});

/** How lookaheads pass from a kernel to the rest of its `items`. `slotOf` is for an item of the closure. */
export function lookaheadFlow(
  grammar: Grammar,
  kernel: readonly ItemId[],
  items: readonly ItemId[],
): Pick<Shape, 'itemSlots' | 'closureSlots'> & { slotOf(item: ItemId): number } {
  const { production, next } = itemsOf(grammar);
  const { rests } = restsOf(grammar);
  const slots = new Map<SymbolId, number>();
  const slotOf = (item: ItemId): number =>
    getOrCreate(slots, grammar.productions[production[item]].head, () => kernel.length + slots.size);
  const itemSlots = items.map((item, index) => (index < kernel.length ? index : slotOf(item)));

  const slotCount = kernel.length + slots.size;
  const spontaneous = emptySets(slotCount, grammar.terminalCount);
  const takesFrom = spontaneous.map((): number[] => []);
  for (const [index, item] of items.entries()) {
    const rest = rests[item];
    const slot = rest && slots.get(next[item]);
    if (rest === undefined || slot === undefined) continue;
    addAll(spontaneous[slot], rest.first);
    if (rest.vanishes) takesFrom[slot].push(itemSlots[index]);
  }
  const inherits = emptySets(slotCount, kernel.length);
  for (const slot of kernel.keys()) add(inherits[slot], slot);
  closeOver(takesFrom, spontaneous);
  closeOver(takesFrom, inherits);
  const closureSlots = Array.from(slots.values(), (slot) => ({
    spontaneous: spontaneous[slot],
    inherits: members(inherits[slot]),
  }));
  return { itemSlots, closureSlots, slotOf };
}

export function shapeOf(grammar: Grammar, kernel: readonly ItemId[]): Shape {
  const { production, next } = itemsOf(grammar);
  const items = closure(grammar, kernel, restsOf(grammar).predicts);
  const { itemSlots, closureSlots } = lookaheadFlow(grammar, kernel, items);
  const moves = new Map<SymbolId, ShapeMove>();
  const complete: [ProductionId, number][] = [];
  for (const [index, item] of items.entries()) {
    const symbol = next[item];
    if (symbol === COMPLETE) {
      complete.push([production[item], itemSlots[index]]);
      continue;
    }
    const move = getOrCreate(moves, symbol, () => ({ symbol, kernel: [], slots: [] }));
    move.kernel.push(item + 1);
    move.slots.push(itemSlots[index]);
  }
  complete.sort(([left], [right]) => left - right);
  return {
    kernel,
    items,
    itemSlots,
    closureSlots,
    moves: [...moves.values()],
    symbols: Int32Array.from(moves.keys()).sort(),
    reductions: complete.map(([reduced]) => reduced),
    reductionSlots: complete.map(([, slot]) => slot),
  };
}
