import type { SymbolId } from '../../grammar/model.ts';
import { type FlatTree, tokensOf } from '../../parsing/tree.ts';
import type { Html } from './html.ts';
import { DOT, type Markup } from './markup.ts';

/** A form with a dot where the parser stands. */
export function dotted(m: Markup, symbols: readonly SymbolId[], dot: number): Html {
  return [m.plain(symbols.slice(0, dot)), DOT, m.plain(symbols.slice(dot))].join(' ').trim();
}

export function dottedSentence(
  m: Markup,
  { tree, position }: { readonly tree: FlatTree; readonly position: number },
): Html {
  return dotted(m, tokensOf(tree), position);
}
