import type { Conflict } from '../../analysis/lr/conflicts.ts';
import { unresolvedConflicts } from '../../analysis/lr/conflicts.ts';
import { itemsOf } from '../../analysis/lr/items.ts';
import { ownTable } from '../../analysis/lr/table.ts';
import { compareLanguages } from '../../compare/languages.ts';
import { type ExplainBudgets, memoizeByBudget } from '../../explain/budget.ts';
import type { Pattern } from '../../explain/causes.ts';
import type { Explanation, Fork } from '../../explain/explanation.ts';
import type { ConflictGroup } from '../../explain/groups.ts';
import { conflictGroups } from '../../explain/groups.ts';
import { uncancelled } from '../../grammar/collections.ts';
import { draftOf, type Rule } from '../../grammar/draft.ts';
import type { Grammar, PrecedenceLevel } from '../../grammar/model.ts';
import { operatorClash } from '../../rewrite/twin/conflict-kinds.ts';
import { rewriteDanglingElse } from '../../rewrite/twin/resolve.ts';
import { preferringShift, rankingOperators } from './declarations.ts';
import { rewritingsFor } from './splits.ts';
import { conflictsRemoved, onlyPrecedenceDiffers } from './verify.ts';

interface Change<Part> {
  readonly removed: readonly Part[];
  readonly added: readonly Part[];
}

/** A change that was applied and seen to remove conflicts and bring no new one. A rewrite keeps the language. Each fix stands alone. */
export interface Fix {
  /** For `precedence` and `associativity` the order of the operators is the customary one, so a reader should check it. */
  readonly pattern: Pattern;
  /** `declarations`: only precedence lines and `%prec` marks change. */
  readonly means: 'declarations' | 'rewrite';
  /** Of the original's own table. */
  readonly removes: readonly Conflict[];
  readonly grammar: Grammar;
  /** The order of the lines matters: `grammar.precedence` has them all in place. */
  readonly declarations: Change<PrecedenceLevel>;
  readonly rules: Change<Rule>;
}

/** For each item of the grammar, the steps that building a table counts as, and that comparing languages gets. */
const TRIAL_STEPS = 200;
const COMPARE_STEPS = 100;
const REWRITINGS_TRIED = 8;
/** The languages of larger grammars are hardly ever proved the same, so that is not tried. */
const MAX_COMPARED_ITEMS = 300;
/** A suggestion that adds more rules than this is no help to a reader. */
const MAX_NEW_PRODUCTIONS = 40;

function changeOf<Part>(before: readonly Part[], after: readonly Part[], keyOf: (part: Part) => unknown): Change<Part> {
  const textOf = (part: Part): string => JSON.stringify(keyOf(part));
  return {
    removed: uncancelled(before, after.map(textOf), textOf),
    added: uncancelled(after, before.map(textOf), textOf),
  };
}

function checkedFix(
  grammar: Grammar,
  fixed: Grammar,
  pattern: Pattern,
  targets: readonly Explanation[],
): Fix | undefined {
  const removes = conflictsRemoved(grammar, fixed, targets);
  if (removes.length === 0) return undefined;
  return {
    pattern,
    means: onlyPrecedenceDiffers(grammar, fixed) ? 'declarations' : 'rewrite',
    removes,
    grammar: fixed,
    declarations: changeOf(grammar.precedence, fixed.precedence, ({ associativity, names }) => [associativity, names]),
    rules: changeOf(draftOf(grammar).rules, draftOf(fixed).rules, ({ head, body, prec }) => [head, body, prec]),
  };
}

/** Fixes for the unresolved conflicts, as many as the budget allows to be tried. ANTLR has no conflicts to mend. */
export const suggestFixes = memoizeByBudget((grammar: Grammar, budgets: ExplainBudgets): readonly Fix[] => {
  if (grammar.parser === 'antlr') return [];
  const table = ownTable(grammar);
  return unresolvedConflicts(table).length === 0 ? [] : fixesFor(grammar, conflictGroups(table, budgets), budgets);
});

export function fixesFor(grammar: Grammar, conflicts: readonly ConflictGroup[], budgets: ExplainBudgets): Fix[] {
  const table = ownTable(grammar);
  const size = itemsOf(grammar).next.length;
  let trials = Math.ceil(budgets.explainSteps / (size * TRIAL_STEPS));
  const groups = conflicts.filter(({ status }) => status === 'unresolved');
  const membersOf = (...patterns: Pattern[]): Explanation[] =>
    groups.flatMap(({ cause, members }) => (cause && patterns.includes(cause.pattern) ? members : []));
  const fixes: Fix[] = [];
  const offer = (
    pattern: Pattern,
    targets: readonly Explanation[],
    make: (conflicts: Conflict[]) => Grammar | undefined,
  ): void => {
    const fixed = targets.length > 0 && trials-- > 0 ? make(targets.map(({ conflict }) => conflict)) : undefined;
    const fix = fixed && checkedFix(grammar, fixed, pattern, targets);
    if (fix) fixes.push(fix);
  };

  const rewriteFor = (pattern: Pattern, members: readonly Explanation[]): Fix | undefined => {
    let tried = 0;
    for (const { make, keepsLanguage } of rewritingsFor(grammar, members[0].examples as Fork)) {
      if (!keepsLanguage && size > MAX_COMPARED_ITEMS) continue;
      if (tried++ >= REWRITINGS_TRIED || trials-- <= 0) break;
      const fix = checkedFix(grammar, make(), pattern, members);
      const compareSteps = (size + 50) * COMPARE_STEPS;
      if (fix && (keepsLanguage || compareLanguages(grammar, fix.grammar, { compareSteps }).verdict === 'same'))
        return fix;
    }
    return undefined;
  };

  const pattern = membersOf('precedence').length > 0 ? 'precedence' : 'associativity';
  // Operands side by side need a rank among the operators too.
  const adjacent = membersOf('split').filter(({ conflict }) => operatorClash(table, conflict));
  const operators = membersOf('precedence', 'associativity');
  offer(pattern, operators.length > 0 ? [...operators, ...adjacent] : [], (conflicts) =>
    rankingOperators(grammar, conflicts),
  );
  offer('dangling-else', membersOf('dangling-else'), (conflicts) => preferringShift(grammar, conflicts));
  offer('dangling-else', membersOf('dangling-else'), () => {
    const rewrite = rewriteDanglingElse(grammar, { rewriteProductions: MAX_NEW_PRODUCTIONS });
    return rewrite.outcome === 'rewritten' ? rewrite.grammar : undefined;
  });
  for (const { cause, members } of groups) {
    if (cause?.pattern !== 'split' && cause?.pattern !== 'overlap') continue;
    const open = members.filter(({ conflict }) => !fixes.some(({ removes }) => removes.includes(conflict)));
    const fix = open.length > 0 ? rewriteFor(cause.pattern, open) : undefined;
    const shifts = open.filter(
      ({ conflict: { remaining } }) => remaining.length === 2 && remaining[0].kind === 'shift',
    );
    if (fix) fixes.push(fix);
    else if (cause.pattern === 'split') offer('split', shifts, (conflicts) => preferringShift(grammar, conflicts));
  }
  return fixes;
}
