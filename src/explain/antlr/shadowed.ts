/** Alternatives that ANTLR can never take, because earlier ones match all that they do. */

import { addAll, difference, emptySet, isEmpty } from '../../analysis/bitset.ts';
import { firstOf } from '../../analysis/sets.ts';
import { Derivative } from '../../grammar/derived.ts';
import { memoize } from '../../grammar/memoize.ts';
import type { Meter } from '../../grammar/meter.ts';
import { bodiesOf, type Grammar, isTerminal, type ProductionId, type SymbolId } from '../../grammar/model.ts';
import { usefulness } from '../../grammar/usefulness.ts';
import { decisionGrammar } from '../../parsing/antlr/decisions.ts';
import { earley } from '../../parsing/earley.ts';

export interface Shadowed {
  readonly production: ProductionId;
  /** The earlier alternatives that take its input. */
  readonly by: readonly ProductionId[];
}

const STEPS_PER_ALTERNATIVE = 20_000;
/** How many symbols of an alternative are replaced by each of their bodies, one inside another. */
const MAX_CASE_DEPTH = 3;

/** Each is proved: its body, or every case of it, is a form that an earlier alternative derives. Others may exist. */
export const shadowedAlternatives = memoize((written: Grammar): readonly Shadowed[] => {
  const { grammar: decisions, operators } = decisionGrammar(written);
  const grammar = withoutGuardedRules(decisions);
  const { usefulProductions } = usefulness(decisions);
  // A binary operator is tried before a postfix one, whatever their order.
  const isPostfix = (production: ProductionId): boolean => {
    const { rank, operandRank } = operators.get(production) ?? {};
    return rank !== undefined && operandRank === undefined;
  };
  return decisions.productionsOf.flatMap((alternatives) => {
    const begun = emptySet(grammar.terminalCount);
    return alternatives.flatMap((production, index): Shadowed[] => {
      const { head, body } = decisions.productions[production];
      const first = firstOf(decisions, body);
      const isCovered = index > 0 && isEmpty(difference(first, begun));
      addAll(begun, first);
      // That an option is never skipped, since what it holds can be empty, loses nothing.
      const isSkip = body.length === 0 && decisions.symbols[head].isHelper;
      if (!isCovered || isSkip || !usefulProductions[production]) return [];
      const earlier = alternatives.slice(0, index).filter((one) => !isPostfix(one) || isPostfix(production));
      const by = earlier.length > 0 && takers(grammar, decisions, earlier, body, { left: STEPS_PER_ALTERNATIVE }, 0);
      return by ? [{ production, by: [...new Set(by)].sort((left, right) => left - right) }] : [];
    });
  });
});

/** A predicate may turn its alternative off, so no proof leans on one. Such a rule is made to need itself for ever. */
function withoutGuardedRules(grammar: Grammar): Grammar {
  if (!grammar.productions.some(({ marks }) => marks?.isGuarded)) return grammar;
  const made = new Derivative(grammar);
  const never = made.helper(grammar.start, '_never');
  for (const rule of grammar.productions)
    made.productions.push(rule.marks?.isGuarded ? { ...rule, body: [never] } : rule);
  return made.build();
}

function takers(
  grammar: Grammar,
  whole: Grammar,
  goal: readonly ProductionId[],
  form: readonly SymbolId[],
  meter: Meter,
  depth: number,
): ProductionId[] | undefined {
  const result = earley(grammar, form, meter.left, { goal, isBrief: true, meter });
  if (result.outcome === 'accepted')
    return [Math.min(...result.forest.alternatives.map(({ production }) => production))];
  if (result.outcome === 'stopped' || depth === MAX_CASE_DEPTH) return undefined;
  const at = form.findLastIndex((symbol, index) => index <= result.at && !isTerminal(grammar, symbol));
  if (at < 0) return undefined;
  const found: ProductionId[] = [];
  for (const body of bodiesOf(whole, form[at])) {
    const by = takers(grammar, whole, goal, form.toSpliced(at, 1, ...body), meter, depth + 1);
    if (!by) return undefined;
    found.push(...by);
  }
  return found;
}
