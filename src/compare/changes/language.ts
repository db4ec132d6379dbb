/** What a change does to the sentences that the resolved parser accepts, and to their trees. */
import { conflictsOf } from '../../analysis/lr/conflicts.ts';
import { symbolsByName } from '../../grammar/lookup.ts';
import type { Meter } from '../../grammar/meter.ts';
import type { Budgets } from '../../notation/settings.ts';
import { resolvedGrammar } from '../../rewrite/twin/resolve.ts';
import { AFTER, BEFORE, type Both, both } from '../both.ts';
import { compareLanguages, type SamenessProof } from '../languages.ts';
import { haveSameRules } from '../same-rules.ts';
import { sidesOf } from '../side.ts';
import { type Alignment, isMidRuleAction } from './align.ts';
import { changedCells, tablesOf } from './cells.ts';
import { type OneSided, type Regrouped, SentenceFindings } from './findings.ts';
import { inlined } from './inline.ts';
import { tryCells, tryConflicts, tryNesting, tryProductions, tryShortSentences } from './search.ts';

export interface LanguageChange {
  readonly verdict: 'same' | 'different' | 'unknown';
  /**
   * Given exactly when the verdict is `same`. `moves`: the parsers make the same moves on every input, so no tree
   * changes either. The others are about grammars that have the parsers' choices written into their rules.
   */
  readonly proof?: 'moves' | SamenessProof;
  /** Lost, then gained. Shortest first, and one for each edited production or changed cell. */
  readonly only: Both<readonly OneSided[]>;
  readonly regrouped: readonly Regrouped[];
  /** How many sentences both parsers ran on. They include all of at most `exhaustiveLength` tokens. */
  readonly tried: number;
  readonly exhaustiveLength: number;
}

export const SAME_MOVES: LanguageChange = {
  verdict: 'same',
  proof: 'moves',
  only: [[], []],
  regrouped: [],
  tried: 0,
  exhaustiveLength: -1,
};

/** Writing a parser's choices into its rules takes about a step for each state and production. */
const REWRITE_STEPS_PER_COMPARE_STEP = 1;

export function languageChange(alignment: Alignment, budgets: Budgets): LanguageChange {
  const cells = changedCells(alignment);
  if (cells.isComplete && cells.kinds.length === 0) return SAME_MOVES;

  const findings = new SentenceFindings(alignment);
  const share = (part: number): Meter => ({ left: budgets.compareSteps * part });
  const exhaustiveLength = tryShortSentences(alignment, findings, share(0.1));
  tryProductions(alignment, findings, share(0.15));
  tryNesting(alignment, findings, share(0.05));
  tryCells(alignment, cells, findings, share(0.15));
  if (findings.regrouped.length === 0)
    tryConflicts(alignment, cells, findings, { ...budgets, explainSteps: budgets.compareSteps });
  const isDifferent = (): boolean => findings.only.some(({ length }) => length > 0);
  const proof = isDifferent() ? undefined : compareResolved(alignment, findings, budgets);
  const verdict = isDifferent() ? 'different' : proof ? 'same' : 'unknown';
  return {
    verdict,
    proof,
    only: findings.only,
    regrouped: findings.regrouped,
    tried: findings.tried,
    exhaustiveLength,
  };
}

/** A proof that the languages are the same. Any sentence that speaks against it joins the findings. */
function compareResolved(
  alignment: Alignment,
  findings: SentenceFindings,
  budgets: Budgets,
): SamenessProof | undefined {
  const tables = tablesOf(alignment);
  const isAffordable = tables.every(
    (table) =>
      conflictsOf(table).length === 0 ||
      table.automaton.states.length * table.grammar.productions.length <=
        REWRITE_STEPS_PER_COMPARE_STEP * budgets.compareSteps,
  );
  if (!isAffordable) return undefined;
  const [before, after] = both((side) => resolvedGrammar(alignment.grammars[side], budgets));
  if (before.outcome === 'refused' || after.outcome === 'refused') return undefined;
  const resolved = [before.grammar, after.grammar] as const;
  const plain = both((side, other) =>
    inlined(resolved[side], (name) => !symbolsByName(resolved[other]).has(name) || isMidRuleAction(name)),
  );
  if (haveSameRules(...sidesOf(...plain))) return 'rules';
  const { proof, onlyLeft, onlyRight } = compareLanguages(...resolved, budgets);
  for (const [side, sentences] of [
    [BEFORE, onlyLeft],
    [AFTER, onlyRight],
  ] as const) {
    const terminals = symbolsByName(alignment.grammars[side]);
    for (const names of sentences)
      findings.consider(
        side,
        names.map((name) => terminals.get(name) as number),
        { left: 0 },
      );
  }
  return proof;
}
