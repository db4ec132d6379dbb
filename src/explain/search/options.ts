import { has } from '../../analysis/bitset.ts';
import type { Automaton } from '../../analysis/lr/automaton.ts';
import type { ItemId } from '../../analysis/lr/items.ts';
import { ERROR_TOKEN_COST, shortestYields } from '../../analysis/shortest.ts';
import { getOrCreate } from '../../grammar/collections.ts';
import type { Meter } from '../../grammar/meter.ts';
import type { Grammar, SymbolId } from '../../grammar/model.ts';
import { type Context, Contexts, type Parent } from './contexts.ts';
import { commonCorners, cornerItems, leftCorners } from './corners.ts';
import { itemFacts } from './item-facts.ts';

/** A move of the search for an ambiguity. Its cost is by how much it lengthens the form. */
export type Option = { readonly cost: number } & (
  | /** Both parsers take one symbol. */ { readonly kind: 'read'; readonly symbol: SymbolId }
  /** The finished symbol is the one that the open item waits for. */
  | { readonly kind: 'attach' }
  /** The finished symbol begins a new item, on the way to the one waited for. */
  | { readonly kind: 'open'; readonly item: ItemId }
  /** No item is open, so the finished symbol goes into one that may begin further down the stack. */
  | { readonly kind: 'enclose'; readonly item: ItemId; readonly parent: Parent; readonly leftCost: number }
);

const SYMBOL_COST = 2;
/** Reading a part of something that both parsers could read whole helps only if they end it in different places. */
const INNER_CORNER_COST = 4;
/** Right recursion over new stack leaves a parser with the symbol that it had, and there is no end of ways to do it. */
const IDLE_RECURSION_COST = 6;

const byCost = (options: Option[]): Option[] => options.sort((left, right) => left.cost - right.cost);

/** The moves open to a parser, cheapest first, kept for all the searches in one automaton. */
export class Options {
  readonly grammar: Grammar;
  readonly contexts: Contexts;
  private readonly weights: readonly number[];
  private readonly reads = new Map<number, Option[]>();
  private readonly climbs = new Map<number, Option[]>();
  private readonly enclosures = new Map<string, Option[]>();

  constructor(automaton: Automaton) {
    this.grammar = automaton.grammar;
    this.contexts = new Contexts(automaton);
    this.weights = shortestYields(this.grammar).cost.map((cost) =>
      cost === 0 ? 1 : cost < ERROR_TOKEN_COST ? SYMBOL_COST : 3 * SYMBOL_COST,
    );
  }

  weigh(symbols: readonly SymbolId[]): number {
    return symbols.reduce((sum: number, symbol) => sum + this.weights[symbol], 0);
  }

  read(one: SymbolId, other: SymbolId, meter: Meter): readonly Option[] {
    return getOrCreate(this.reads, one * this.weights.length + other, () => {
      const corners = commonCorners(this.grammar, one, other);
      meter.left -= corners.length / 8;
      // Nonterminals come first, since they make the shorter form.
      return byCost(
        corners.reverse().map(([symbol, outermost]) => ({
          kind: 'read',
          symbol,
          cost: (outermost ? 0 : INNER_CORNER_COST) + Math.max(0, this.weights[symbol] - SYMBOL_COST),
        })),
      );
    });
  }

  climb(finished: SymbolId, goal: SymbolId): readonly Option[] {
    return getOrCreate(this.climbs, finished * this.weights.length + goal, () => {
      const facts = itemFacts(this.grammar);
      const options = cornerItems(this.grammar)
        [finished].filter((item) => has(leftCorners(this.grammar)[goal], facts[item].head))
        .map((item): Option => ({ kind: 'open', item, cost: this.weigh(facts[item].rest) }));
      return byCost(finished === goal ? [{ kind: 'attach', cost: 0 }, ...options] : options);
    });
  }

  enclose(context: Context, gap: readonly SymbolId[], finished: SymbolId, meter: Meter): readonly Option[] {
    return getOrCreate(this.enclosures, `${context.id} ${finished} ${gap}`, () =>
      byCost(
        this.contexts.parents(context, gap, finished, meter).map((parent) => {
          const { head, before, rest } = itemFacts(this.grammar)[parent.item];
          const deeper = before.slice(0, -1 - gap.length);
          const isIdle = head === finished && rest.length === 0 && deeper.length > 0;
          const leftCost = this.weigh(deeper) + (isIdle ? IDLE_RECURSION_COST : 0);
          return { kind: 'enclose', item: parent.item, parent, leftCost, cost: leftCost + this.weigh(rest) };
        }),
      ),
    );
  }
}
