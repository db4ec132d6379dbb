/**
 * Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser tables for non-LR(1) grammars with
 * conflict resolution" (2010): LALR(1), with a state split wherever merging would change what the resolved parser does.
 */
import { memoize } from '../../../grammar/memoize.ts';
import type { Grammar } from '../../../grammar/model.ts';
import { type Automaton, NO_STATE, type State, type StateId, transitionIndex } from '../automaton.ts';
import { itemsOf } from '../items.ts';
import { lalrLookaheads } from '../lalr.ts';
import { lr0Automaton } from '../lr0.ts';
import type { Lr1Automaton } from '../lr1.ts';
import { annotate } from './annotations.ts';
import { originsIn } from './origins.ts';
import { type Copy, Splitter } from './split.ts';

export interface IelrAutomaton extends Lr1Automaton {
  /** The first copy of each LR(0) state, then the other copies as they were made; nothing for one that is not reached. */
  readonly byBirth: readonly (StateId | undefined)[];
}

export const ielrAutomaton = memoize((grammar: Grammar): IelrAutomaton => {
  const lr0 = lr0Automaton(grammar);
  const lalr = lalrLookaheads(lr0);
  const origins = originsIn(grammar);
  const annotations = annotate({ grammar, automaton: lr0, reducesOn: lalr.ofReductions }, origins);
  const copies = new Splitter(grammar, annotations, origins).split();
  if (copies.length > lr0.states.length) return automatonOf(lr0, copies);
  const cores = [...lr0.states.keys()];
  return { ...lr0, cores, byBirth: cores, lookaheads: lalr };
});

/** Numbers the copies as every automaton is numbered, and gives them the lookaheads of LALR(1) over the new paths. */
function automatonOf(lr0: Automaton, copies: readonly Copy[]): IelrAutomaton {
  const { grammar } = lr0;
  const { next } = itemsOf(grammar);
  const parents = new Map<number, StateId>([[0, NO_STATE]]);
  let reached = 0;
  for (const birth of parents.keys()) {
    const { core, targets } = copies[birth];
    for (const item of lr0.items(core)) {
      const target = targets[transitionIndex(lr0.states[core], next[item])];
      if (target !== undefined && !parents.has(target)) parents.set(target, reached);
    }
    reached++;
  }
  // A copy that nothing reaches is no state of ours, but in Bison it still gives lookaheads to those that it leads to.
  const births = [...new Set([...parents.keys(), ...copies.keys()])];
  const numbers = new Int32Array(copies.length);
  for (const [state, birth] of births.entries()) numbers[birth] = state;
  const cores = births.map((birth) => copies[birth].core);
  const states = births.map(
    (birth, state): State => ({
      ...lr0.states[cores[state]],
      targets: copies[birth].targets.map((target) => numbers[target]),
      parent: parents.get(birth) ?? NO_STATE,
    }),
  );
  const items: Automaton['items'] = (state) => lr0.items(cores[state]);
  return {
    grammar,
    states: states.slice(0, reached),
    items,
    cores: cores.slice(0, reached),
    byBirth: Array.from(numbers, (state) => (state < reached ? state : undefined)),
    lookaheads: lalrLookaheads({ grammar, states, items }),
  };
}
