import { memoize } from '../../grammar/memoize.ts';
import type { SymbolId } from '../../grammar/model.ts';
import { add, addAll, emptySet, intersection, members } from '../bitset.ts';
import { type Action, reducedBy } from './action.ts';
import type { StateId } from './automaton.ts';
import { completeItem, type ItemId } from './items.ts';
import { type Resolution, resolve } from './precedence.ts';
import { actionsAt, type LrTable } from './table.ts';

/** A cell with more than one action before precedence. */
export interface Conflict extends Resolution {
  readonly state: StateId;
  readonly terminal: SymbolId;
  readonly actions: readonly Action[];
}

export function isSettled({ remaining }: Resolution): boolean {
  return remaining.length <= 1;
}

/** The terminals on which a state has more than one action. */
export function contestedTerminals(table: LrTable, state: StateId): SymbolId[] {
  const { symbols, reductions } = table.automaton.states[state];
  if (reductions.length === 0 || (reductions.length === 1 && symbols.length === 0)) return [];
  const { terminalCount } = table.grammar;
  const taken = emptySet(terminalCount);
  const contested = emptySet(terminalCount);
  for (const symbol of symbols) if (symbol < terminalCount) add(taken, symbol);
  for (const lookaheads of table.reducesOn(state)) {
    addAll(contested, intersection(taken, lookaheads));
    addAll(taken, lookaheads);
  }
  return members(contested);
}

export function isConflictFree(table: LrTable): boolean {
  return table.automaton.states.every((_, state) => contestedTerminals(table, state).length === 0);
}

/** By state, then by terminal. */
export const conflictsOf = memoize((table: LrTable): readonly Conflict[] =>
  table.automaton.states.flatMap((_, state) =>
    contestedTerminals(table, state).map((terminal) => {
      const actions = actionsAt(table, state, terminal);
      const { decisions, remaining, chosen } = resolve(table.grammar, terminal, actions);
      return { state, terminal, actions, decisions, remaining, chosen };
    }),
  ),
);

/** The items that ask for this action. */
export function itemsBehind(table: LrTable, action: Action): ItemId[] {
  if (action.kind !== 'shift') return [completeItem(table.grammar, reducedBy(action))];
  return table.automaton.states[action.state].kernel.map((item) => item - 1);
}

/** By state: some path still leads to it once precedence has removed shifts. */
export const reachableStates = memoize((table: LrTable): readonly boolean[] => {
  const { states } = table.automaton;
  const removed = states.map((): SymbolId[] => []);
  for (const { state, terminal, decisions } of conflictsOf(table)) {
    if (decisions.some(({ winner }) => winner !== 'shift')) removed[state].push(terminal);
  }
  const reached = states.map((_, state) => state === 0);
  const queue: StateId[] = [0];
  for (const state of queue) {
    const { symbols, targets } = states[state];
    for (let index = 0; index < targets.length; index++) {
      if (reached[targets[index]] || removed[state].includes(symbols[index])) continue;
      reached[targets[index]] = true;
      queue.push(targets[index]);
    }
  }
  return reached;
});

export interface ConflictCounts {
  readonly shiftReduce: number;
  readonly reduceReduce: number;
}

/** Whether Bison counts it for `%expect`: it is not settled, and precedence has not cut its state off. */
export function isUnresolved(table: LrTable, conflict: Conflict): boolean {
  return !isSettled(conflict) && (table.grammar.keepsUnreachableStates || reachableStates(table)[conflict.state]);
}

export function unresolvedConflicts(table: LrTable): Conflict[] {
  return conflictsOf(table).filter((conflict) => isUnresolved(table, conflict));
}

/** A cell counts once if a shift or accept meets reductions, and once for each reduction after the first. */
export function cellCounts(actions: readonly Action[]): ConflictCounts {
  const shiftReduce = actions.length > 1 && actions[0].kind !== 'reduce' ? 1 : 0;
  return { shiftReduce, reduceReduce: Math.max(0, actions.length - shiftReduce - 1) };
}

export function ofBothKinds({ shiftReduce, reduceReduce }: ConflictCounts): number {
  return shiftReduce + reduceReduce;
}

export function totalCounts(counts: readonly ConflictCounts[]): ConflictCounts {
  return {
    shiftReduce: counts.reduce((sum, { shiftReduce }) => sum + shiftReduce, 0),
    reduceReduce: counts.reduce((sum, { reduceReduce }) => sum + reduceReduce, 0),
  };
}

export function unresolvedCounts(table: LrTable): ConflictCounts {
  return totalCounts(unresolvedConflicts(table).map(({ remaining }) => cellCounts(remaining)));
}
