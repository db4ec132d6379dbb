/** How two trees of one sentence differ, when they come from two versions of a grammar. */

import { uncancelled } from '../../grammar/collections.ts';
import type { Grammar } from '../../grammar/model.ts';
import { type FlatTree, foldTree } from '../../parsing/tree.ts';
import { BEFORE, type Both, both, type SideId } from '../both.ts';
import { type Alignment, UNMATCHED } from './align.ts';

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

export interface Regrouping {
  /** `extent`: each tree joins tokens that the other does not. `rule`: other productions cover the same tokens. */
  readonly by: 'extent' | 'rule';
  /** The phrases that make the difference, outermost first. */
  readonly phrases: Both<readonly Phrase[]>;
}

/** In preorder. */
export function phrasesOf(grammar: Grammar, tree: FlatTree): Phrase[] {
  const phrases: Phrase[] = [];
  let index = tree.length;
  let from = tree.filter((entry) => entry < 0).length;
  foldTree<{ to: number; size: number }>(grammar, tree, (_, production, children = []) => {
    index--;
    if (production === undefined) return { to: from--, size: 1 };
    const size = children.reduce((total, child) => total + child.size, 1);
    return phrases[phrases.push({ production, from, to: children.at(-1)?.to ?? from, index, size }) - 1];
  });
  return phrases.reverse();
}

/**
 * Nothing if the trees differ only as their grammars force them to: a rule that is split, inlined or layered adds or
 * removes nodes, but puts no token in other company.
 */
export function regrouping(alignment: Alignment, trees: Both<FlatTree>): Regrouping | undefined {
  const { grammars, productions } = alignment;
  const all = both((side) => phrasesOf(grammars[side], trees[side]));
  const lacking = (phrases: Both<Phrase[]>, keyOf: (side: SideId, phrase: Phrase) => string): Both<Phrase[]> =>
    both((side, other) =>
      uncancelled(
        phrases[side],
        phrases[other].map((phrase) => keyOf(other, phrase)),
        (phrase) => keyOf(side, phrase),
      ),
    );

  const extentOf = (_: SideId, { from, to }: Phrase): string => `${from} ${to}`;
  const groups = both((side) => [
    ...new Map(all[side].filter(({ from, to }) => to - from > 1).map((one) => [extentOf(side, one), one])).values(),
  ]);
  const byExtent = lacking(groups, extentOf);
  if (byExtent.every(({ length }) => length > 0)) return { by: 'extent', phrases: byExtent };

  // If both grammars allow one of the trees, it was a parser's choice not to build it.
  const isShared = both((side) => all[side].every(({ production }) => productions[side][production] !== UNMATCHED));
  if (!isShared.includes(true)) return undefined;
  const byRule = lacking(all, (side, { production, from, to }) => {
    const shared = side === BEFORE ? production : productions[side][production];
    return `${shared} ${from} ${to}`;
  });
  return byRule.some(({ length }) => length > 0) ? { by: 'rule', phrases: byRule } : undefined;
}
