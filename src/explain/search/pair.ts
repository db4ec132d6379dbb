/** The states of the search for an ambiguity, and the trees that they stand for. */
import type { ItemId } from '../../analysis/lr/items.ts';
import type { Grammar, ProductionId, SymbolId } from '../../grammar/model.ts';
import { leaves, type Tree } from '../../parsing/tree.ts';
import type { Context } from './contexts.ts';
import { itemFacts } from './item-facts.ts';
import type { Option } from './options.ts';

/** An item that waits for its next symbol, on top of those that wait for its head. Equal frames are one object. */
export interface Frame {
  readonly id: number;
  readonly item: ItemId;
  readonly below?: Frame;
}

export const WAITING: SymbolId = -1;

/** One of the two left-corner parsers. */
export interface Parser {
  readonly frame?: Frame;
  /** The symbol that it has finished and not yet put anywhere, or `WAITING`. */
  readonly finished: SymbolId;
  /** How many symbols of the common stack its tree covers. */
  readonly depth: number;
  /** The cost of all that it has read or promised to read since the fork. */
  readonly promised: number;
  /** How it came from `previous`, and how many symbols it then let vanish. */
  readonly move: Option | { readonly kind: 'start'; readonly item: ItemId };
  readonly vanished: number;
  readonly previous?: Parser;
}

export interface Pair {
  readonly sides: readonly [Parser, Parser];
  /** The top of the stack at the fork, as far down as either side has looked. It lies on the context. */
  readonly stack: readonly SymbolId[];
  readonly context: Context;
  /** The conflict's terminal has been read. */
  readonly hasRead: boolean;
  /** The cost that the sides share. */
  readonly shared: number;
}

/** Replays a side over the trees of the stack. Nonterminals that were read or vanished are left as leaves. */
export function treeOf(grammar: Grammar, last: Parser, stack: readonly Tree[]): Tree {
  const history: Parser[] = [];
  for (let side: Parser | undefined = last; side; side = side.previous) history.push(side);
  const open: { symbol: SymbolId; production: ProductionId; children: Tree[] }[] = [];
  let finished: Tree[] = [];
  for (const { move, vanished, depth, previous } of history.reverse()) {
    if (move.kind === 'read') {
      finished = [{ symbol: move.symbol }];
      continue;
    }
    if (move.kind !== 'attach') {
      const { head, production, before } = itemFacts(grammar)[move.item];
      const children =
        move.kind === 'open'
          ? leaves(before.slice(0, -1))
          : stack.slice(stack.length - depth, stack.length - (previous?.depth ?? 0));
      open.push({ symbol: head, production, children });
    }
    const { production, children } = open[open.length - 1];
    const { body } = grammar.productions[production];
    children.push(...finished);
    children.push(...leaves(body.slice(children.length, children.length + vanished)));
    finished = children.length === body.length ? open.splice(-1) : [];
  }
  return finished[0];
}
