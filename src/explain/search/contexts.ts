import { type Automaton, NO_STATE, predecessors, type StateId, successor } from '../../analysis/lr/automaton.ts';
import type { ItemId } from '../../analysis/lr/items.ts';
import { getOrCreate } from '../../grammar/collections.ts';
import type { Meter } from '../../grammar/meter.ts';
import type { SymbolId } from '../../grammar/model.ts';
import { itemFacts } from './item-facts.ts';

/**
 * The states that can lie under the known part of a stack. A search keeps them as one set and so does its work once
 * for them all: an expression of SQL can begin in hundreds of states.
 */
export interface Context {
  readonly id: number;
  readonly states: readonly StateId[];
  below?: Context;
}

/** An item whose dot has just passed a finished symbol, and the states of the context that have it. */
export interface Parent {
  readonly item: ItemId;
  readonly states: StateId[];
  narrowed?: Context;
}

/** Work on one state of a set is about this much of a step. */
const STATE_COST = 0.03;

/** The contexts of one automaton, shared by the searches of all its conflicts. */
export class Contexts {
  readonly automaton: Automaton;
  private readonly byStates = new Map<string, Context>();

  constructor(automaton: Automaton) {
    this.automaton = automaton;
  }

  /** The states must be in ascending order. */
  of(states: readonly StateId[]): Context {
    return getOrCreate(this.byStates, states.join(), () => ({ id: this.byStates.size, states }));
  }

  below(top: Context, depth: number, meter: Meter): Context {
    let context = top;
    for (let step = 0; step < depth; step++) {
      if (!context.below) {
        const states = new Set(context.states.flatMap((state) => predecessors(this.automaton, state)));
        meter.left -= states.size * STATE_COST * 4;
        context.below = this.of([...Int32Array.from(states).sort()]);
      }
      context = context.below;
    }
    return context;
  }

  /** What a symbol can be part of, when it follows the `gap` on top of the context. */
  parents({ states }: Context, gap: readonly SymbolId[], symbol: SymbolId, meter: Meter): Parent[] {
    const facts = itemFacts(this.automaton.grammar);
    const parents = new Map<ItemId, Parent>();
    for (const state of states) {
      let top = state;
      for (const passed of gap) top = successor(this.automaton, top, passed);
      const target = successor(this.automaton, top, symbol);
      if (target === NO_STATE) continue;
      const { kernel } = this.automaton.states[target];
      meter.left -= (kernel.length + gap.length) * STATE_COST;
      for (const item of kernel) {
        const known = parents.get(item);
        if (known) known.states.push(state);
        else if (facts[item].finishes) parents.set(item, { item, states: [state] });
      }
    }
    return [...parents.values()];
  }
}
