import { escape as escapeHtml } from 'html-escaper';
import { type LrMethod, METHOD_NAMES } from '../../analysis/lr/table.ts';
import { symbolsByName } from '../../grammar/lookup.ts';
import { counted, listed } from '../../grammar/wording.ts';
import { type LlTrace, type LlTraceRow, type LrTraceRow, WINDOW } from '../../report/traces.ts';
import { type Html, link, scrolling } from './html.ts';
import type { Markup } from './markup.ts';

export function inputLeft(m: Markup, names: readonly string[], position: number): Html {
  const shown = names.slice(position, position + WINDOW);
  return position + WINDOW < names.length ? `${m.words(shown)} …` : m.words([...shown, '$']);
}

export function inputMatched(m: Markup, names: readonly string[], position: number): Html {
  const from = Math.max(0, position - WINDOW);
  return (from > 0 ? '… ' : '') + m.words(names.slice(from, position));
}

export function llTraceHtml(m: Markup, { rows, expected = [] }: LlTrace, names: readonly string[]): Html {
  const actionHtml = ({ action, stack }: LlTraceRow): Html => {
    if (action.kind === 'expand') return `expand ${m.production(action.production)}`;
    if (action.kind === 'conflict')
      return `<span class="pb-badge pb-unresolved">⚠ conflict</span> cannot choose between ${listed(action.productions.map((id) => m.number(id)))}`;
    if (action.kind === 'error') return `<b>error</b>: expected ${m.set(expected)}`;
    return action.kind === 'match' ? `match ${m.symbol(stack[0])}` : '<b>accept</b>';
  };
  return traceTable(
    'Predictive trace',
    [['Matched'], ['Stack', 'right'], ['Input', 'right'], ['Action']],
    rows,
    (row) => [
      inputMatched(m, names, row.position),
      m.plain(row.stack) + (row.isCut ? ' …' : ''),
      inputLeft(m, names, row.position),
      actionHtml(row),
    ],
  );
}

export function lrTraceHtml(m: Markup, method: LrMethod, rows: readonly LrTraceRow[], names: readonly string[]): Html {
  const actionHtml = ({ action }: LrTraceRow): Html => {
    if (!action || action.kind === 'accept') return `<b>${action?.kind ?? 'error'}</b>`;
    return action.kind === 'reduce' ? `reduce ${m.production(action.production)}` : m.action(method, action);
  };
  return traceTable(
    `${METHOD_NAMES[method]} trace`,
    [['Stack'], ['Symbols'], ['Input', 'right'], ['Action']],
    rows,
    (row) => {
      const cut = row.isCut ? '… ' : '';
      const top = row.states[row.states.length - 1];
      const lookahead = symbolsByName(m.grammar).get(names[row.position] ?? '$');
      const conflict = row.contested
        ? ` ${link(m.links?.conflict(method, top, lookahead), 'conflict', 'pb-badge pb-settled')}`
        : '';
      return [
        `${cut}${row.states.slice(0, -1).join(' ')} ${m.state(method, top)}`,
        cut + m.plain(row.symbols),
        inputLeft(m, names, row.position),
        actionHtml(row) + conflict,
      ];
    },
  );
}

type Column = readonly [title: string, align?: 'right'];

/** Numbered rows, with a note where steps are left out. */
export function traceTable<Row extends { readonly step: number }>(
  label: string,
  columns: readonly Column[],
  rows: readonly Row[],
  cellsOf: (row: Row) => Html[],
): Html {
  const align = (column: number): string => (columns[column][1] ? ' class="pb-right"' : '');
  const body = rows.map((row, index) => {
    const skipped = index > 0 ? row.step - rows[index - 1].step - 1 : 0;
    const gap = `<tr><td colspan="${columns.length + 1}" class="pb-budget">${counted(skipped, 'step')} left out. <code>budgets.traceSteps</code> raises that limit.</td></tr>`;
    return `${skipped > 0 ? gap : ''}<tr><th scope="row">${row.step}</th>${cellsOf(row)
      .map((cell, column) => `<td${align(column)}>${cell}</td>`)
      .join('')}</tr>`;
  });
  const head = columns.map(([title], column) => `<th scope="col"${align(column)}>${title}</th>`).join('');
  return scrolling(
    label,
    `<table class="pb-table pb-trace"><thead><tr><th scope="col">Step</th>${head}</tr></thead><tbody>${body.join('')}</tbody></table>`,
  );
}

/** A longer run is no longer something to go through by hand. */
const MAX_STEPPED_TOKENS = 200;

/** Wraps a whole trace so that the browser can offer to step through it. */
export function steppable(trace: Html, grammarKey: string, method: LrMethod | 'll1', names: readonly string[]): Html {
  if (names.length > MAX_STEPPED_TOKENS) return trace;
  return `<div data-pb-stepper="${method}" data-pb-of="${grammarKey}" data-pb-input="${escapeHtml(JSON.stringify(names))}">${trace}</div>`;
}
