/** What a review says of the new file itself: how to mend its new conflicts, and what has become wrong or useless in it. */

import { ownTable } from '../../analysis/lr/table.ts';
import { AFTER } from '../../compare/both.ts';
import type { GrammarChange, WholeGrammar } from '../../compare/changes/change.ts';
import { conflictOfTrees } from '../../compare/changes/conflict-causes.ts';
import { explainSome } from '../../explain/conflicts.ts';
import { groupsOf } from '../../explain/groups.ts';
import type { Diagnostic } from '../../grammar/diagnostic.ts';
import type { Grammar } from '../../grammar/model.ts';
import type { GrammarFile } from '../../notation/read.ts';
import type { UselessSymbols } from '../../notation/useless.ts';
import { fixesFor } from '../../tutor/fixes/fixes.ts';
import type { FixReport } from '../advice.ts';
import { fixReports } from '../advice.ts';
import { failingDefects } from '../defects.ts';
import { fixSentence } from '../diagnosis-words.ts';
import type { ReviewEntry, Topic } from './review.ts';
import { code } from './review.ts';

export interface UselessRule {
  readonly name: string;
  readonly reason: Exclude<keyof UselessSymbols, 'droppedProductions'>;
  readonly line?: number;
}

export interface ReviewAdvice {
  readonly fixes: readonly FixReport[];
  readonly defects: readonly Diagnostic[];
  readonly useless: readonly UselessRule[];
}

const USELESS = {
  unproductive: ' derives no string of terminals',
  unreachable: ' cannot be reached',
  stranded: ' is used only in rules that never finish',
} as const;

export function reviewAdvice(
  change: GrammarChange | WholeGrammar,
  now: GrammarFile,
  old?: GrammarFile,
  isWithheld?: (made: Grammar) => boolean,
): ReviewAdvice {
  const known = new Set(old && failingDefects(old).map(({ message }) => message));
  const wasUseless = new Set(old && uselessRules(old).map(({ name }) => name));
  return {
    fixes: newFixes(change, now, isWithheld),
    defects: failingDefects(now).filter(({ message }) => !known.has(message)),
    useless: uselessRules(now).filter(({ name }) => !wasUseless.has(name)),
  };
}

function uselessRules({ written, useless }: GrammarFile): UselessRule[] {
  const reasons = Object.keys(USELESS) as UselessRule['reason'][];
  return written.flatMap(({ name, position }) => {
    const reason = reasons.find((one) => useless[one].includes(name));
    return reason ? { name, reason, line: position?.line } : [];
  });
}

function newFixes(
  change: GrammarChange | WholeGrammar,
  file: GrammarFile,
  isWithheld?: (made: Grammar) => boolean,
): FixReport[] {
  const [grammar, conflicts, ambiguities] =
    change.kind === 'edited'
      ? [change.grammars[AFTER], change.conflicts[AFTER], change.language.ambiguities[AFTER]]
      : [change.grammar, change.conflicts, change.ambiguities];
  if (conflicts.length + ambiguities.length === 0 || grammar.parser === 'antlr') return [];
  const [table, { budgets }] = [ownTable(grammar), file.settings];
  const forks = ambiguities.flatMap(({ trees }) => conflictOfTrees(table, trees)?.conflict ?? []);
  const explanations = [
    ...conflicts.flatMap(({ members }) => members),
    ...explainSome(table, [...new Set(forks)], budgets),
  ];
  return fixReports({ ...file, grammar }, fixesFor(grammar, groupsOf(table, explanations), budgets), isWithheld);
}

export function adviceEntries(advice?: ReviewAdvice): Partial<Record<Topic, ReviewEntry[]>> {
  const { fixes = [], defects = [], useless = [] } = advice ?? {};
  return {
    fixes: fixes.map((fix) => ({ sign: '~', lead: [fixSentence(fix)], patch: fix.lines })),
    'new-defects': defects.map(({ message, hint, line }) => ({
      sign: '~',
      lead: [code(message)],
      rows: hint ? [['advice', [hint]]] : [],
      line,
    })),
    useless: useless.map(({ name, reason, line }) => ({ sign: '~', lead: [code(name), USELESS[reason]], line })),
  };
}
