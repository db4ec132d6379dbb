/** How two trees of one sentence differ, when they come from two versions of a grammar. */

import { uncancelled } from '../../grammar/collections.ts';
import type { SymbolId } from '../../grammar/model.ts';
import { isLrParser } from '../../grammar/model.ts';
import type { Phrase } from '../../parsing/phrases.ts';
import { phrasesOf } from '../../parsing/phrases.ts';
import type { FlatTree } from '../../parsing/tree.ts';
import { BEFORE, type Both, both, type SideId } from '../both.ts';
import { type Alignment, UNMATCHED } from './align.ts';

export interface Regrouping {
  /** `extent`: each tree joins tokens that the other does not. `rule`: other productions cover the same tokens. */
  readonly by: 'extent' | 'rule';
  /** The phrases that make the difference, outermost first. */
  readonly phrases: Both<readonly Phrase[]>;
}

/**
 * Nothing if the trees differ only as their grammars force them to: a rule that is split, inlined or layered adds or
 * removes nodes, but puts no token in other company.
 */
export function regrouping(alignment: Alignment, trees: Both<FlatTree>, withHelpers = false): Regrouping | undefined {
  const { grammars, symbols, productions } = alignment;
  const [before, after] = trees;
  const translated = (entry: number): number => (entry < 0 ? ~symbols[BEFORE][~entry] : productions[BEFORE][entry]);
  if (before.length === after.length && before.every((entry, index) => translated(entry) === after[index]))
    return undefined;
  // An LR parser reduces by helper rules too. The trees of the others have only the rules that were written.
  const isByRules = !withHelpers && grammars.some(({ parser }) => !isLrParser(parser));
  const headOf = (side: SideId, production: number): SymbolId => grammars[side].productions[production].head;
  const all = both((side) =>
    phrasesOf(grammars[side], trees[side]).filter(
      ({ production }) => !isByRules || !grammars[side].symbols[headOf(side, production)].isHelper,
    ),
  );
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
  const isShared = both((side) => [0, ...trees[side]].every((entry) => productions[side][entry] !== UNMATCHED));
  if (!isShared.includes(true)) return undefined;
  const byRule = lacking(all, (side, { production, from, to }) => {
    const [own, partners] = isByRules ? [headOf(side, production), symbols] : [production, productions];
    return `${side === BEFORE ? own : partners[side][own]} ${from} ${to}`;
  });
  return byRule.some(({ length }) => length > 0) ? { by: 'rule', phrases: byRule } : undefined;
}
