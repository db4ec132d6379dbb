import type { StateId } from '../../analysis/lr/automaton.ts';
import { COMPLETE, type ItemId, itemsOf } from '../../analysis/lr/items.ts';
import { lrTable } from '../../analysis/lr/table.ts';
import { range } from '../../grammar/collections.ts';
import type { Grammar, SymbolId } from '../../grammar/model.ts';
import { counted, quoted } from '../../grammar/wording.ts';
import { type GotoStep, workedState } from './collection.ts';

interface NfaEdge {
  readonly from: ItemId;
  readonly to: ItemId;
  /** None on an ε-edge. */
  readonly symbol?: SymbolId;
}

/** Every item is a state and accepts; item 0 is the start. */
export interface ItemNfa {
  readonly items: readonly ItemId[];
  readonly edges: readonly NfaEdge[];
}

export function itemNfa(grammar: Grammar): ItemNfa {
  const { initial, next } = itemsOf(grammar);
  const items = range(0, next.length);
  const edgesFrom = (from: ItemId): NfaEdge[] => [
    { from, to: from + 1, symbol: next[from] },
    ...grammar.productionsOf[next[from]].map((production) => ({ from, to: initial[production] })),
  ];
  return { items, edges: items.filter((item) => next[item] !== COMPLETE).flatMap(edgesFrom) };
}

interface SubsetMove extends Omit<GotoStep, 'kernel'> {
  /** The items that the symbol's edges lead to. */
  readonly moved: readonly ItemId[];
  /** The further items that ε-edges lead to from those. */
  readonly added: readonly ItemId[];
}

export interface SubsetRow {
  readonly state: StateId;
  readonly items: readonly ItemId[];
  readonly moves: readonly SubsetMove[];
}

/** One row of the subset construction. Its subsets are the LR(0) states, and row 0 is the ε-closure of item 0. */
export function subsetRow(grammar: Grammar, state: StateId): SubsetRow {
  const table = lrTable(grammar, 'lr0');
  const moves = workedState(table, state).gotos.map(({ symbol, kernel, target, isNew }): SubsetMove => {
    const added = table.automaton.items(target).slice(kernel.length);
    const edges = `The edges on ${quoted(grammar.symbols[symbol].name)} reach ${counted(kernel.length, 'item')}`;
    const outcome = isNew ? `This subset is new: state ${target}.` : `This subset is state ${target} again.`;
    const text = `${edges}, and ε-edges add ${added.length || 'none'}. ${outcome}`;
    return { symbol, moved: kernel.map(({ item }) => item), added, target, isNew, text };
  });
  return { state, items: table.automaton.items(state), moves };
}
