import { draftOf } from '../grammar/draft.ts';
import { type Grammar, namesOf, nonterminalsOf, type SymbolId } from '../grammar/model.ts';
import { usefulness, withoutUselessRules } from '../grammar/usefulness.ts';
import { listedBriefly } from '../grammar/wording.ts';
import { type RewriteStep, type Rewritten, ruleKey } from './result.ts';
import type { Workbench } from './workbench.ts';

/** The unproductive go first, because removing them can make others unreachable. */
function uselessSteps(grammar: Grammar): RewriteStep[] {
  const { productive, usefulProductions } = usefulness(grammar);
  const { rules } = draftOf(grammar);
  const step = (productions: readonly number[], symbols: readonly SymbolId[], fault: string): RewriteStep[] => {
    if (productions.length === 0) return [];
    const names = namesOf(grammar, [...new Set(symbols)]);
    const removed = productions.map((production) => ({
      head: rules[production - 1].head,
      body: rules[production - 1].body,
    }));
    return [{ summary: `Remove ${listedBriefly(names)}, ${fault}.`, removed, added: [] }];
  };
  const useless = [...grammar.productions.keys()].filter((production) => !usefulProductions[production]);
  const finishes = (production: number): boolean =>
    grammar.productions[production].body.every((symbol) => productive[symbol]);
  const endless = useless.filter((production) => !finishes(production));
  const mentioned = new Set(
    endless.flatMap((production) => [grammar.productions[production].head, ...grammar.productions[production].body]),
  );
  const unreachable = useless.filter(finishes);
  return [
    ...step(
      endless,
      nonterminalsOf(grammar).filter((symbol) => !productive[symbol] && mentioned.has(symbol)),
      'from which no string of terminals can be derived',
    ),
    ...step(
      unreachable,
      unreachable.map((production) => grammar.productions[production].head),
      'which the start symbol does not reach',
    ),
  ];
}

/** The other rules stay as they are, so the precedence can stay too. */
export function removeUseless(grammar: Grammar): Rewritten {
  return { outcome: 'rewritten', grammar: withoutUselessRules(grammar), steps: uselessSteps(grammar) };
}

export function dropUseless(bench: Workbench): void {
  for (const { summary, removed } of uselessSteps(bench.grammar())) {
    const gone = new Set(removed.map(ruleKey));
    const heads = [...new Set(removed.map(({ head }) => head))];
    const kept = (head: string): (readonly string[])[] =>
      bench.bodiesOf(head).filter((body) => !gone.has(ruleKey({ head, body })));
    bench.apply(summary, new Map(heads.map((head) => [head, kept(head)])));
  }
}
