/** Whether two nonterminals, each in a state of its parser, spell the same strings of symbols. */

import type { StateId } from '../../analysis/lr/automaton.ts';
import { nullable } from '../../analysis/sets.ts';
import type { Meter } from '../../grammar/meter.ts';
import type { ProductionId, SymbolId } from '../../grammar/model.ts';
import { isTerminal } from '../../grammar/model.ts';
import type { Both, SideId } from '../both.ts';
import { AFTER, BEFORE, both } from '../both.ts';
import type { ParserView } from './parser-view.ts';
import type { Subset, Thread } from './unfolding.ts';
import { Unfolding } from './unfolding.ts';

/** A claim that the two derive the same there, before any token that can follow both. */
export interface Pair {
  readonly symbols: Both<SymbolId>;
  readonly states: Both<StateId>;
}

export interface Match {
  /** What it rests on. */
  readonly pairs: readonly Pair[];
  readonly opened: Both<ReadonlySet<SymbolId>>;
}

/** Symbols that one version's nonterminal spells, and that the other's was not seen to. */
export interface RuleDifference {
  readonly side: SideId;
  readonly symbol: SymbolId;
  readonly parts: readonly SymbolId[];
}

export interface Mismatch {
  /** The letters whose opening may mend the first difference, likeliest first. */
  readonly suspects: readonly number[];
  readonly difference?: RuleDifference;
}

interface Visit {
  readonly subsets: Both<Subset>;
  readonly earlier?: Visit;
  /** The symbol that led here, on each side that could read it. */
  readonly by?: Both<SymbolId | undefined>;
}

/** Both automata are made deterministic in step. With `only`, just those productions are compared. */
export function matchRules(
  views: Both<ParserView>,
  { symbols, states }: Pair,
  isOpen: (letter: number) => boolean,
  meter: Meter,
  only?: Both<readonly ProductionId[]>,
): Match | Mismatch {
  const unfoldings = both((side) => new Unfolding(views[side], isOpen, meter));
  const queue: Visit[] = [
    { subsets: both((side) => unfoldings[side].start(symbols[side], states[side], only?.[side])) },
  ];
  const seen = new Set<string>();
  const pairs: Pair[] = [];
  for (const visit of queue) {
    const { subsets } = visit;
    if (meter.left <= 0) return { suspects: [] };
    const finished = both((side) => subsets[side].finished);
    if (!endAlike(views, finished)) {
      const path: Visit[] = [];
      for (let step: Visit | undefined = visit; step; step = step.earlier) path.unshift(step);
      const side = finished[BEFORE].length > 0 ? BEFORE : AFTER;
      const parts = path.flatMap(({ by }) => by?.[side] ?? []);
      return { suspects: suspectsOf(views, unfoldings, path), difference: { side, symbol: symbols[side], parts } };
    }
    for (const letter of new Set(subsets.flatMap(({ waiting }) => [...waiting.keys()]))) {
      const threads = both((side) => subsets[side].waiting.get(letter) ?? []);
      const [olds, news] = both((side) => [
        ...new Map(threads[side].map((one) => [`${unfoldings[side].symbolOf(one)} ${one.state}`, one])).values(),
      ]);
      for (const old of olds) {
        const symbol = unfoldings[BEFORE].symbolOf(old);
        for (const now of isTerminal(views[BEFORE].grammar, symbol) ? [] : news)
          pairs.push({ symbols: [symbol, unfoldings[AFTER].symbolOf(now)], states: [old.state, now.state] });
      }
      const next = both((side) => unfoldings[side].after(threads[side]));
      const by = both((side) => threads[side][0] && unfoldings[side].symbolOf(threads[side][0]));
      if (seen.size < seen.add(`${next[BEFORE].key};${next[AFTER].key}`).size)
        queue.push({ subsets: next, earlier: visit, by });
    }
  }
  if (meter.left <= 0) return { suspects: [] };
  return { pairs, opened: both((side) => unfoldings[side].opened) };
}

/** Each side can end before every token that the other can, unless that token never follows there. */
export function endAlike(
  views: Both<ParserView>,
  finished: Both<readonly Pick<Thread, 'state' | 'production' | 'forbidden'>[]>,
): boolean {
  const allowed = both((side) => finished[side].reduce((all, { forbidden }) => all | ~forbidden, 0n));
  if (allowed[BEFORE] === allowed[AFTER]) return true;
  const possible = both((side) =>
    finished[side].reduce((all, { state, production }) => all & views[side].followers(state, production), -1n),
  );
  return ((allowed[BEFORE] ^ allowed[AFTER]) & possible[BEFORE] & possible[AFTER]) === 0n;
}

function suspectsOf(views: Both<ParserView>, unfoldings: Both<Unfolding>, path: readonly Visit[]): number[] {
  const readIn = ({ by }: Visit): (readonly [SideId, SymbolId])[] =>
    ([BEFORE, AFTER] as const).flatMap((side) => (by?.[side] === undefined ? [] : [[side, by[side]] as const]));
  const partedAt = path.findIndex(({ subsets }, index) => index > 0 && subsets.some(({ key }) => key === ''));
  const shared = partedAt < 0 ? path : path.slice(0, partedAt);
  const lone = partedAt < 0 ? undefined : readIn(path[partedAt])[0];
  const waiting = both((side) =>
    Array.from(
      shared[shared.length - 1].subsets[side].waiting.values(),
      ([thread]) => [side, unfoldings[side].symbolOf(thread)] as const,
    ),
  ).flat();
  const wanted = lone ? views[lone[0]].first(lone[1]) : 0n;
  const suspects = [
    ...waiting.filter(([side, symbol]) => lone && side !== lone[0] && (wanted & ~views[side].first(symbol)) === 0n),
    ...(lone ? [lone] : []),
    ...waiting.filter(([side, symbol]) => nullable(views[side].grammar)[symbol]),
    ...shared.flatMap(readIn).reverse(),
  ];
  return [
    ...new Set(
      suspects.flatMap(([side, symbol]) =>
        isTerminal(views[side].grammar, symbol) ? [] : views[side].letters[symbol],
      ),
    ),
  ];
}
