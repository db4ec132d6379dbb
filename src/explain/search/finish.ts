import TinyQueue from 'tinyqueue';
import { type Automaton, NO_STATE, type StateId, successor } from '../../analysis/lr/automaton.ts';
import type { ItemId } from '../../analysis/lr/items.ts';
import { shortestYields } from '../../analysis/shortest.ts';
import type { Meter } from '../../grammar/meter.ts';
import { type Grammar, isTerminal, type SymbolId } from '../../grammar/model.ts';
import { MAX_SENTENCE_LENGTH } from '../../parsing/sentences.ts';
import { type FlatTree, leaves, type Tree } from '../../parsing/tree.ts';
import { closingOf } from './input-end.ts';
import { itemFacts } from './item-facts.ts';
import { restBeginningWith } from './openings.ts';

/** ε-rules can make the tree of a short sentence astronomically large. */
const MAX_NODES = 20 * MAX_SENTENCE_LENGTH;

/** The tree with a shortest string for each nonterminal leaf; nothing if that is too large to show. */
export function spellOut(grammar: Grammar, tree: Tree): FlatTree | undefined {
  const { production: shortest } = shortestYields(grammar);
  const flat: number[] = [];
  const stack = [tree];
  let tokens = 0;
  for (let node = stack.pop(); node; node = stack.pop()) {
    const production = node.production ?? shortest[node.symbol];
    if (production === undefined && (!isTerminal(grammar, node.symbol) || ++tokens > MAX_SENTENCE_LENGTH))
      return undefined;
    if (flat.push(production ?? ~node.symbol) > MAX_NODES) return undefined;
    if (production === undefined) continue;
    const children = node.children ?? leaves(grammar.productions[production].body);
    for (let index = children.length - 1; index >= 0; index--) stack.push(children[index]);
  }
  return flat;
}

interface Climb {
  readonly symbol: SymbolId;
  /** How many trees of the stack lie under the symbol. */
  readonly height: number;
  /** The terminal that must come next, until it has. The end of the input never stops coming. */
  readonly before?: SymbolId;
  readonly cost: number;
  readonly from?: { readonly climb: Climb; readonly item: ItemId; readonly rest?: readonly Tree[] };
}

/** Makes the tree of a whole sentence around one part; nothing if it is too large to show. */
export type Surrounding = (part: Tree) => FlatTree | undefined;

/** The shortest way to end a sentence that begins with the stack and the symbol, by `before` if that is given. */
export function findEnding(
  automaton: Automaton,
  stack: readonly Tree[],
  symbol: SymbolId,
  before: SymbolId | undefined,
  meter: Meter,
): Surrounding | undefined {
  const { grammar } = automaton;
  const facts = itemFacts(grammar);
  const states: StateId[] = [0];
  for (const [index, tree] of stack.entries()) states.push(successor(automaton, states[index], tree.symbol));
  const best = new Map<number, number>();
  const queue = new TinyQueue<Climb>(
    [{ symbol, height: stack.length, before, cost: 0 }],
    (left, right) => left.cost - right.cost || left.height - right.height,
  );
  const offer = (climb: Climb, item: ItemId, length: number, next?: SymbolId, rest?: readonly Tree[]): void => {
    const { head, dot } = facts[item];
    const height = climb.height - dot + 1;
    const key = (height * grammar.symbols.length + head) * 2 + (next === undefined ? 0 : 1);
    const cost = climb.cost + length;
    if (cost >= (best.get(key) ?? Number.POSITIVE_INFINITY)) return;
    best.set(key, cost);
    queue.push({ symbol: head, height, before: next, cost, from: { climb, item, rest } });
  };
  for (let climb = queue.pop(); climb; climb = queue.pop()) {
    meter.left -= 0.5;
    if (climb.symbol === grammar.augmented && (climb.before ?? grammar.end) === grammar.end)
      return surrounding(grammar, stack, climb);
    const target = successor(automaton, states[climb.height], climb.symbol);
    if (target === NO_STATE) continue;
    for (const item of automaton.states[target].kernel) {
      const { rest, restCost, head, dot } = facts[item];
      const isDetour = head === climb.symbol && dot === 1;
      if (climb.before === grammar.end) {
        const closing = !isDetour && closingOf(grammar, rest);
        if (closing) offer(climb, item, restCost, grammar.end, closing);
        continue;
      }
      if (!isDetour && (climb.before === undefined || restCost === 0)) offer(climb, item, restCost, climb.before);
      const opening = climb.before === undefined ? undefined : restBeginningWith(grammar, item, climb.before);
      if (opening) offer(climb, item, opening.cost, undefined, opening.trees);
    }
  }
  return undefined;
}

function surrounding(grammar: Grammar, stack: readonly Tree[], top: Climb): Surrounding {
  const climbs: Climb[] = [];
  for (let climb: Climb | undefined = top; climb; climb = climb.from?.climb) climbs.push(climb);
  climbs.reverse();
  return (part) => {
    let tree = part;
    for (const { from, height } of climbs) {
      if (!from) continue;
      const { head, production, rest } = itemFacts(grammar)[from.item];
      const children = [...stack.slice(height, from.climb.height), tree, ...(from.rest ?? leaves(rest))];
      tree = { symbol: head, production, children };
    }
    // The root is the augmented production, which no tree shows.
    return spellOut(grammar, tree)?.slice(1);
  };
}
