import { has } from '../../analysis/bitset.ts';
import { type Automaton, NO_STATE, type StateId, successor } from '../../analysis/lr/automaton.ts';
import { followInState } from '../../analysis/lr/lalr.ts';
import { coreOf } from '../../analysis/lr/lr1.ts';
import type { Meter } from '../../grammar/meter.ts';
import type { SymbolId } from '../../grammar/model.ts';
import { isProductive } from '../../grammar/usefulness.ts';
import { closingOf } from './input-end.ts';
import { itemFacts } from './item-facts.ts';
import { restBeginningWith } from './openings.ts';

/** What a stack must allow: a symbol that begins `depth` places down goes on to a sentence, by `before` if given. */
export interface Need {
  readonly symbol: SymbolId;
  readonly depth: number;
  readonly before?: SymbolId;
}

export function needKey({ symbol, depth, before }: Need): string {
  return `${symbol}.${depth}.${before ?? ''}`;
}

/** Each way to meet the needs that begin in this state, as what is then asked of the stack below it. */
export function passDown(automaton: Automaton, state: StateId, needs: readonly Need[], meter: Meter): Need[][] {
  let ways: Need[][] = [[]];
  for (const need of needs) {
    if (need.before === undefined && isProductive(automaton.grammar)) continue;
    const heirs = need.depth > 0 ? [need] : heirsOf(automaton, state, need, meter);
    if (heirs !== 'met') ways = ways.flatMap((way) => heirs.map((heir) => [...way, heir]));
  }
  return ways;
}

function heirsOf(automaton: Automaton, state: StateId, need: Need, meter: Meter): Need[] | 'met' {
  const { grammar } = automaton;
  const facts = itemFacts(grammar);
  const core = coreOf(automaton, state);
  const found = new Map([[needKey(need), need]]);
  for (const { symbol, depth, before } of found.values()) {
    if (depth > 0) continue;
    if (symbol === grammar.augmented && (before ?? grammar.end) === grammar.end) return 'met';
    const target = successor(automaton, state, symbol);
    if (target === NO_STATE) continue;
    if (before !== undefined && symbol !== grammar.end && !has(followInState(grammar, core, symbol), before)) continue;
    for (const item of automaton.states[target].kernel) {
      const { head, dot, rest, restCost, finishes } = facts[item];
      meter.left -= 0.05;
      if (!finishes) continue;
      const isAtEnd = before === grammar.end;
      const isRead = before === undefined || (!isAtEnd && restBeginningWith(grammar, item, before) !== undefined);
      if (isRead && isProductive(grammar)) return 'met';
      const heirs: Need[] = isRead ? [{ symbol: head, depth: dot - 1 }] : [];
      if (isAtEnd ? closingOf(grammar, rest) : before !== undefined && restCost === 0)
        heirs.push({ symbol: head, depth: dot - 1, before });
      for (const heir of heirs) found.set(needKey(heir), heir);
    }
  }
  return [...found.values()].filter(({ depth }) => depth > 0);
}
