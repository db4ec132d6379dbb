import type { Action } from '../analysis/lr/action.ts';
import { type StateId, successor } from '../analysis/lr/automaton.ts';
import { isSettled } from '../analysis/lr/conflicts.ts';
import { resolve } from '../analysis/lr/precedence.ts';
import { actionsAt, type LrTable } from '../analysis/lr/table.ts';
import { range } from '../grammar/collections.ts';
import { nonterminalsOf } from '../grammar/model.ts';

export interface ActionCell {
  readonly actions: readonly Action[];
  /** Only where the cell has a conflict: what the resolved parser does, and whether precedence decided it. */
  readonly resolved?: { readonly chosen: Action | undefined; readonly settled: boolean };
}

export interface LrRow {
  /** By terminal. */
  readonly cells: readonly ActionCell[];
  /** By nonterminal, in order; `NO_STATE` where the cell is empty. */
  readonly gotos: readonly StateId[];
}

const MAX_GRID_COLUMNS = 48;
const MAX_GRID_CELLS = 4000;

/** A larger table reads better state by state. */
export function fitsGrid({ grammar, automaton }: LrTable): boolean {
  return (
    grammar.symbols.length <= MAX_GRID_COLUMNS && grammar.symbols.length * automaton.states.length <= MAX_GRID_CELLS
  );
}

export function lrGrid(table: LrTable): LrRow[] {
  const { grammar, automaton } = table;
  const [terminals, nonterminals] = [range(0, grammar.terminalCount), nonterminalsOf(grammar)];
  return automaton.states.map((_, state) => ({
    cells: terminals.map((terminal) => {
      const actions = actionsAt(table, state, terminal);
      if (actions.length < 2) return { actions };
      const resolution = resolve(grammar, terminal, actions);
      return { actions, resolved: { chosen: resolution.chosen, settled: isSettled(resolution) } };
    }),
    gotos: nonterminals.map((symbol) => successor(automaton, state, symbol)),
  }));
}
