/** Floyd's operator precedence (1963). */

import { range } from '../../grammar/collections.ts';
import { memoize } from '../../grammar/memoize.ts';
import { type Grammar, isTerminal, type ProductionId, type SymbolId } from '../../grammar/model.ts';
import { add, addAll, type Bitset, emptySets, has, members } from '../bitset.ts';
import { closeOver } from '../relation.ts';

const RELATIONS = ['⋖', '≐', '⋗'] as const;
export type PrecedenceRelation = (typeof RELATIONS)[number];

/**
 * The productions that keep a grammar from being an operator grammar: empty, or with two nonterminals side by side.
 * One that holds `$` does too, since the relations need that for both ends of the input.
 */
export function nonOperatorProductions(grammar: Grammar): ProductionId[] {
  return range(1, grammar.productions.length).filter((production) => {
    const { body } = grammar.productions[production];
    const touches = (symbol: SymbolId, at: number): boolean =>
      at > 0 && !isTerminal(grammar, symbol) && !isTerminal(grammar, body[at - 1]);
    return body.length === 0 || body.includes(grammar.end) || body.some(touches);
  });
}

export interface OperatorTable {
  readonly grammar: Grammar;
  /** By nonterminal, the terminals that can be the first terminal of a form it derives. */
  readonly leading: readonly Bitset[];
  readonly trailing: readonly Bitset[];
  /** Parallel to `RELATIONS`: by left terminal, the right ones. The end marker stands at both ends of the input. */
  readonly related: readonly (readonly Bitset[])[];
}

/** Nothing unless it is an operator grammar. */
export const operatorTable = memoize((grammar: Grammar): OperatorTable | undefined => {
  if (nonOperatorProductions(grammar).length > 0) return undefined;
  const leading = outermostTerminals(grammar, (body) => body);
  const trailing = outermostTerminals(grammar, (body) => body.toReversed());
  const related = RELATIONS.map(() => emptySets(grammar.terminalCount, grammar.terminalCount));
  const [yields, equals, takes] = related;
  for (const [production, { body: written }] of grammar.productions.entries()) {
    const body = production === 0 ? [grammar.end, grammar.start, grammar.end] : written;
    for (const at of range(1, body.length)) {
      const [left, right] = [body[at - 1], body[at]];
      if (!isTerminal(grammar, left)) for (const last of members(trailing[left])) add(takes[last], right);
      else if (isTerminal(grammar, right)) add(equals[left], right);
      else {
        addAll(yields[left], leading[right]);
        if (production !== 0 && at + 1 < body.length) add(equals[left], body[at + 1]);
      }
    }
  }
  return { grammar, leading, trailing, related };
});

function outermostTerminals(grammar: Grammar, orient: (body: readonly SymbolId[]) => readonly SymbolId[]): Bitset[] {
  const sets = emptySets(grammar.symbols.length, grammar.terminalCount);
  const inherits = grammar.symbols.map((): SymbolId[] => []);
  for (const { head, body } of grammar.productions) {
    const [first, second] = orient(body);
    if (!isTerminal(grammar, first)) inherits[head].push(first);
    const terminal = isTerminal(grammar, first) ? first : second;
    if (terminal !== undefined) add(sets[head], terminal);
  }
  closeOver(inherits, sets);
  return sets;
}

/** One cell. More than one relation is a clash. */
export function relationsBetween({ related }: OperatorTable, left: SymbolId, right: SymbolId): PrecedenceRelation[] {
  return RELATIONS.filter((_, index) => right >= 0 && has(related[index][left], right));
}

export interface Clash {
  readonly left: SymbolId;
  readonly right: SymbolId;
  readonly relations: readonly PrecedenceRelation[];
}

export function clashesOf(table: OperatorTable): Clash[] {
  const terminals = range(0, table.grammar.terminalCount);
  return terminals.flatMap((left) =>
    terminals
      .map((right) => ({ left, right, relations: relationsBetween(table, left, right) }))
      .filter(({ relations }) => relations.length > 1),
  );
}
