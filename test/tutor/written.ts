import { defaultSettings } from '../../src/notation/settings.ts';
import { markWork } from '../../src/tutor/marking/mark.ts';
import { grammarOf } from '../support/grammars.ts';

export const mark = (grammar, text, options = {}, budgets = {}) =>
  markWork(typeof grammar === 'string' ? grammarOf(grammar) : grammar, text, options, {
    ...defaultSettings().budgets,
    ...budgets,
  });

export const csv = (grid) => grid.map((row) => row.join()).join('\n');

export const markdown = ([header, ...rows]) =>
  [header, header.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n');

/** A table of the textbook cases as a grid, with state `i` called `labels[i]` and the rows in the order of those. */
export function gridOf(table, labels = [...table.keys()]) {
  const names = [...new Set(table.flatMap(Object.keys))];
  const relabel = (code) => code.replace(/^([sg])(\d+)/, (_, kind, state) => (kind === 's' ? 's' : '') + labels[state]);
  const rows = table.map((row, state) => [
    labels[state],
    ...names.map((name) => (Object.hasOwn(row, name) ? row[name].map(relabel).join('/') : '')),
  ]);
  return [['State', ...names], ...rows.sort((left, right) => left[0] - right[0])];
}
