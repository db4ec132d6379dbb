/** The one-sentence answers that head pages and terminal output. */

import type { ConflictCounts } from '../analysis/lr/conflicts.ts';
import { METHOD_NAMES } from '../analysis/lr/table.ts';
import { counted, listed } from '../grammar/wording.ts';
import type { ClassFact } from './classes.ts';
import type { InputOutcome } from './input-outcome.ts';
import type { LrCounts } from './lr.ts';

export function classSentence(
  classes: readonly Pick<ClassFact, 'method' | 'holds'>[],
  subject = 'This grammar',
): string {
  const named = (holds: boolean | null): string[] =>
    classes.filter((fact) => fact.holds === holds).map(({ method }) => METHOD_NAMES[method]);
  const [yes, no, open] = [named(true), named(false), named(null)];
  const verdict =
    yes.length === 0 ? `not ${listed(no, 'or')}` : listed(yes) + (no.length > 0 ? `, but not ${listed(no, 'or')}` : '');
  return `${subject} is ${verdict}.${open.length > 0 ? ` Whether it is ${listed(open)} was not determined.` : ''}`;
}

export function unresolvedText({ shiftReduce, reduceReduce }: ConflictCounts): string {
  const kinds = [
    ...(shiftReduce > 0 ? [counted(shiftReduce, 'shift/reduce conflict')] : []),
    ...(reduceReduce > 0 ? [counted(reduceReduce, 'reduce/reduce conflict')] : []),
  ];
  return listed(kinds) || 'no conflict';
}

/** What precedence makes of a table's conflicts; nothing if it has none. */
export function resolutionSentence({ conflictCells, settledCells, unresolved }: LrCounts, name: string): string {
  if (conflictCells === 0) return '';
  const cells = `The ${name} table has ${counted(conflictCells, 'conflicting cell')}`;
  if (settledCells === conflictCells)
    return `${cells}, and precedence settles ${conflictCells === 1 ? 'it' : 'them all'}.`;
  if (settledCells === 0) return `${cells}: ${unresolvedText(unresolved)}.`;
  return `${cells}. Precedence settles ${counted(settledCells, 'cell')} and leaves ${unresolvedText(unresolved)}.`;
}

export function lrSentence(counts: LrCounts, name: string): string {
  const states = `The automaton has ${counted(counts.states, 'state')}.`;
  return counts.conflictCells === 0
    ? `The grammar is ${name}: no cell of the table has two actions. ${states}`
    : `The grammar is not ${name}. ${resolutionSentence(counts, name)} ${states}`;
}

export const LR_ENDS = { accepted: 'accepts', rejected: 'rejects', loops: 'reduces for ever' };

export function inputSentence({ parse, resolved }: InputOutcome): string {
  if (parse.outcome === 'rejected') return 'Rejected.';
  if (parse.outcome === 'stopped')
    return resolved.tree ? 'Accepted. Its parse trees were not counted.' : 'Not determined.';
  const trees = parse.treeCount === 'infinite' ? 'infinitely many parse trees' : counted(parse.treeCount, 'parse tree');
  if (resolved.outcome === 'accepted') return `Accepted, with ${trees}.`;
  return `The grammar derives it, with ${trees}, but the LALR(1) parser does not accept it.`;
}
