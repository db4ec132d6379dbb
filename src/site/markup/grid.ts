import { NO_STATE } from '../../analysis/lr/automaton.ts';
import { type LrMethod, METHOD_NAMES } from '../../analysis/lr/table.ts';
import { range } from '../../grammar/collections.ts';
import { nonterminalsOf, type SymbolId } from '../../grammar/model.ts';
import type { Ll1GridRow } from '../../report/ll1-grid.ts';
import type { ActionCell, LrRow } from '../../report/lr-grid.ts';
import { type Html, link, scrolling } from './html.ts';
import type { Markup } from './markup.ts';

/** `resolved`: after precedence and the defaults. */
export function lrGridHtml(m: Markup, method: LrMethod, rows: readonly LrRow[], resolved = false): Html {
  const [terminals, nonterminals] = [range(0, m.grammar.terminalCount), nonterminalsOf(m.grammar)];
  const divide = (index: number): string => (index === 0 ? ' class="pb-divide"' : '');
  const cell = ({ actions, resolved: outcome }: ActionCell, state: number, terminal: number): Html => {
    const codes = actions.map((action) => m.actionCode(method, action)).join('/');
    if (!outcome) return `<td>${codes}</td>`;
    const content = resolved ? (outcome.chosen ? m.actionCode(method, outcome.chosen) : 'error') : codes;
    const mark = link(m.links?.conflict(method, state, terminal), outcome.settled ? '△' : '⚠', 'pb-sign');
    return `<td class="${outcome.settled ? 'pb-settled' : 'pb-unresolved'}">${content}&nbsp;${mark}</td>`;
  };
  const body = rows.map(({ cells, gotos }, state) => {
    const targets = gotos.map(
      (target, index) => `<td${divide(index)}>${target === NO_STATE ? '' : m.state(method, target)}</td>`,
    );
    return `<tr><th scope="row">${m.state(method, state)}</th>${cells.map((entry, terminal) => cell(entry, state, terminal)).join('')}${targets.join('')}</tr>`;
  });
  const groups = `<th scope="col" rowspan="2">State</th><th scope="colgroup" colspan="${terminals.length}">ACTION</th><th scope="colgroup" colspan="${nonterminals.length}" class="pb-divide">GOTO</th>`;
  const heads =
    headings(m, terminals) +
    nonterminals.map((symbol, index) => `<th scope="col"${divide(index)}>${m.symbol(symbol)}</th>`).join('');
  return scrolling(
    `${METHOD_NAMES[method]} table${resolved ? ' after precedence' : ''}`,
    `<table class="pb-grid"><thead><tr>${groups}</tr><tr>${heads}</tr></thead><tbody>${body.join('')}</tbody></table>`,
  );
}

export function ll1GridHtml(m: Markup, rows: readonly Ll1GridRow[], withAnchors = false): Html {
  const body = rows.map(({ symbol, cells = [] }) => {
    const entries = cells.map(
      (cell) =>
        `<td${cell.length > 1 ? ' class="pb-unresolved"' : ''}>${cell.map((id) => m.production(id)).join('<br>')}</td>`,
    );
    return `<tr${withAnchors ? ` id="y${symbol}"` : ''}><th scope="row">${m.symbol(symbol)}</th>${entries.join('')}</tr>`;
  });
  const heads = headings(m, range(0, m.grammar.terminalCount));
  return scrolling(
    'LL(1) table',
    `<table class="pb-grid pb-ll"><thead><tr><td></td>${heads}</tr></thead><tbody>${body.join('')}</tbody></table>`,
  );
}

function headings(m: Markup, symbols: readonly SymbolId[]): Html {
  return symbols.map((symbol) => `<th scope="col">${m.symbol(symbol)}</th>`).join('');
}
