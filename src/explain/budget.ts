import { itemsOf } from '../analysis/lr/items.ts';
import { getOrCreate } from '../grammar/collections.ts';
import { memoize } from '../grammar/memoize.ts';
import type { Meter } from '../grammar/meter.ts';
import type { Grammar } from '../grammar/model.ts';

export interface ExplainBudgets {
  readonly explainSteps: number;
  readonly lr1States: number;
}

/** A grammar with fewer items gets its share of the budget, so that a small undecidable one does not use it all. */
const ITEMS_FOR_FULL_BUDGET = 600;

/** Each kind of search has a fixed share of the steps, so its result does not depend on which others ran. */
export function meterFor(grammar: Grammar, budgets: ExplainBudgets, share: number): Meter {
  const size = Math.min(1, itemsOf(grammar).next.length / ITEMS_FOR_FULL_BUDGET);
  return { left: Math.ceil(budgets.explainSteps * share * Math.max(size ** 1.5, 0.005)) };
}

/** For work of which each conflict takes a bounded amount, so that a small grammar may have all of its share. */
export function meterForExamples(budgets: ExplainBudgets, share: number): Meter {
  return { left: budgets.explainSteps * share };
}

/** Computes once for each object and budget. */
export function memoizeByBudget<Key extends object, Value>(
  compute: (key: Key, budgets: ExplainBudgets) => Value,
): (key: Key, budgets: ExplainBudgets) => Value {
  const known = memoize((_: Key) => new Map<string, Value>());
  return (key, budgets) =>
    getOrCreate(known(key), `${budgets.explainSteps} ${budgets.lr1States}`, () => compute(key, budgets));
}
