import { getOrCreate, range } from '../../grammar/collections.ts';
import { memoize } from '../../grammar/memoize.ts';
import type { Grammar, SymbolId } from '../../grammar/model.ts';
import { ownMethod } from '../../grammar/model.ts';
import { type Bitset, has, setOf } from '../bitset.ts';
import { followSets } from '../sets.ts';
import type { Action } from './action.ts';
import { type Automaton, type Lookaheads, NO_STATE, type StateId, successor } from './automaton.ts';
import { lalrLookaheads } from './lalr.ts';
import { lr0Automaton } from './lr0.ts';
import { type Lr1Automaton, lr1Automaton } from './lr1.ts';
import { resolve } from './precedence.ts';

/** From weakest to strongest. */
export const LR_METHODS = ['lr0', 'slr1', 'lalr1', 'lr1'] as const;
export type LrMethod = (typeof LR_METHODS)[number];
export type Method = 'll1' | LrMethod;
export const METHODS: readonly Method[] = ['ll1', ...LR_METHODS];

export const METHOD_NAMES: Readonly<Record<Method, string>> = {
  ll1: 'LL(1)',
  lr0: 'LR(0)',
  slr1: 'SLR(1)',
  lalr1: 'LALR(1)',
  lr1: 'LR(1)',
};

/** An ACTION/GOTO table. No cell is stored: each follows from the automaton and the reductions' lookaheads. */
export interface LrTable {
  readonly grammar: Grammar;
  readonly method: LrMethod;
  readonly automaton: Automaton;
  /** Parallel to `State.reductions`. */
  readonly reducesOn: (state: StateId) => readonly Bitset[];
  /** Only LALR(1) and LR(1) items carry lookaheads. */
  readonly itemLookaheads?: Lookaheads['ofItems'];
}

const tablesOf = memoize((_: Grammar) => new Map<LrMethod, LrTable>());

/** Canonical LR(1) gives nothing when it needs more than `maxLr1States` states. */
export function lrTable(grammar: Grammar, method: Exclude<LrMethod, 'lr1'>): LrTable;
export function lrTable(grammar: Grammar, method: LrMethod, maxLr1States: number): LrTable | undefined;
export function lrTable(grammar: Grammar, method: LrMethod, maxLr1States = 0): LrTable | undefined {
  const canonical = method === 'lr1' ? lr1Automaton(grammar, maxLr1States) : undefined;
  if (method === 'lr1' && !canonical) return undefined;
  return getOrCreate(tablesOf(grammar), method, () => makeTable(grammar, method, canonical));
}

function makeTable(grammar: Grammar, method: LrMethod, canonical?: Lr1Automaton): LrTable {
  const automaton = canonical ?? lr0Automaton(grammar);
  if (canonical || method === 'lalr1') {
    const { ofReductions, ofItems } = canonical?.lookaheads ?? lalrLookaheads(grammar);
    return { grammar, method, automaton, reducesOn: ofReductions, itemLookaheads: ofItems };
  }
  const everything = setOf(grammar.terminalCount, range(0, grammar.terminalCount));
  const sets = grammar.productions.map(({ head }, production) =>
    method === 'lr0' && production !== 0 ? everything : followSets(grammar)[head],
  );
  return {
    grammar,
    method,
    automaton,
    reducesOn: (state) => automaton.states[state].reductions.map((production) => sets[production]),
  };
}

/** A cell before precedence: the shift or accept first, then reductions in the order of their productions. */
export function actionsAt(table: LrTable, state: StateId, terminal: SymbolId): Action[] {
  const target = successor(table.automaton, state, terminal);
  let actions: Action[] = target === NO_STATE ? [] : [{ kind: 'shift', state: target }];
  const lookaheads = table.reducesOn(state);
  const { reductions } = table.automaton.states[state];
  for (let index = 0; index < reductions.length; index++) {
    if (!has(lookaheads[index], terminal)) continue;
    const action: Action =
      reductions[index] === 0 ? { kind: 'accept' } : { kind: 'reduce', production: reductions[index] };
    // A push would reserve room for sixteen more.
    actions = actions.length === 0 ? [action] : actions.concat(action);
  }
  return actions;
}

/** What the resolved parser does; nothing for a syntax error. */
export function resolvedActionAt(table: LrTable, state: StateId, terminal: SymbolId): Action | undefined {
  const actions = actionsAt(table, state, terminal);
  return actions.length > 1 ? resolve(table.grammar, terminal, actions).chosen : actions[0];
}

/** The table that the grammar's own parser runs on. */
export function ownTable(grammar: Grammar): LrTable {
  return lrTable(grammar, ownMethod(grammar) === 'lr1' ? 'lr1' : 'lalr1', 250_000) as LrTable;
}
