import { METHOD_NAMES, type TableMethod } from '../../analysis/lr/table.ts';
import { type Diagnostic, Diagnostics, type Guess } from '../../grammar/diagnostic.ts';
import type { Grammar } from '../../grammar/model.ts';
import { PastLimit } from '../../grammar/past-limit.ts';
import { Source } from '../../grammar/source.ts';
import { counted, listedBriefly } from '../../grammar/wording.ts';
import type { Alphabet } from '../../notation/alphabet.ts';
import { Refusal } from '../../notation/limits.ts';
import type { Budgets } from '../../notation/settings.ts';
import type { Input } from '../../parsing/tokenize.ts';
import { markDerivation } from './derivation.ts';
import { markItems } from './items.ts';
import { markLlTable } from './ll-table.ts';
import { markLrTable } from './lr-table.ts';
import { hasGrammarExtension, holdsGrammar, markGrammar } from './own-grammar.ts';
import { holdsDerivation } from './read-derivation.ts';
import { holdsItems } from './read-items.ts';
import { holdsTable, readTable } from './read-table.ts';
import { holdsSets } from './set-statements.ts';
import { markSets } from './sets.ts';
import { type Assessment, type Feedback, OverBudget, type Work, workLines } from './work.ts';

/** In the order in which they are looked for. */
export const WORK_KINDS = ['table', 'items', 'sets', 'derivation', 'grammar'] as const;
export type WorkKind = (typeof WORK_KINDS)[number];

export interface MarkOptions {
  readonly kind?: WorkKind;
  readonly method?: TableMethod;
  /** Names the work in messages. For a grammar, its extension picks the notation. */
  readonly path?: string;
  /** Sentences to try first when showing what a mistake leads to: the grammar's `inputs` setting. */
  readonly inputs?: readonly Input[];
  /** Of a grammar over characters. */
  readonly alphabet?: Alphabet;
}

type Mistake = Diagnostic & Feedback;

export interface Marking {
  /** `unknown`: no mistake was found, but a budget ran out or there is no proof. */
  readonly verdict: 'correct' | 'wrong' | 'unknown' | 'unreadable';
  readonly kind?: WorkKind;
  readonly method?: TableMethod;
  readonly summary: string;
  readonly guesses: readonly Guess[];
  readonly mistakeCount: number;
  /** The first few, in the order of the file. */
  readonly mistakes: readonly Mistake[];
  /** Why the work is unreadable, and any warnings from reading a grammar. */
  readonly diagnostics: readonly Diagnostic[];
}

const MISTAKES_EXPLAINED = 5;

interface Marker {
  readonly noun: string;
  holds(work: Work): boolean;
  /** Gives nothing only after adding an error to the diagnostics. */
  mark(work: Work, diagnostics: Diagnostics): Assessment | undefined;
}

const MARKERS: Readonly<Record<WorkKind, Marker>> = {
  table: { noun: 'a parsing table', holds: holdsTable, mark: markTable },
  items: { noun: 'item sets', holds: holdsItems, mark: markItems },
  sets: { noun: 'FIRST or FOLLOW sets', holds: holdsSets, mark: markSets },
  derivation: { noun: 'a derivation', holds: holdsDerivation, mark: markDerivation },
  grammar: { noun: 'a grammar for the same language', holds: holdsGrammar, mark: markGrammar },
};

export function markWork(grammar: Grammar, text: string, options: MarkOptions, budgets: Budgets): Marking {
  const source = new Source(options.path ?? 'work', text);
  const diagnostics = new Diagnostics(source);
  const { method, alphabet, inputs = [] } = options;
  const work: Work = {
    grammar,
    alphabet,
    source,
    lines: workLines(grammar, source),
    method,
    inputs,
    budgets,
    guesses: [],
  };
  const blank = { guesses: work.guesses, mistakeCount: 0, mistakes: [], diagnostics: diagnostics.list };
  let { kind } = options;
  try {
    kind ??= recognise(work);
    const findings = MARKERS[kind].mark(work, diagnostics);
    if (findings) return { ...blank, kind, ...conclude(source, findings) };
  } catch (error) {
    if (error instanceof OverBudget || error instanceof PastLimit)
      return { ...blank, kind, verdict: 'unknown', summary: `Not marked: ${error.message.replace(/^T/, 't')}` };
    if (!(error instanceof Refusal)) throw error;
    diagnostics.error(error.offset, error.message, error.hint);
  }
  return { ...blank, kind, verdict: 'unreadable', summary: 'The work could not be read.' };
}

function recognise(work: Work): WorkKind {
  const kinds = hasGrammarExtension(work)
    ? (['grammar'] as const)
    : WORK_KINDS.filter((kind) => MARKERS[kind].holds(work));
  if (kinds.length === 0) {
    const nouns = listedBriefly(
      WORK_KINDS.map((kind) => MARKERS[kind].noun),
      'or',
    );
    throw new Refusal(
      0,
      `this does not look like ${nouns}`,
      'Check that it uses the symbols of this grammar. --kind says what it is.',
    );
  }
  // Tables and items are full of arrows, so only these two are told of as further work.
  const others = kinds.slice(1).filter((kind) => kind === 'items' || kind === 'sets');
  const rest =
    others.length > 0 ? ` Its ${listedBriefly(others.map((kind) => MARKERS[kind].noun))} are not marked.` : '';
  work.guesses.push({ message: `Read as ${MARKERS[kinds[0]].noun}.${rest}`, override: '--kind' });
  return kinds[0];
}

function markTable(work: Work): Assessment {
  const table = readTable(work);
  if (table.rows.length === 0) throw new Refusal(0, 'this table has no rows', 'Begin each row with its label.');
  if (work.method && table.isLl !== (work.method === 'll1')) {
    const [found, due] = table.isLl ? ['nonterminals', 'states'] : ['states', 'nonterminals'];
    throw new Refusal(
      table.rows[0].offset,
      `the rows of this table are ${found}`,
      `The rows of an ${METHOD_NAMES[work.method]} table are ${due}.`,
    );
  }
  return (table.isLl ? markLlTable : markLrTable)(work, table);
}

function conclude(
  source: Source,
  { subject, method, slips, remark, undecided }: Assessment,
): Omit<Marking, 'guesses' | 'diagnostics'> {
  // What is missing altogether is placed at the end.
  const end = source.text.trimEnd().length;
  const first = slips
    .toSorted((left, right) => (left.offset ?? end) - (right.offset ?? end))
    .slice(0, MISTAKES_EXPLAINED);
  const located = new Diagnostics(source);
  for (const { offset, message } of first) located.error(offset ?? end, message, '');
  const mistakes = first.map((slip, index) => ({
    ...located.list[index],
    ...(slip.offset === undefined && { excerpt: undefined }),
    ...slip.explain(),
  }));
  const shown = slips.length > first.length ? `; the first ${first.length} are explained` : '';
  const count = `${slips.length === 0 ? 'No mistake' : counted(slips.length, 'mistake')}${undecided ? ' found' : ''}`;
  return {
    verdict: slips.length > 0 ? 'wrong' : undecided ? 'unknown' : 'correct',
    method,
    summary: `${count} in ${subject}${shown}.${remark ? ` ${remark}` : ''}`,
    mistakeCount: slips.length,
    mistakes,
  };
}
