import type { Ll1Conflict } from '../analysis/ll1.ts';
import type { StateId } from '../analysis/lr/automaton.ts';
import { itemsOf } from '../analysis/lr/items.ts';
import type { LrTable } from '../analysis/lr/table.ts';
import { memoize } from '../grammar/memoize.ts';
import { capped, type Meter } from '../grammar/meter.ts';
import type { Grammar, ProductionId, SymbolId } from '../grammar/model.ts';
import { type FlatTree, leaves, tokensOf } from '../parsing/tree.ts';
import { charged, sentencesOfPair, targetOfPair } from './examples.ts';
import { findEnding } from './search/finish.ts';
import { itemFacts } from './search/item-facts.ts';
import { restBeginningWith } from './search/openings.ts';
import type { Options } from './search/options.ts';
import { findPrefix } from './search/prefix.ts';
import { Unification } from './search/unify.ts';
import { isSentenceTree } from './witness.ts';

/** Two leftmost derivations that are the same until they choose different productions before the same token. */
export interface Ll1Fork {
  readonly productions: readonly [ProductionId, ProductionId];
  /** Of whole sentences. */
  readonly trees: readonly [FlatTree, FlatTree];
  /** The index, in both trees, of the node that is expanded differently. */
  readonly node: number;
  /** How many tokens come before it. */
  readonly position: number;
  /** The token there. */
  readonly terminal: SymbolId;
}

/** Reads the fork off the trees, so that it holds whatever search made them. */
export function checkedLl1Fork(grammar: Grammar, left: FlatTree, right: FlatTree): Ll1Fork | undefined {
  if (!isSentenceTree(grammar, left) || !isSentenceTree(grammar, right)) return undefined;
  const node = left.findIndex((entry, index) => entry !== right[index]);
  const position = tokensOf(left.slice(0, node)).length;
  const [terminal, other] = [left, right].map((tree) => tokensOf(tree)[position] ?? grammar.end);
  if (node < 0 || terminal !== other) return undefined;
  return { productions: [left[node], right[node]], trees: [left, right], node, position, terminal };
}

/** By nonterminal, the states in which it can begin. */
const homesOf = memoize(({ grammar, automaton }: LrTable): readonly (readonly StateId[])[] => {
  const homes = grammar.symbols.map((): StateId[] => []);
  for (const [state, { symbols }] of automaton.states.entries())
    for (let index = symbols.length - 1; symbols[index] >= grammar.terminalCount; index--)
      homes[symbols[index]].push(state);
  return homes;
});

/** With very many productions in a cell, neighbours stand for all the pairs. */
function pairsOf(productions: readonly ProductionId[]): [ProductionId, ProductionId][] {
  return productions.flatMap((one, index) =>
    productions.slice(index + 1, index + 4).map((other): [ProductionId, ProductionId] => [one, other]),
  );
}

/** Two sentences that are the same but for what the nonterminal derives. */
export function ll1Fork(table: LrTable, conflict: Ll1Conflict, meter: Meter): Ll1Fork | undefined {
  const { grammar, automaton } = table;
  const { nonterminal: symbol, terminal } = conflict;
  for (const pair of pairsOf(conflict.productions)) {
    if (meter.left <= 0) break;
    const items = pair.map((production) => itemsOf(grammar).initial[production]);
    const openings = items.map((item) => restBeginningWith(grammar, item, terminal));
    const before = openings.includes(undefined) ? terminal : undefined;
    const target = {
      states: homesOf(table)[symbol],
      symbols: [],
      needs: [{ symbol, depth: 0, before }],
      lookahead: terminal,
    };
    const stack = findPrefix(table, target, 'grammar', meter);
    const surround = stack && findEnding(automaton, stack, symbol, before, meter);
    const [left, right] = pair.map((production, index) => {
      const children = openings[index]?.trees ?? leaves(itemFacts(grammar)[items[index]].rest);
      return charged(surround?.({ symbol, production, children }), meter);
    });
    const fork = left && right && checkedLl1Fork(grammar, left, right);
    if (fork?.terminal === terminal) return fork;
  }
  return undefined;
}

/** One sentence in which two of the cell's productions derive the same tokens. */
export function ll1Ambiguity(
  table: LrTable,
  options: Options,
  { nonterminal, terminal, productions }: Ll1Conflict,
  effort: number,
  meter: Meter,
): Ll1Fork | undefined {
  const { initial } = itemsOf(table.grammar);
  const states = homesOf(table)[nonterminal];
  const starts = pairsOf(productions).map(([one, other]) => ({
    items: [initial[one], initial[other]] as const,
    states,
    handicap: 0,
  }));
  const pair = capped(meter, effort, (part) => new Unification(options, terminal, starts, part, true).find(part));
  const stack = pair && findPrefix(table, targetOfPair(pair, terminal), 'grammar', meter);
  const trees = stack && sentencesOfPair(table, pair, terminal, stack, meter);
  return trees && checkedLl1Fork(table.grammar, ...trees);
}
