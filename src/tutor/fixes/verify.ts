/** Applies a fix and looks at the table that results. */

import { type Action, actionCode, actionWords } from '../../analysis/lr/action.ts';
import type { StateId } from '../../analysis/lr/automaton.ts';
import { type Conflict, conflictsOf, unresolvedConflicts } from '../../analysis/lr/conflicts.ts';
import type { Lr1Automaton } from '../../analysis/lr/lr1.ts';
import { lrTable, ownTable } from '../../analysis/lr/table.ts';
import { BEFORE } from '../../compare/both.ts';
import { align } from '../../compare/changes/align.ts';
import { languageChange } from '../../compare/changes/language.ts';
import type { Explanation } from '../../explain/explanation.ts';
import { neverReduced } from '../../explain/precedence-use.ts';
import { symbolsByName } from '../../grammar/lookup.ts';
import { memoize } from '../../grammar/memoize.ts';
import { type Grammar, namesOf, productionText, type SymbolId } from '../../grammar/model.ts';
import { defaultSettings } from '../../notation/settings.ts';
import { QUICK_RUN, runParser } from '../../parsing/parser.ts';
import { shortestSentences } from '../../parsing/sentences.ts';
import { tokensOf } from '../../parsing/tree.ts';

/** A conflict by names, since a rewrite renumbers everything. */
function signature(grammar: Grammar, { terminal }: Conflict, actions: readonly Action[]): string {
  const names = actions.map((action) => actionWords(grammar, action));
  return JSON.stringify([grammar.symbols[terminal].name, ...names.sort()]);
}

function signatures(grammar: Grammar): { readonly all: Set<string>; readonly unresolved: Set<string> } {
  const table = ownTable(grammar);
  return {
    all: new Set(conflictsOf(table).map((conflict) => signature(grammar, conflict, conflict.actions))),
    unresolved: new Set(unresolvedConflicts(table).map((conflict) => signature(grammar, conflict, conflict.remaining))),
  };
}

export function onlyPrecedenceDiffers(before: Grammar, after: Grammar): boolean {
  const { productions } = after;
  return (
    productions.length === before.productions.length &&
    productions.every((_, production) => productionText(before, production) === productionText(after, production))
  );
}

/** New declarations must not change what the parser does anywhere else. */
function decidesElsewhere(before: Grammar, after: Grammar, targets: ReadonlySet<Conflict>): boolean {
  const choiceOf = ({ chosen }: Conflict): string | undefined => chosen && actionCode(chosen);
  // Precedence has no say in the states of LALR(1), so its cells can be paired where those of IELR(1) cannot.
  const { automaton } = ownTable(before);
  const coreOf = (state: StateId): StateId => (automaton as Partial<Lr1Automaton>).cores?.[state] ?? state;
  const cells = new Set(Array.from(targets, ({ state, terminal }) => `${coreOf(state)} ${terminal}`));
  const now = conflictsOf(lrTable(after, 'lalr1'));
  return conflictsOf(lrTable(before, 'lalr1')).some(
    (conflict, index) =>
      !cells.has(`${conflict.state} ${conflict.terminal}`) && choiceOf(conflict) !== choiceOf(now[index]),
  );
}

/** The time to find short sentences grows with the grammar, so a large one has few. */
const samplesOf = memoize((grammar: Grammar): SymbolId[][] =>
  shortestSentences(grammar, Math.min(40, Math.ceil(1000 / grammar.productions.length))),
);

/** A conflict is easily removed by making the parser refuse the sentences that have it. */
function losesSentences(before: Grammar, after: Grammar, targets: readonly Explanation[]): boolean {
  const [old, fresh] = [ownTable(before), ownTable(after)];
  const dead = new Set(neverReduced(old).map((production) => productionText(before, production)));
  if (neverReduced(fresh).some((production) => !dead.has(productionText(after, production)))) return true;
  const samples = [
    ...targets.flatMap(({ examples }) => examples.slice(0, 1).map(({ tree }) => tokensOf(tree))),
    ...samplesOf(before),
  ];
  // Nothing else can be to blame for a refusal if the fix has the only declarations and leaves no conflict.
  const mustAcceptAll = before.precedence.length === 0 && unresolvedConflicts(fresh).length === 0;
  return samples.some((tokens) => {
    const same = namesOf(before, tokens).map((name) => symbolsByName(after).get(name) ?? after.end);
    return !runParser(after, same, QUICK_RUN).tree && (mustAcceptAll || runParser(before, tokens, QUICK_RUN).tree);
  });
}

const DIFF_STEPS = 20_000;

/** The search of `parsebook diff` aims at the very cells that the declarations change, which samples can miss. */
function diffFindsLoss(before: Grammar, after: Grammar): boolean {
  const alignment = align([
    { grammar: before, helpers: [] },
    { grammar: after, helpers: [] },
  ]);
  return languageChange(alignment, { ...defaultSettings().budgets, compareSteps: DIFF_STEPS }).only[BEFORE].length > 0;
}

/** The unresolved conflicts that the fix removes; none if it removes no target, brings a new one or does other harm. */
export function conflictsRemoved(before: Grammar, after: Grammar, targets: readonly Explanation[]): Conflict[] {
  const [old, fresh] = [signatures(before), signatures(after)];
  const unresolved = unresolvedConflicts(ownTable(before));
  const removed = unresolved.filter(
    (conflict) => !fresh.unresolved.has(signature(before, conflict, conflict.remaining)),
  );
  const aimedAt = new Set(targets.map(({ conflict }) => conflict));
  const onlyDeclares = onlyPrecedenceDiffers(before, after);
  // With new declarations in place of new rules, new cells that they settle are the point of the fix.
  const mayAddCells = onlyDeclares || after.precedence.length > before.precedence.length;
  const isSound =
    removed.some((conflict) => aimedAt.has(conflict)) &&
    [...fresh.unresolved].every((one) => old.unresolved.has(one)) &&
    unresolvedConflicts(ownTable(after)).length <= unresolved.length - removed.length &&
    (mayAddCells || [...fresh.all].every((one) => old.all.has(one))) &&
    !(onlyDeclares && decidesElsewhere(before, after, aimedAt)) &&
    !losesSentences(before, after, targets) &&
    !(onlyDeclares && diffFindsLoss(before, after));
  return isSound ? removed : [];
}
