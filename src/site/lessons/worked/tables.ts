import { escape as escapeHtml } from 'html-escaper';
import type { StateId } from '../../../analysis/lr/automaton.ts';
import type { LrTable } from '../../../analysis/lr/table.ts';
import type { SetName } from '../../../analysis/sets.ts';
import { range } from '../../../grammar/collections.ts';
import { nonterminalsOf, type SymbolId } from '../../../grammar/model.ts';
import { cellReason, lrEntries, type WorkedCell, workedLlCell, workedLrCell } from '../../../tutor/worked/cells.ts';
import { EPSILON_MEMBER } from '../../../tutor/worked/set-members.ts';
import { setRounds } from '../../../tutor/worked/set-rounds.ts';
import type { Html } from '../../markup/html.ts';
import { EPSILON, type Markup } from '../../markup/markup.ts';
import { board, paragraph, type Step } from './html.ts';

export function roundSteps(m: Markup, kind: SetName): Step[] {
  const members = (symbols: readonly SymbolId[]): Html =>
    symbols.map((symbol) => (symbol === EPSILON_MEMBER ? EPSILON : m.symbol(symbol))).join(' ');
  return Array.from(setRounds(m.grammar, kind), ({ steps, sets }, index) => ({
    title: `Round ${index + 1}`,
    html:
      steps.length === 0
        ? paragraph('No set grows, so the sets are complete.')
        : board(steps.map(({ symbol, added, text }) => [`${m.setName(kind, symbol)} gains ${members(added)}`, text])) +
          `<p>Now ${sets.map((set) => `${m.setName(kind, set.symbol)}&nbsp;=&nbsp;{&nbsp;${members(set.members)}&nbsp;}`).join(', ')}.</p>`,
  }));
}

function rowHtml(m: Markup, cells: readonly (readonly [SymbolId, WorkedCell<unknown>])[]): Html {
  const filled = cells.filter(([, { entries }]) => entries.length > 0);
  if (filled.length === 0) return paragraph('Every cell of this row is empty.');
  return board(
    filled.map(([symbol, cell]) => [
      `Under ${m.symbol(symbol)}: <b>${escapeHtml(cell.entries.map(({ text }) => text).join(' / '))}</b>`,
      cellReason(cell),
    ]),
  );
}

export function llRowSteps(m: Markup): Step[] {
  const { grammar } = m;
  return nonterminalsOf(grammar).map((symbol) => ({
    title: `The row of ${m.plain([symbol])}`,
    html: rowHtml(
      m,
      range(0, grammar.terminalCount).map((terminal) => [terminal, workedLlCell(grammar, symbol, terminal)]),
    ),
  }));
}

export function lrRowStep(m: Markup, table: LrTable, state: StateId): Step {
  const columns = [...range(0, m.grammar.terminalCount), ...nonterminalsOf(m.grammar)].filter(
    (symbol) => lrEntries(table, state, symbol).length > 0,
  );
  return {
    title: `The row of state ${state}`,
    html: rowHtml(
      m,
      columns.map((symbol) => [symbol, workedLrCell(table, state, symbol)]),
    ),
  };
}
