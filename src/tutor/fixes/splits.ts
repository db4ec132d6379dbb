/** Rewrites for something that can be derived in two ways. They are candidates until `verify.ts` has passed them. */
import { nullable } from '../../analysis/sets.ts';
import type { Fork } from '../../explain/explanation.ts';
import { differingNodes, shortForm } from '../../explain/short-form.ts';
import { buildGrammar, draftOf } from '../../grammar/draft.ts';
import { occurrences } from '../../grammar/lookup.ts';
import { bodiesOf, type Grammar, namesOf, type ProductionId, type SymbolId } from '../../grammar/model.ts';
import { hasUselessRules, withoutUselessRules } from '../../grammar/usefulness.ts';

export interface Rewriting {
  readonly make: () => Grammar;
  /** The language is the same by construction; otherwise that has yet to be proved. */
  readonly keepsLanguage: boolean;
}

type Body = readonly SymbolId[];

const MAX_SPELLINGS = 12;

/** Puts the bodies in the place of the productions, which have one head, and removes what that leaves unused. */
function replacing(grammar: Grammar, productions: readonly ProductionId[], bodies: readonly Body[]): Grammar {
  const draft = draftOf(grammar);
  const distinct = [...new Map(bodies.map((body) => [body.join(), body])).values()];
  const rules = draft.rules.flatMap((rule, index) => {
    if (index + 1 === productions[0])
      return distinct.map((body) => ({ head: rule.head, body: namesOf(grammar, body) }));
    return productions.includes(index + 1) ? [] : [rule];
  });
  const result = buildGrammar({
    ...draft,
    rules,
    nonterminals: [...(draft.nonterminals ?? []), draft.rules[productions[0] - 1].head],
  });
  return hasUselessRules(grammar) ? result : withoutUselessRules(result);
}

/** `L → L L | x` becomes `L → L x | x`. */
function* asLeftList(grammar: Grammar, list: SymbolId): Generator<Rewriting> {
  const bodies = bodiesOf(grammar, list);
  const items = bodies.filter((body) => body.length > 0 && body.some((symbol) => symbol !== list));
  if (!bodies.some((body) => body.join() === `${list},${list}`)) return;
  const first = bodies.some((body) => body.length === 0) ? [[]] : items;
  const longer = items.map((item) => [list, ...item]);
  yield { make: () => replacing(grammar, grammar.productionsOf[list], [...longer, ...first]), keepsLanguage: true };
}

/** Options side by side, as in `A A` with `A → a | ε`, become the different strings that they spell. */
function* withOptionsSpelt(grammar: Grammar, production: ProductionId): Generator<Rewriting> {
  const { body } = grammar.productions[production];
  const isOption = (symbol: SymbolId): boolean =>
    nullable(grammar)[symbol] && !bodiesOf(grammar, symbol).flat().includes(symbol);
  let spellings: Body[] = [[]];
  for (const symbol of body) {
    const parts = isOption(symbol) ? bodiesOf(grammar, symbol) : [[symbol]];
    spellings = spellings.flatMap((before) => parts.map((part) => [...before, ...part]));
    if (spellings.length > MAX_SPELLINGS) return;
  }
  if (body.some(isOption)) yield { make: () => replacing(grammar, [production], spellings), keepsLanguage: true };
}

/** The symbol stands only in rules like `L → L x`, where its being empty changes nothing. */
function isOnlyAnElement(grammar: Grammar, symbol: SymbolId): boolean {
  return occurrences(grammar)[symbol].every(({ production, index }) => {
    const { head, body } = grammar.productions[production];
    return head !== symbol && body.length === 2 && body[1 - index] === head;
  });
}

/** Lazily, the likeliest first. */
export function* rewritingsFor(grammar: Grammar, [left, right]: Fork): Generator<Rewriting> {
  const { root, trees } = shortForm(grammar, [left.tree, right.tree]);
  const differing = differingNodes(grammar, trees).flatMap((nodes, side) => nodes.map((node) => trees[side][node]));
  const lengthOf = (production: ProductionId): number => grammar.productions[production].body.length;
  const suspects = [...new Set(differing)].sort((one, other) => lengthOf(one) - lengthOf(other) || other - one);
  yield* asLeftList(grammar, root);

  // A production that adds nothing: the ε of a list's element, or a rule that the list already covers.
  for (const production of suspects) {
    const { head, body } = grammar.productions[production];
    const alone = [production, ...body.map((symbol) => ~symbol)].join();
    const isDerivable = trees.some((tree, side) => tree.join() === alone && !trees[1 - side].includes(production));
    const keepsLanguage = isDerivable || (body.length === 0 && isOnlyAnElement(grammar, head));
    if (grammar.productionsOf[head].length > 1)
      yield { make: () => replacing(grammar, [production], []), keepsLanguage };
  }
  // A symbol that adds nothing: a list beside a list of the same things.
  const [[top], [otherTop]] = trees;
  if (top !== otherTop) return;
  const { body } = grammar.productions[top];
  for (const index of [...body.keys()].reverse()) {
    if (nullable(grammar)[body[index]])
      yield { make: () => replacing(grammar, [top], [body.toSpliced(index, 1)]), keepsLanguage: false };
  }
  yield* withOptionsSpelt(grammar, top);
}
