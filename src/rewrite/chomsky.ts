import { getOrCreate } from '../grammar/collections.ts';
import { type Grammar, isTerminal } from '../grammar/model.ts';
import { addStartSymbol, isStartUsed, removeEpsilonRules } from './epsilon.ts';
import { removeUnitRules } from './unit.ts';
import type { Body, Workbench } from './workbench.ts';

/** Only `A → B C`, `A → a` and `S → ε`, where `S` is the start symbol and stands in no body. */
export function isInChomskyForm(grammar: Grammar): boolean {
  return (
    !isStartUsed(grammar) &&
    grammar.productions.slice(1).every(({ head, body }) => {
      if (body.length === 0) return head === grammar.start;
      return body.length <= 2 && body.every((symbol) => isTerminal(grammar, symbol) === (body.length === 1));
    })
  );
}

/** Bodies are cut to two symbols before ε-rules go, so that the result is quadratic in size and not exponential. */
export function toChomskyForm(bench: Workbench): void {
  if (bench.isUsed(bench.start)) addStartSymbol(bench);
  wrapTerminals(bench);
  cutBodies(bench);
  removeEpsilonRules(bench);
  removeUnitRules(bench);
}

function wrapTerminals(bench: Workbench): void {
  const changes = new Map<string, readonly Body[]>();
  const wrappers = new Map<string, string>();
  const wrap = (symbol: string): string =>
    getOrCreate(wrappers, symbol, () => {
      // Not every terminal's text can be part of a head.
      const fits = /^[^\s|'"\u200B\u2060]+$/.test(symbol) && !/->|→|::=/.test(symbol);
      const name = bench.introduce(fits ? bench.names.claim(`T_${symbol}`) : bench.names.numbered('T_'));
      changes.set(name, [[symbol]]);
      return name;
    });
  for (const head of bench.heads()) {
    const bodies = bench.bodiesOf(head);
    changes.set(
      head,
      bodies.map((body) =>
        body.map((symbol) => (body.length < 2 || bench.isNonterminal(symbol) ? symbol : wrap(symbol))),
      ),
    );
  }
  bench.apply('Give each terminal that stands beside other symbols a nonterminal of its own.', changes);
}

function cutBodies(bench: Workbench): void {
  const changes = new Map<string, readonly Body[]>();
  const pairs = new Map<string, string>();
  for (const head of bench.heads()) {
    const nameFor = (pair: Body): string =>
      getOrCreate(pairs, JSON.stringify(pair), () => {
        bench.reserve(pairs.size + 1);
        const name = bench.introduce(bench.names.numbered(head), head);
        changes.set(name, [pair]);
        return name;
      });
    const cut = (body: Body): Body =>
      body.length <= 2 ? body : [body[0], body.slice(1).reduceRight((rest, symbol) => nameFor([symbol, rest]))];
    changes.set(head, bench.bodiesOf(head).map(cut));
  }
  bench.apply('Cut each longer body into a chain of pairs.', changes);
}
