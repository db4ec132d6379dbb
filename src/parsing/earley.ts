/** Earley's parser (1970), building a shared forest as it goes. */
import { has } from '../analysis/bitset.ts';
import { predictSets } from '../analysis/ll1.ts';
import { COMPLETE, type ItemId, itemsOf } from '../analysis/lr/items.ts';
import { followSets } from '../analysis/sets.ts';
import { getOrCreate } from '../grammar/collections.ts';
import type { Grammar, SymbolId } from '../grammar/model.ts';
import { usefulness } from '../grammar/usefulness.ts';
import type { PrefixNode, SymbolNode } from './forest.ts';

export type EarleyResult =
  | { readonly outcome: 'accepted'; readonly forest: SymbolNode }
  /** `at` is the first token that no sentence continues with; the end marker is at the input's length. */
  | { readonly outcome: 'rejected'; readonly at: number; readonly expected: readonly SymbolId[] }
  | { readonly outcome: 'stopped'; readonly at: number };

interface Entry extends PrefixNode {
  readonly item: ItemId;
  readonly origin: number;
}

/** One Earley set: its entries, by the symbol that they wait for. */
type Waiting = Map<SymbolId, Entry[]>;

export function earley(grammar: Grammar, tokens: readonly SymbolId[], maxSteps: number): EarleyResult {
  const { initial, next, production: productionOf } = itemsOf(grammar);
  const { usefulProductions } = usefulness(grammar);
  const follow = followSets(grammar);
  const predict = predictSets(grammar);
  const chart: Waiting[] = [];
  let steps = 0;

  /**
   * Fills the set at `position` from the entries that scanned the token before it. Given a lookahead, it skips the
   * predictions and completions that cannot lead to it, which keeps right recursion linear.
   */
  const fill = (position: number, scanners: readonly Entry[], lookahead?: SymbolId): SymbolNode | undefined => {
    const waiting: Waiting = new Map();
    const entries = new Map<number, Entry>();
    const nodes = new Map<number, SymbolNode>();
    const nodeKey = (symbol: SymbolId, origin: number): number => origin * grammar.symbols.length + symbol;
    const entryOf = (item: ItemId, origin: number): Entry => {
      steps++;
      return getOrCreate(entries, origin * next.length + item, () => ({
        item,
        origin,
        production: productionOf[item],
        splits: [],
      }));
    };
    const advance = (entry: Entry, child: SymbolNode | SymbolId): void =>
      void entryOf(entry.item + 1, entry.origin).splits.push([entry, child]);
    chart[position] = waiting;
    if (position === 0 && usefulProductions[0]) entryOf(0, 0);
    for (const entry of scanners) advance(entry, tokens[position - 1]);

    for (const entry of entries.values()) {
      if (steps > maxSteps) return undefined;
      const symbol = next[entry.item];
      if (symbol === COMPLETE) {
        const { head } = grammar.productions[entry.production];
        if (lookahead !== undefined && !has(follow[head], lookahead)) continue;
        const node = getOrCreate(nodes, nodeKey(head, entry.origin), () => ({ symbol: head, alternatives: [] }));
        if (node.alternatives.push(entry) === 1)
          for (const parent of chart[entry.origin].get(head) ?? []) advance(parent, node);
        continue;
      }
      if (getOrCreate(waiting, symbol, () => []).push(entry) === 1) {
        for (const production of grammar.productionsOf[symbol]) {
          const canFit = lookahead === undefined || has(predict[production], lookahead);
          if (canFit && usefulProductions[production]) entryOf(initial[production], position);
        }
      }
      // The symbol may have been completed as empty before this entry came to wait for it.
      const empty = nodes.get(nodeKey(symbol, position));
      if (empty) advance(entry, empty);
    }
    return nodes.has(nodeKey(grammar.augmented, 0)) ? nodes.get(nodeKey(grammar.start, 0)) : undefined;
  };

  let scanners: readonly Entry[] = [];
  for (let at = 0; ; at++) {
    const lookahead = tokens[at] ?? grammar.end;
    const forest = fill(at, scanners, lookahead);
    if (steps > maxSteps) return { outcome: 'stopped', at };
    if (forest && at === tokens.length) return { outcome: 'accepted', forest };
    const scanning = chart[at].get(lookahead);
    if (!scanning) {
      const couldEnd = fill(at, scanners) !== undefined;
      if (steps > maxSteps) return { outcome: 'stopped', at };
      const expected = [...chart[at].keys()]
        .filter((symbol) => symbol < grammar.terminalCount)
        .sort((left, right) => left - right);
      return { outcome: 'rejected', at, expected: couldEnd ? [...expected, grammar.end] : expected };
    }
    scanners = scanning;
  }
}
