import type { StateId } from '../../analysis/lr/automaton.ts';
import { contestedTerminals } from '../../analysis/lr/cells.ts';
import { lr1Automaton } from '../../analysis/lr/lr1.ts';
import { lrTable } from '../../analysis/lr/table.ts';
import { type Grammar, namesOf, type SymbolId } from '../../grammar/model.ts';
import { isProductive } from '../../grammar/usefulness.ts';
import { listedBriefly, quoted } from '../../grammar/wording.ts';
import { overLr1Budget } from '../wording.ts';
import { itemsIn, type WorkedItem } from './collection.ts';

export interface MergedState {
  /** The LALR(1) state. */
  readonly state: StateId;
  /** The LR(1) states with its core. Their items are in the order of `items`. */
  readonly members: readonly { readonly state: StateId; readonly items: readonly WorkedItem[] }[];
  readonly items: readonly WorkedItem[];
  /** The terminals on which it has a conflict that no member had. */
  readonly newConflicts: readonly SymbolId[];
  readonly text: string;
}

/** By LALR(1) state, how it comes from the canonical LR(1) states; or why that cannot be shown. */
export function workedMerge(grammar: Grammar, maxLr1States: number): { states: MergedState[] } | { error: string } {
  if (!isProductive(grammar))
    return { error: 'A nonterminal derives no sentence, so the LR(1) states do not have the LR(0) states as cores.' };
  const canonical = lrTable(grammar, 'lr1', maxLr1States);
  const cores = lr1Automaton(grammar, maxLr1States)?.cores;
  if (!canonical || !cores) return { error: overLr1Budget(maxLr1States) };
  const lalr = lrTable(grammar, 'lalr1');
  const groups = lalr.automaton.states.map((): StateId[] => []);
  for (const [state, core] of cores.entries()) groups[core].push(state);

  const states = groups.map((group, state): MergedState => {
    const items = itemsIn(lalr, state);
    const places = new Map(items.map(({ item }, index) => [item, index]));
    const placeOf = ({ item }: WorkedItem): number => places.get(item) as number;
    const members = group.map((member) => ({
      state: member,
      items: itemsIn(canonical, member).sort((left, right) => placeOf(left) - placeOf(right)),
    }));
    const before = new Set(group.flatMap((member) => contestedTerminals(canonical, member)));
    const newConflicts = contestedTerminals(lalr, state).filter((terminal) => !before.has(terminal));
    const merge =
      group.length === 1
        ? `LR(1) state ${group[0]} shares its core with no other, and becomes LALR(1) state ${state}.`
        : `LR(1) states ${listedBriefly(group.map(String))} differ only in lookaheads. They merge into LALR(1) state ${state}, where each item has the union of its lookaheads.`;
    const harm = ` That makes a reduce/reduce conflict on ${listedBriefly(namesOf(grammar, newConflicts).map(quoted))}, which none of them had.`;
    return { state, members, items, newConflicts, text: merge + (newConflicts.length > 0 ? harm : '') };
  });
  return { states };
}
