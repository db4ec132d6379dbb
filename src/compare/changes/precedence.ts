import { lastAtMost } from '../../grammar/collections.ts';
import { type Grammar, lastTerminal, type ProductionId } from '../../grammar/model.ts';
import { AFTER, BEFORE, type Both, both, type SideId } from '../both.ts';
import { type Alignment, UNMATCHED } from './align.ts';

/** Levels are indices into `Grammar.precedence`. */
export type PrecedenceEdit =
  /** A whole line that only this side has. */
  | { readonly kind: 'line'; readonly side: SideId; readonly level: number }
  /** Names that stand on a kept line only on this side. */
  | { readonly kind: 'names'; readonly side: SideId; readonly level: number; readonly names: readonly string[] }
  | { readonly kind: 'associativity'; readonly levels: Both<number> }
  /** The line changed places with these, which are nearest first. All are levels of the new version. */
  | { readonly kind: 'moved'; readonly level: number; readonly passed: readonly number[] }
  /** The production takes its precedence from another name. */
  | { readonly kind: 'rule'; readonly productions: Both<ProductionId> };

export function precedenceEdits(alignment: Alignment): PrecedenceEdit[] {
  const { grammars } = alignment;
  const kept = keptLevels(grammars);
  const edits: PrecedenceEdit[] = [];

  const steady = longestRising(kept.map((levels) => levels[BEFORE]));
  for (const [index, levels] of kept.entries()) {
    const [before, after] = both((side) => grammars[side].precedence[levels[side]]);
    if (before.associativity !== after.associativity) edits.push({ kind: 'associativity', levels });
    if (steady.has(index)) continue;
    const distance = (level: number): number => Math.abs(level - levels[AFTER]);
    const passed = kept
      .filter((other) => other[BEFORE] < levels[BEFORE] !== other[AFTER] < levels[AFTER])
      .map((other) => other[AFTER])
      .sort((left, right) => distance(left) - distance(right));
    edits.push({ kind: 'moved', level: levels[AFTER], passed });
  }
  both((side, other) => {
    const partners = new Map(kept.map((levels) => [levels[side], levels[other]]));
    for (const [level, line] of grammars[side].precedence.entries()) {
      const partner = grammars[other].precedence[partners.get(level) ?? UNMATCHED];
      const shared = new Set(partner?.names);
      const names = line.names.filter((name) => !shared.has(name));
      if (!partner) edits.push({ kind: 'line', side, level });
      else if (names.length > 0) edits.push({ kind: 'names', side, level, names });
    }
  });
  for (const [before, after] of alignment.productions[BEFORE].entries()) {
    if (after === UNMATCHED) continue;
    const productions = [before, after] as const;
    const [old, now] = both((side) => precedenceSource(grammars[side], productions[side]));
    if (old !== now) edits.push({ kind: 'rule', productions });
  }
  return edits;
}

/** The name after `%prec`, or else the last terminal; nothing if `%no-default-prec` keeps that from counting. */
export function precedenceSource(grammar: Grammar, production: ProductionId): string | undefined {
  const rule = grammar.productions[production];
  const last = lastTerminal(grammar, rule);
  return rule.prec ?? (last?.level === rule.level ? last?.name : undefined);
}

/** Lines are paired by how many names they share. In the new version's order. */
function keptLevels([before, after]: Both<Grammar>): Both<number>[] {
  const oldLevels = new Map(before.precedence.flatMap(({ names }, level) => names.map((name) => [name, level])));
  const offers = after.precedence.flatMap(({ names }, level) => {
    const shared = new Map<number, number>();
    for (const old of names.flatMap((name) => oldLevels.get(name) ?? [])) shared.set(old, (shared.get(old) ?? 0) + 1);
    return Array.from(shared, ([old, count]) => ({ levels: [old, level] as const, count }));
  });
  const taken = both(() => new Set<number>());
  const kept: Both<number>[] = [];
  for (const { levels } of offers.sort((left, right) => right.count - left.count)) {
    if (taken[BEFORE].has(levels[BEFORE]) || taken[AFTER].has(levels[AFTER])) continue;
    both((side) => taken[side].add(levels[side]));
    kept.push(levels);
  }
  return kept.sort((left, right) => left[AFTER] - right[AFTER]);
}

/** The indices of a longest rising subsequence, by patience sorting. */
function longestRising(values: readonly number[]): Set<number> {
  const tops = [Number.NEGATIVE_INFINITY];
  const topIndices = [UNMATCHED];
  const previous = values.map((value, index) => {
    const pile = lastAtMost(tops, value);
    tops[pile + 1] = value;
    topIndices[pile + 1] = index;
    return topIndices[pile];
  });
  const rising = new Set<number>();
  for (let index = topIndices[topIndices.length - 1]; index !== UNMATCHED; index = previous[index]) rising.add(index);
  return rising;
}
