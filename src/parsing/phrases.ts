import type { Grammar } from '../grammar/model.ts';
import type { FlatTree } from './tree.ts';
import { foldTree } from './tree.ts';

/** An inner node of a tree. */
export interface Phrase {
  readonly production: number;
  /** The tokens under it, as a range. */
  readonly from: number;
  readonly to: number;
  /** Its subtree, as a range of the flat tree. */
  readonly index: number;
  readonly size: number;
}

/** In preorder. */
export function phrasesOf(grammar: Grammar, tree: FlatTree): Phrase[] {
  const phrases: Phrase[] = [];
  let index = tree.length;
  let from = tree.filter((entry) => entry < 0 && ~entry !== grammar.end).length;
  foldTree<{ to: number; size: number }>(grammar, tree, (symbol, production, children = []) => {
    index--;
    if (production === undefined) return { to: symbol === grammar.end ? from : from--, size: 1 };
    const size = children.reduce((total, child) => total + child.size, 1);
    return phrases[phrases.push({ production, from, to: children.at(-1)?.to ?? from, index, size }) - 1];
  });
  return phrases.reverse();
}
