/** Earley's parser (1970), building a shared forest as it goes. */
import { has } from '../analysis/bitset.ts';
import { predictSets } from '../analysis/ll1.ts';
import { NO_STATE, type StateId } from '../analysis/lr/automaton.ts';
import { COMPLETE, type ItemId, itemsOf } from '../analysis/lr/items.ts';
import { followSets } from '../analysis/sets.ts';
import { getOrCreate, range } from '../grammar/collections.ts';
import type { Meter } from '../grammar/meter.ts';
import { type Grammar, isTerminal, type ProductionId, type SymbolId } from '../grammar/model.ts';
import { usefulness } from '../grammar/usefulness.ts';
import type { PrefixNode, SymbolNode } from './forest.ts';

export type EarleyResult =
  | { readonly outcome: 'accepted'; readonly forest: SymbolNode }
  /** `at` is the first token that no sentence continues with; the end marker is at the input's length. */
  | { readonly outcome: 'rejected'; readonly at: number; readonly expected: readonly SymbolId[] }
  | { readonly outcome: 'stopped'; readonly at: number };

/** An LR table that each parse must be a run of. Entries then carry its states, which makes this a GLR parser. */
export interface Guide {
  readonly stateCount: number;
  /** `NO_STATE` where the move is not allowed. */
  next(state: StateId, symbol: SymbolId): StateId;
  reduces(state: StateId, production: ProductionId, lookahead: SymbolId): boolean;
}

export interface EarleyOptions {
  readonly guide?: Guide;
  /** Productions of one nonterminal to parse by, in place of the start symbol. The input may then hold nonterminals. */
  readonly goal?: readonly ProductionId[];
  /** Leaves `expected` empty, which costs more to find than the rest. */
  readonly isBrief?: boolean;
  /** Is charged with the steps taken. */
  readonly meter?: Meter;
}

interface Entry extends PrefixNode {
  readonly item: ItemId;
  /** The position and the guide's state where its production began, as one number. */
  readonly origin: number;
  readonly state: StateId;
}

const UNGUIDED: Guide = { stateCount: 1, next: () => 0, reduces: () => true };

export function earley(
  grammar: Grammar,
  tokens: readonly SymbolId[],
  maxSteps: number,
  { guide = UNGUIDED, goal, isBrief, meter = { left: 0 } }: EarleyOptions = {},
): EarleyResult {
  const { initial, next, production: productionOf } = itemsOf(grammar);
  const { usefulProductions } = usefulness(grammar);
  const follow = followSets(grammar);
  const predict = predictSets(grammar);
  const { stateCount } = guide;
  const keyOf = (origin: number, symbol: SymbolId): number => origin * grammar.symbols.length + symbol;
  /** By position, its entries under the key of what they wait for. */
  const chart: Map<number, Entry[]>[] = [];
  const lowest = meter.left - maxSteps;
  /** The goal's own entries have an origin of their own, so that a recursive use of its head is told apart. */
  const top = goal ? -1 : 0;

  /**
   * Fills the set at `position` from the entries that scanned the token before it. Given a lookahead, it skips the
   * predictions and completions that cannot lead to it, which keeps right recursion linear.
   */
  const fill = (position: number, scanners: readonly Entry[], lookahead?: SymbolId): SymbolNode | undefined => {
    const waiting = new Map<number, Entry[]>();
    const entries = new Map<number, Entry>();
    const nodes = new Map<number, SymbolNode>();
    const entryOf = (item: ItemId, origin: number, state: StateId): Entry => {
      meter.left--;
      const create = (): Entry => ({ item, origin, state, production: productionOf[item], splits: [] });
      return getOrCreate(entries, origin * next.length + item, create);
    };
    const advance = (entry: Entry, child: SymbolNode | SymbolId): void => {
      const state = guide.next(entry.state, next[entry.item]);
      entryOf(entry.item + 1, entry.origin, state).splits.push([entry, child]);
    };
    chart[position] = waiting;
    if (position === 0)
      for (const production of goal ?? [0]) if (usefulProductions[production]) entryOf(initial[production], top, 0);
    for (const entry of scanners) advance(entry, tokens[position - 1]);

    for (const entry of entries.values()) {
      if (meter.left < lowest) return undefined;
      const { origin, state, production } = entry;
      const symbol = next[entry.item];
      if (symbol === COMPLETE) {
        const { head } = grammar.productions[production];
        if (lookahead !== undefined && !(has(follow[head], lookahead) && guide.reduces(state, production, lookahead)))
          continue;
        const node = getOrCreate(nodes, keyOf(origin, head), () => ({ symbol: head, alternatives: [] }));
        if (node.alternatives.push(entry) > 1) continue;
        for (const parent of chart[Math.floor(origin / stateCount)]?.get(keyOf(origin, head)) ?? [])
          advance(parent, node);
        continue;
      }
      if (guide.next(state, symbol) === NO_STATE) continue;
      // The end of the input can be matched again and again.
      if (symbol === grammar.end && position === tokens.length) advance(entry, symbol);
      const here = position * stateCount + (isTerminal(grammar, symbol) ? 0 : state);
      if (getOrCreate(waiting, keyOf(here, symbol), () => []).push(entry) === 1) {
        for (const inner of grammar.productionsOf[symbol]) {
          const canFit = lookahead === undefined || has(predict[inner], lookahead);
          if (canFit && usefulProductions[inner]) entryOf(initial[inner], here, state);
        }
      }
      // The symbol may have been completed as empty before this entry came to wait for it.
      const empty = nodes.get(keyOf(here, symbol));
      if (empty) advance(entry, empty);
    }
    if (goal) return nodes.get(keyOf(top, grammar.productions[goal[0]].head));
    return nodes.has(keyOf(0, grammar.augmented)) ? nodes.get(keyOf(0, grammar.start)) : undefined;
  };
  const waitingFor = (at: number, symbol: SymbolId): Entry[] | undefined =>
    symbol < 0 ? undefined : chart[at].get(keyOf(at * stateCount, symbol));

  const expectedAt = (at: number, scanners: readonly Entry[]): SymbolId[] => {
    // A guide's reductions depend on the lookahead, so each needs a set of its own.
    if (guide === UNGUIDED) fill(at, scanners);
    const fitting = range(0, grammar.end).filter((terminal) => {
      if (guide !== UNGUIDED) fill(at, scanners, terminal);
      return waitingFor(at, terminal);
    });
    const before = (): EarleyResult => earley(grammar, tokens.slice(0, at), maxSteps, { guide, isBrief: true });
    return at < tokens.length && before().outcome === 'accepted' ? [...fitting, grammar.end] : fitting;
  };

  let scanners: readonly Entry[] = [];
  for (let at = 0; ; at++) {
    const lookahead = tokens[at] ?? grammar.end;
    const isKnown = isTerminal(grammar, lookahead) && !(goal && lookahead === grammar.end);
    const forest = fill(at, scanners, isKnown ? lookahead : undefined);
    if (meter.left < lowest) return { outcome: 'stopped', at };
    if (forest && at === tokens.length) return { outcome: 'accepted', forest };
    const scanning = at < tokens.length && waitingFor(at, lookahead);
    if (!scanning) {
      const expected = isBrief ? [] : expectedAt(at, scanners);
      return meter.left < lowest ? { outcome: 'stopped', at } : { outcome: 'rejected', at, expected };
    }
    scanners = scanning;
  }
}
