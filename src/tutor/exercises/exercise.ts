import { lrTable, type TableMethod } from '../../analysis/lr/table.ts';
import { didYouMean } from '../../grammar/lookup.ts';
import type { Grammar } from '../../grammar/model.ts';
import { counted, listedBriefly, quoted } from '../../grammar/wording.ts';
import type { Budgets } from '../../notation/settings.ts';
import { type Input, tokenize, unknownWord } from '../../parsing/tokenize.ts';
import { noTerminalText, overLr1Budget } from '../wording.ts';
import type { Blank } from './check-answer.ts';
import { itemSheet } from './item-sets.ts';
import type { Sheet } from './sheet.ts';
import { llSheet, lrSheet, setSheet } from './tables.ts';
import { llTraceSheet, lrTraceSheet } from './traces.ts';

export type ExerciseTopic =
  | { readonly kind: 'sets' }
  | { readonly kind: 'items' }
  | { readonly kind: 'table'; readonly method: TableMethod }
  | { readonly kind: 'trace'; readonly method: TableMethod; readonly input: Input };

/** A row's or a column's heading. */
type Label = string | number;

/** A cell is blank if any of the lists names it. */
export interface ChosenBlanks {
  readonly rows?: readonly Label[];
  readonly columns?: readonly Label[];
  readonly cells?: readonly (readonly [row: Label, column: Label])[];
}

export interface Exercise {
  /** The heading over the row labels. */
  readonly corner: string;
  readonly columns: readonly string[];
  /** A cell that is given is its text. All that would reveal a blank's answer is inside that blank. */
  readonly rows: readonly { readonly label: string; readonly cells: readonly (string | Blank)[] }[];
}

const MAX_CELLS = 10_000;

export function makeExercise(
  grammar: Grammar,
  topic: ExerciseTopic,
  blanks: 'all' | ChosenBlanks,
  budgets: Budgets,
): Exercise | { error: string } {
  const sheet = sheetOf(grammar, topic, budgets);
  if ('error' in sheet) return sheet;
  if (sheet.rows.length * sheet.columns.length > MAX_CELLS)
    return { error: `An exercise can have at most ${counted(MAX_CELLS, 'cell')}. Use a smaller grammar or input.` };

  const { rows = [], columns = [], cells = [] }: ChosenBlanks = blanks === 'all' ? { rows: sheet.rows } : blanks;
  const error =
    unknownLabel('row', [...rows, ...cells.map(([row]) => row)], sheet.rows) ??
    unknownLabel('column', [...columns, ...cells.map(([, column]) => column)], sheet.columns);
  if (error) return { error };
  const [blankRows, blankColumns] = [new Set(rows.map(String)), new Set(columns.map(String))];
  const isBlank = (row: string, column: string): boolean =>
    blankRows.has(row) ||
    blankColumns.has(column) ||
    cells.some((cell) => `${cell[0]}` === row && `${cell[1]}` === column);
  const exercise: Exercise = {
    corner: sheet.corner,
    columns: sheet.columns,
    rows: sheet.rows.map((label, row) => ({
      label,
      cells: sheet.columns.map((heading, column) => {
        const cell = sheet.cell(row, column);
        return typeof cell === 'string' || isBlank(label, heading) ? cell : cell.answer;
      }),
    })),
  };
  const hasBlank = exercise.rows.some((row) => row.cells.some((cell) => typeof cell !== 'string'));
  return hasBlank ? exercise : { error: 'No cell is chosen that can be blank.' };
}

function unknownLabel(noun: string, chosen: readonly Label[], labels: readonly string[]): string | undefined {
  const stranger = chosen.map(String).find((label) => !labels.includes(label));
  if (stranger === undefined) return undefined;
  return `There is no ${noun} ${quoted(stranger)}. ${didYouMean(stranger, labels)}The ${noun}s are ${listedBriefly(labels.map(quoted))}.`;
}

function sheetOf(grammar: Grammar, topic: ExerciseTopic, budgets: Budgets): Sheet | { error: string } {
  if (topic.kind === 'sets') return setSheet(grammar);
  if (topic.kind === 'items') return itemSheet(lrTable(grammar, 'lr0'));
  const { tokens, names } = tokenize(grammar, topic.kind === 'trace' ? topic.input : []);
  const stranger = unknownWord({ tokens, names });
  if (stranger !== undefined) return { error: noTerminalText(grammar, stranger) };
  if (topic.method === 'll1')
    return topic.kind === 'table' ? llSheet(grammar) : llTraceSheet(grammar, tokens, MAX_CELLS);
  const table = lrTable(grammar, topic.method, budgets.lr1States);
  if (!table) return { error: overLr1Budget(budgets.lr1States) };
  return topic.kind === 'table' ? lrSheet(table) : lrTraceSheet(table, tokens);
}
