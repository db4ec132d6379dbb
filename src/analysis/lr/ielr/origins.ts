import { getOrCreate } from '../../../grammar/collections.ts';
import type { Grammar } from '../../../grammar/model.ts';
import type { Bitset } from '../../bitset.ts';
import type { StateId } from '../automaton.ts';
import type { ItemId } from '../items.ts';
import { lr0Automaton } from '../lr0.ts';
import { lookaheadFlow } from '../lr1-shape.ts';

/** Where an item gets its lookaheads: some that it has on any way into its state, and those of some kernel items. */
export interface Origin {
  readonly spontaneous?: Bitset;
  /** Indices into the kernel. */
  readonly inherits: readonly number[];
}

export type Origins = (state: StateId, item: ItemId) => Origin;

/** For the items of the LR(0) automaton. A closure is worked out only when one of its items is asked for. */
export function originsIn(grammar: Grammar): Origins {
  const automaton = lr0Automaton(grammar);
  const closures = new Map<StateId, (item: ItemId) => Origin>();
  return (state, item) => {
    const { kernel } = automaton.states[state];
    const index = kernel.indexOf(item);
    if (index >= 0) return { inherits: [index] };
    return getOrCreate(closures, state, () => {
      const { closureSlots, slotOf } = lookaheadFlow(grammar, kernel, automaton.items(state));
      return (predicted: ItemId): Origin => closureSlots[slotOf(predicted) - kernel.length];
    })(item);
  };
}
