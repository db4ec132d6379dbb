import { add, type Bitset, emptySet } from '../../analysis/bitset.ts';
import { reducedBy } from '../../analysis/lr/action.ts';
import { type StateId, successor } from '../../analysis/lr/automaton.ts';
import { type Conflict, itemsBehind } from '../../analysis/lr/conflicts.ts';
import { itemsOf } from '../../analysis/lr/items.ts';
import type { LrTable } from '../../analysis/lr/table.ts';
import { getOrCreate } from '../../grammar/collections.ts';
import { occurrences } from '../../grammar/lookup.ts';
import { isTerminal, type ProductionId, type SymbolId } from '../../grammar/model.ts';
import { growVariants, type Spend, type VariantRule, type Variants } from './variants.ts';

interface SymbolInState {
  readonly id: number;
  readonly state: StateId;
  readonly symbol: SymbolId;
}

/**
 * One variant for each nonterminal in each state. It lacks the rules that need a shift which lost one of the
 * conflicts, and a rule whose reduction lost is marked with the terminals that it lost on.
 */
export function splitByState(table: LrTable, conflicts: readonly Conflict[], spend: Spend): Variants {
  const { grammar, automaton } = table;
  const { lostShifts, lostReductions, affected } = lossesIn(table, conflicts);
  // A symbol with no lost action anywhere under it is the same in every state.
  const contextOf = (state: StateId, symbol: SymbolId): SymbolInState => ({
    id: (affected.has(symbol) ? state : 0) * grammar.symbols.length + symbol,
    state,
    symbol,
  });

  return growVariants(grammar, contextOf(0, grammar.augmented), ({ state: from, symbol: origin }, symbolFor) => {
    const ruleOf = (production: ProductionId): VariantRule[] => {
      const body: SymbolId[] = [];
      let state = from;
      for (const symbol of grammar.productions[production].body) {
        if (!isTerminal(grammar, symbol)) body.push(symbolFor(contextOf(state, symbol)));
        else if (lostShifts.has(state * grammar.terminalCount + symbol)) return [];
        else body.push(symbol);
        state = successor(automaton, state, symbol);
      }
      return [{ body, production, notBefore: lostReductions.get(state * grammar.productions.length + production) }];
    };
    spend(grammar.productionsOf[origin].length);
    return { origin, rules: grammar.productionsOf[origin].flatMap(ruleOf) };
  });
}

export interface Losses {
  /** By `state * terminalCount + terminal`. */
  readonly lostShifts: ReadonlySet<number>;
  /** By `state * productions.length + production`, the terminals on which it lost. */
  readonly lostReductions: ReadonlyMap<number, Bitset>;
  /** The nonterminals with a lost action anywhere under them. */
  readonly affected: ReadonlySet<SymbolId>;
}

export function lossesIn(table: LrTable, conflicts: readonly Conflict[]): Losses {
  const { grammar } = table;
  const lostShifts = new Set<number>();
  const lostReductions = new Map<number, Bitset>();
  const affected = new Set<SymbolId>();
  for (const { state, terminal, actions, remaining, chosen } of conflicts) {
    for (const action of actions) {
      const isKept = chosen && grammar.parser === 'general' ? remaining.includes(action) : action === chosen;
      if (isKept) continue;
      if (action.kind !== 'shift') {
        const key = state * grammar.productions.length + reducedBy(action);
        const terminals = getOrCreate(lostReductions, key, () => emptySet(grammar.terminalCount));
        add(terminals, terminal);
      } else lostShifts.add(state * grammar.terminalCount + terminal);
      for (const item of itemsBehind(table, action))
        affected.add(grammar.productions[itemsOf(grammar).production[item]].head);
    }
  }
  for (const symbol of affected) {
    for (const { production } of occurrences(grammar)[symbol]) affected.add(grammar.productions[production].head);
  }
  return { lostShifts, lostReductions, affected };
}
