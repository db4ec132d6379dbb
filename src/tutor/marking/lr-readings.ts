import { type Action, actionCode } from '../../analysis/lr/action.ts';
import { resolve } from '../../analysis/lr/precedence.ts';
import { type LrMethod, type LrTable, lrTable } from '../../analysis/lr/table.ts';
import { range } from '../../grammar/collections.ts';
import type { Grammar, SymbolId } from '../../grammar/model.ts';
import { overLr1Budget } from '../wording.ts';
import { lrEntries } from '../worked/cells.ts';
import { type Matching, matchStates, type RowShape } from './match-states.ts';
import { methodsToTry, noteMethod } from './methods.ts';
import { type Numbering, noProduction, noteNumbering, numberingsOf } from './numbering.ts';
import type { ActionRow, WrittenAction } from './read-actions.ts';
import { firstTwins } from './rules.ts';
import { OverBudget, type Work } from './work.ts';

export type Cells = (index: number, symbol: SymbolId) => readonly Action[];

/** One way to understand a written LR table. */
export interface Reading extends Matching {
  readonly method: LrMethod;
  readonly table: LrTable;
  readonly numbering: Numbering;
  readonly usesPrecedence: boolean;
  /** By state. */
  readonly right: Cells;
  /** By written row. A shift leads to a row's index, or to -1. */
  readonly theirs: Cells;
}

const READINGS_IMPROVED = 4;
const MATCHING_STEPS = 300_000;

/** The method, numbering of productions and use of precedence under which the table has the fewest mistakes. */
export function bestReading(work: Work, rows: readonly ActionRow[]): Reading {
  const { grammar, budgets } = work;
  const methods = methodsToTry(work, ['slr1', 'lalr1', 'lr0', 'ielr1', 'lr1'] as const);
  const writings = writingsOf(work, rows);
  const readings: { reading: Reading; shapes: RowShape[]; states: RowShape[] }[] = [];
  for (const method of methods) {
    // With no more rows than LR(0) has states, an LR(1) table is the LALR(1) one.
    const isLalr = method === 'lr1' && readings.length > 0 && rows.length <= readings[0].states.length;
    if (isLalr || readings.some(({ reading }) => reading.cost === 0)) break;
    const table = lrTable(grammar, method, budgets.lr1States);
    if (!table) throw new OverBudget(overLr1Budget(budgets.lr1States));
    for (const usesPrecedence of grammar.precedence.length > 0 ? [false, true] : [false]) {
      const right: Cells = (state, symbol) => (state < 0 ? [] : rightCell(table, state, symbol, usesPrecedence));
      const symbols = range(0, grammar.symbols.length);
      const states = table.automaton.states.map((state, id) =>
        shapeOf(state.reductions.length > 0 ? symbols : state.symbols, (symbol) => right(id, symbol)),
      );
      for (const { numbering, theirs, shapes } of writings) {
        const reading = { ...matchStates(shapes, states, 0), method, table, numbering, usesPrecedence, right, theirs };
        readings.push({ reading, shapes, states });
      }
    }
  }
  let { reading } = readings.sort((one, other) => one.reading.cost - other.reading.cost)[0];
  for (const { reading: rough, shapes, states } of readings.slice(0, READINGS_IMPROVED)) {
    if (reading.cost <= 1) break;
    const matching = matchStates(shapes, states, MATCHING_STEPS);
    if (matching.cost < reading.cost) reading = { ...rough, ...matching };
  }
  noteMethod(work, reading.method, methods);
  noteNumbering(work, reading.numbering);
  if (reading.usesPrecedence) {
    const override = 'write every action of each conflict';
    work.guesses.push({ message: "The grammar's precedence is taken as applied to the table.", override });
  }
  return reading;
}

function rightCell(table: LrTable, state: number, symbol: SymbolId, usesPrecedence: boolean): readonly Action[] {
  const actions = lrEntries(table, state, symbol);
  if (actions.length < 2 || !usesPrecedence) return distinctActions(table.grammar, actions);
  const { chosen, remaining } = resolve(table.grammar, symbol, actions);
  return chosen ? distinctActions(table.grammar, remaining) : [];
}

function distinctActions(grammar: Grammar, actions: readonly Action[]): readonly Action[] {
  const twins = actions.map((action) =>
    action.kind === 'reduce' ? { ...action, production: firstTwins(grammar)[action.production] } : action,
  );
  return twins.length < 2 ? twins : [...new Map(twins.map((action) => [actionCode(action), action])).values()];
}

function shapeOf(symbols: Iterable<SymbolId>, cell: (symbol: SymbolId) => readonly Action[]): RowShape {
  const shape = { keys: new Map<SymbolId, string>(), targets: new Map<SymbolId, number>() };
  for (const symbol of symbols) {
    const actions = cell(symbol);
    if (actions.length === 0) continue;
    shape.keys.set(
      symbol,
      actions
        .map((action) => (action.kind === 'shift' ? 's' : actionCode(action)))
        .sort()
        .join(),
    );
    for (const action of actions) if (action.kind === 'shift') shape.targets.set(symbol, action.state);
  }
  return shape;
}

/** The written table under each numbering of the productions that gives all its numbers a meaning. */
function writingsOf(
  work: Work,
  rows: readonly ActionRow[],
): { numbering: Numbering; theirs: Cells; shapes: RowShape[] }[] {
  const used = new Map<number, number>();
  for (const { actions, cells } of rows) {
    for (const [symbol, cell] of actions) {
      for (const action of cell)
        if (action.kind === 'numbered' && !used.has(action.number))
          used.set(action.number, cells.get(symbol)?.[0].offsetAt(0) ?? 0);
    }
  }
  const numberings = numberingsOf(work, new Set(used.keys()));
  const stranger = ({ productions }: Numbering): [number, number] | undefined =>
    [...used].find(([number]) => !productions.has(number));
  const usable = numberings.filter((numbering) => !stranger(numbering));
  if (usable.length === 0) {
    throw noProduction(...(stranger(numberings[0]) as [number, number]));
  }
  const indexOf = new Map(rows.map(({ label }, index) => [label, index]));
  return usable.map((numbering) => {
    const actionOf = (action: WrittenAction): Action => {
      if (action.kind === 'shift') return { kind: 'shift', state: indexOf.get(action.label) ?? -1 };
      if (action.kind !== 'numbered') return action;
      const production = numbering.productions.get(action.number);
      return production ? { kind: 'reduce', production } : { kind: 'accept' };
    };
    const theirs: Cells = (row, symbol) =>
      distinctActions(work.grammar, rows[row]?.actions.get(symbol)?.map(actionOf) ?? []);
    return {
      numbering,
      theirs,
      shapes: rows.map(({ actions }, row) => shapeOf(actions.keys(), (symbol) => theirs(row, symbol))),
    };
  });
}
