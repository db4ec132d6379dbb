import type { StateId } from '../analysis/lr/automaton.ts';
import type { ItemId } from '../analysis/lr/items.ts';
import type { LrTable } from '../analysis/lr/table.ts';
import { reachedFrom } from '../grammar/collections.ts';
import { bodiesOf, type Grammar, isTerminal, type ProductionId, type SymbolId } from '../grammar/model.ts';
import type { Fork } from './explanation.ts';
import { itemFacts } from './search/item-facts.ts';
import { restBeginningWith } from './search/openings.ts';
import { shortForm } from './short-form.ts';

/**
 * The well-known shapes of an ambiguity.
 * - `precedence`: two operators compete for an operand. `associativity`: an operator competes with itself.
 * - `dangling-else`: an optional ending can belong to an inner or an outer construct.
 * - `split`: a list, an option or a sequence can be cut in two places.
 * - `overlap`: none of those; different productions derive the same thing.
 */
export type Pattern = 'precedence' | 'associativity' | 'dangling-else' | 'split' | 'overlap';

export interface Cause {
  readonly pattern: Pattern;
  /** The nonterminal that has two trees. */
  readonly symbol: SymbolId;
}

function endsWith(grammar: Grammar, outer: SymbolId, inner: SymbolId): boolean {
  return reachedFrom([outer], (symbol) => bodiesOf(grammar, symbol).flatMap((body) => body.slice(-1))).has(inner);
}

/** The rules in progress that want the token. They say why it is shifted, where the closure only says how. */
export function itemsWanting({ grammar, automaton }: LrTable, state: StateId, terminal: SymbolId): ItemId[] {
  return automaton.states[state].kernel.filter((item) => restBeginningWith(grammar, item, terminal));
}

/** The patterns of a shift against a reduction, which show in the items of the state. */
function shiftPattern(table: LrTable, [shift]: Fork, reduced: ProductionId): Cause | undefined {
  const { grammar } = table;
  const { head, body } = grammar.productions[reduced];
  const rivals = itemsWanting(table, shift.state, shift.terminal).map((item) => itemFacts(grammar)[item]);
  const dangling = rivals.find(({ head: outer, before, rest }) => {
    const isOptional = body.length === 0 ? rest.join() === `${head}` : outer === head && before.length === body.length;
    return isOptional && before.length > 1 && endsWith(grammar, before[before.length - 1], outer);
  });
  if (dangling) return { pattern: 'dangling-else', symbol: dangling.head };

  const operators = rivals.filter(({ dot, before }) => dot === 1 && !isTerminal(grammar, before[0]));
  if (body.length < 2 || operators.length === 0) return undefined;
  const isPhrase = (symbol: SymbolId): boolean =>
    grammar.productionsOf[symbol].some((one) => grammar.productions[one].body.length > 1);
  // A rule such as `E → Prefix E` has no operator of its own, but it meets `E + E` just as one that has.
  const meetsOperator =
    body.at(-1) === head && operators.some((rival) => rival.head === head && rival.rest[0] === shift.terminal);
  if (body.length === 2 && body.every(isPhrase) && !meetsOperator) return { pattern: 'split', symbol: head };
  return {
    pattern: operators.some(({ production }) => production === reduced) ? 'associativity' : 'precedence',
    symbol: head,
  };
}

export function causeOf(table: LrTable, fork: Fork): Cause {
  const { grammar } = table;
  const [{ action: first }, { action: second }] = fork;
  const known = first.kind === 'shift' && second.kind === 'reduce' && shiftPattern(table, fork, second.production);
  if (known) return known;
  const { root, trees } = shortForm(grammar, [fork[0].tree, fork[1].tree]);
  const isListOrOption = ([top]: readonly number[]): boolean => {
    const { body } = grammar.productions[top];
    return body.length === 0 || (body.length > 1 && (body[0] === root || body.at(-1) === root));
  };
  return { pattern: trees[0][0] === trees[1][0] || trees.some(isListOrOption) ? 'split' : 'overlap', symbol: root };
}
