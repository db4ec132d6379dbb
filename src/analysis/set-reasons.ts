import { memoize } from '../grammar/memoize.ts';
import { type Grammar, isTerminal, type ProductionId, type SymbolId } from '../grammar/model.ts';
import { addAll, type Bitset, difference, emptySets, has, isEmpty, setOf } from './bitset.ts';
import { allNullable, firstSets, leadingSymbols, type SetName } from './sets.ts';

/**
 * One step of why terminals are in a set of a nonterminal.
 * - `begins`: the body symbol at `index` can come first, so its FIRST is in the head's.
 * - `start`: the end marker follows the start symbol.
 * - `precedes`: the body symbol at `next` can directly follow the one at `index`, so its FIRST is in that one's FOLLOW.
 * - `ends`: the body symbol at `index` can come last, so the head's FOLLOW is in its FOLLOW.
 */
export type Reason =
  | { readonly kind: 'start' }
  | { readonly kind: 'begins' | 'ends'; readonly production: ProductionId; readonly index: number }
  | { readonly kind: 'precedes'; readonly production: ProductionId; readonly index: number; readonly next: number };

/** By symbol, which terminals each reason put in its set. Every member is under exactly one reason. */
export type Reasons = readonly ReadonlyMap<Reason, Bitset>[];

interface Flow {
  readonly into: SymbolId;
  readonly reason: Reason;
}

const firstReasons = memoize((grammar: Grammar): Reasons => {
  const seeds: [Flow, Bitset][] = [];
  const flows = grammar.symbols.map((): Flow[] => []);
  for (const [production, { head, body }] of grammar.productions.entries()) {
    for (const [index, symbol] of leadingSymbols(grammar, body).entries()) {
      const flow: Flow = { into: head, reason: { kind: 'begins', production, index } };
      if (isTerminal(grammar, symbol)) seeds.push([flow, firstSets(grammar)[symbol]]);
      else flows[symbol].push(flow);
    }
  }
  return spread(grammar, seeds, flows);
});

const followReasons = memoize((grammar: Grammar): Reasons => {
  const seeds: [Flow, Bitset][] = [
    [{ into: grammar.start, reason: { kind: 'start' } }, setOf(grammar.terminalCount, [grammar.end])],
  ];
  const flows = grammar.symbols.map((): Flow[] => []);
  for (const [production, { head, body }] of grammar.productions.entries()) {
    for (const [index, into] of body.entries()) {
      if (isTerminal(grammar, into)) continue;
      for (const [offset, follower] of leadingSymbols(grammar, body, index + 1).entries()) {
        const reason: Reason = { kind: 'precedes', production, index, next: index + 1 + offset };
        seeds.push([{ into, reason }, firstSets(grammar)[follower]]);
      }
      if (allNullable(grammar, body, index + 1))
        flows[head].push({ into, reason: { kind: 'ends', production, index } });
    }
  }
  return spread(grammar, seeds, flows);
});

/** Breadth first, so that each chain of reasons is a shortest one and none runs in a circle. */
function spread(grammar: Grammar, queue: [Flow, Bitset][], flows: readonly Flow[][]): Reasons {
  const known = emptySets(grammar.symbols.length, grammar.terminalCount);
  const reasons = grammar.symbols.map(() => new Map<Reason, Bitset>());
  for (let round = queue; round.length > 0; ) {
    const gained = new Map<SymbolId, Bitset>();
    for (const [{ into, reason }, offered] of round) {
      const fresh = difference(offered, known[into]);
      if (isEmpty(fresh)) continue;
      addAll(known[into], fresh);
      merge(reasons[into], reason, fresh);
      merge(gained, into, fresh);
    }
    round = [...gained].flatMap(([symbol, fresh]) => flows[symbol].map((flow): [Flow, Bitset] => [flow, fresh]));
  }
  return reasons;
}

function merge<Key>(sets: Map<Key, Bitset>, key: Key, fresh: Bitset): void {
  const set = sets.get(key);
  if (set) addAll(set, fresh);
  else sets.set(key, fresh.slice());
}

/** "These terminals are in that set of `symbol` because of `reason`." */
export interface ReasonLink {
  readonly set: SetName;
  readonly symbol: SymbolId;
  readonly reason: Reason;
}

/** The set that a reason takes its terminals from; a terminal's FIRST is itself. */
export function sourceOfReason(grammar: Grammar, reason: Reason): { set: SetName; symbol: SymbolId } | undefined {
  if (reason.kind === 'start') return undefined;
  const { head, body } = grammar.productions[reason.production];
  if (reason.kind === 'ends') return { set: 'follow', symbol: head };
  return { set: 'first', symbol: body[reason.kind === 'precedes' ? reason.next : reason.index] };
}

export function reasonsFor(grammar: Grammar, set: SetName): Reasons {
  return set === 'first' ? firstReasons(grammar) : followReasons(grammar);
}

/** Why a terminal is in a nonterminal's set, from that set back to the terminal. It must be a member. */
export function reasonChain(grammar: Grammar, set: SetName, symbol: SymbolId, terminal: SymbolId): ReasonLink[] {
  const links: ReasonLink[] = [];
  for (let at: ReturnType<typeof sourceOfReason> = { set, symbol }; at && !isTerminal(grammar, at.symbol); ) {
    const reasons = [...reasonsFor(grammar, at.set)[at.symbol]];
    const [reason] = reasons.find(([, added]) => has(added, terminal)) as [Reason, Bitset];
    links.push({ ...at, reason });
    at = sourceOfReason(grammar, reason);
  }
  return links;
}
