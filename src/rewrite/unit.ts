import { reachedFrom } from '../grammar/collections.ts';
import { type Grammar, isTerminal, type ProductionId } from '../grammar/model.ts';
import { listedBriefly } from '../grammar/wording.ts';
import { dropUseless } from './useless.ts';
import type { Body, Workbench } from './workbench.ts';

/** `A → B`. The augmented production does not count. */
export function isUnitRule(grammar: Grammar, production: ProductionId): boolean {
  const { body } = grammar.productions[production];
  return production !== 0 && body.length === 1 && !isTerminal(grammar, body[0]);
}

export function hasUnitRules(grammar: Grammar): boolean {
  return grammar.productions.some((_, production) => isUnitRule(grammar, production));
}

export function removeUnitRules(bench: Workbench): void {
  const isUnit = (body: Body): boolean => body.length === 1 && bench.isNonterminal(body[0]);
  const before = new Map(bench.heads().map((head) => [head, bench.bodiesOf(head)]));
  const bodiesOf = (head: string): readonly Body[] => before.get(head) ?? [];
  // Only what stays in use is rewritten: the middle of a long chain would cost much and then be thrown away.
  const needed = new Set([bench.start]);
  for (const head of needed) {
    const reached = reachedFrom([head], (symbol) => bodiesOf(symbol).filter(isUnit).flat());
    const bodies = [...reached].flatMap(bodiesOf).filter((body) => !isUnit(body));
    for (const body of bodies) for (const symbol of body) if (bench.isNonterminal(symbol)) needed.add(symbol);
    if (!bodiesOf(head).some(isUnit)) continue;
    const others = [...reached].slice(1);
    bench.apply(
      others.length === 0
        ? `Remove ${head} → ${head}, which adds nothing.`
        : `${head} reaches ${listedBriefly(others)} by unit rules, so it takes the other bodies from there instead.`,
      new Map([[head, bodies]]),
    );
  }
  dropUseless(bench);
}
