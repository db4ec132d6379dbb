import { ll1Cell } from '../../analysis/ll1.ts';
import { actionsAt, type LrMethod, type LrTable, lrTable } from '../../analysis/lr/table.ts';
import { isTerminal, nonterminalsOf, type SymbolId } from '../../grammar/model.ts';
import { runLl } from '../../parsing/ll-run.ts';
import { runLr } from '../../parsing/lr-run.ts';
import { topDown } from '../../parsing/stack.ts';
import { type FlatTree, flatten } from '../../parsing/tree.ts';
import { ll1GridRow } from '../../report/ll1-grid.ts';
import { fitsGrid, lrGrid } from '../../report/lr-grid.ts';
import { ll1GridHtml, lrGridHtml } from '../markup/grid.ts';
import type { Html } from '../markup/html.ts';
import type { Markup } from '../markup/markup.ts';

/** What is in view at one step of a parse. */
interface FilmFrame {
  readonly stack: Html;
  readonly position: number;
  /** The cell that decides, and what it says. */
  readonly decision: Html;
  readonly cell?: readonly [row: number, column: number];
  readonly trees: readonly FlatTree[];
}

export interface Film {
  /** Only where the table fits in a grid. */
  readonly grid?: Html;
  readonly length: number;
  frame(step: number): FilmFrame;
}

const MAX_LL_STEPS = 100_000;

export function lrFilm(m: Markup, method: LrMethod, tokens: readonly SymbolId[]): Film {
  // The page has this trace, so the automaton is known to fit its budget.
  const table = lrTable(m.grammar, method, Number.POSITIVE_INFINITY) as LrTable;
  const { steps } = runLr(table, tokens);
  return {
    grid: fitsGrid(table) ? lrGridHtml(m, method, lrGrid(table)) : undefined,
    length: steps.length,
    frame(step) {
      const { stack, position, action } = steps[step];
      const cells = topDown(stack).reverse();
      const lookahead = tokens[position] ?? m.grammar.end;
      const entry = actionsAt(table, stack.state, lookahead)
        .map((each) => m.actionCode(method, each))
        .join('/');
      const deed =
        action?.kind === 'reduce'
          ? `reduce by ${m.production(action.production)}`
          : action
            ? m.action(method, action)
            : 'a syntax error';
      return {
        stack: cells.map(({ state, tree }) => `${tree ? m.plain([tree.symbol]) : ''} <b>${state}</b>`).join(' '),
        position,
        decision:
          lookahead < 0
            ? 'The next word is no terminal: a syntax error.'
            : `ACTION[${stack.state}, ${m.symbol(lookahead)}] is ${entry || 'empty'}: ${deed}.`,
        cell: [stack.state, lookahead],
        trees: cells.flatMap(({ tree }) => (tree ? [flatten(tree)] : [])),
      };
    },
  };
}

export function llFilm(m: Markup, tokens: readonly SymbolId[]): Film {
  const { grammar } = m;
  const steps = runLl(grammar, tokens, MAX_LL_STEPS);
  const rows = nonterminalsOf(grammar).map((symbol) => ll1GridRow(grammar, symbol));
  return {
    grid: rows[0].cells && ll1GridHtml(m, rows),
    length: steps.length,
    frame(step) {
      const { stack, position, action } = steps[step];
      const symbols = topDown(stack).map(({ symbol }) => symbol);
      const lookahead = tokens[position] ?? grammar.end;
      const isExpanding = !isTerminal(grammar, stack.symbol) && lookahead >= 0;
      const entry = ll1Cell(grammar, stack.symbol, lookahead)
        .map((id) => m.production(id))
        .join(' and ');
      // The steps so far are the tree in preorder, and what is on the stack has yet to grow.
      const grown = steps
        .slice(0, step)
        .map((done) => (done.action.kind === 'expand' ? done.action.production : ~done.stack.symbol));
      return {
        stack: m.plain(symbols),
        position,
        decision: `${isExpanding ? `M[${m.symbol(stack.symbol)}, ${m.symbol(lookahead)}] is ${entry || 'empty'}` : `${m.symbol(stack.symbol)} is on top`}: ${action.kind}.`,
        cell: isExpanding ? [stack.symbol - grammar.augmented - 1, lookahead] : undefined,
        trees: [[...grown, ...symbols.slice(0, -1).map((symbol) => ~symbol)]],
      };
    },
  };
}
