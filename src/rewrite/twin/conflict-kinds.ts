import { type Bitset, has } from '../../analysis/bitset.ts';
import { type Conflict, itemsBehind } from '../../analysis/lr/conflicts.ts';
import { itemsOf } from '../../analysis/lr/items.ts';
import type { LrTable } from '../../analysis/lr/table.ts';
import { reachSets } from '../../analysis/relation.ts';
import { firstOf, trailingSymbols } from '../../analysis/sets.ts';
import { memoize } from '../../grammar/memoize.ts';
import { bodiesOf, type Grammar, isTerminal, type ProductionId, type SymbolId } from '../../grammar/model.ts';

/** By symbol, itself and the symbols that `edge` finds in its bodies, however far down. */
function spines(grammar: Grammar, edge: (body: readonly SymbolId[]) => readonly SymbolId[]): Bitset[] {
  return reachSets(grammar.symbols.map((_, symbol) => bodiesOf(grammar, symbol).flatMap(edge)));
}

const beginnings = memoize((grammar: Grammar): Bitset[] => spines(grammar, (body) => body.slice(0, 1)));
const endings = memoize((grammar: Grammar): Bitset[] => spines(grammar, (body) => trailingSymbols(grammar, body)));

function onlyReduction({ actions }: Conflict): ProductionId | undefined {
  const [shift, reduce] = actions;
  return actions.length === 2 && shift.kind === 'shift' && reduce.kind === 'reduce' ? reduce.production : undefined;
}

/**
 * The `S` of a dangling else: a rule could end after `… S` or go on with the terminal, and `S` can end in that rule.
 * The `else` part may be a longer rule or an optional symbol.
 */
export function danglingStatement(table: LrTable, conflict: Conflict): SymbolId | undefined {
  const { grammar, automaton } = table;
  const reduced = onlyReduction(conflict);
  if (reduced === undefined) return undefined;
  const { production, dot, next } = itemsOf(grammar);
  const { head, body } = grammar.productions[reduced];
  const shifted = itemsBehind(table, conflict.actions[0]);
  const goesOn = shifted.some(
    (item) => dot[item] === body.length && (body.length > 0 || grammar.productions[production[item]].head === head),
  );
  const open = automaton.states[conflict.state].kernel.find(
    (item) => dot[item] > 1 && (body.length > 0 ? production[item] === reduced : next[item] === head),
  );
  if (!goesOn || open === undefined) return undefined;
  const statement = next[open - 1];
  const nests = has(endings(grammar)[statement], grammar.productions[production[open]].head);
  return nests && has(endings(grammar)[statement], head) ? statement : undefined;
}

/** Two operators that compete for the operand between them. */
export interface OperatorClash {
  /** Ends in the operand. */
  readonly before: ProductionId;
  /** Each begins with it. */
  readonly after: readonly ProductionId[];
}

export function operatorClash({ grammar, automaton }: LrTable, conflict: Conflict): OperatorClash | undefined {
  const before = onlyReduction(conflict);
  if (before === undefined) return undefined;
  const { head, body } = grammar.productions[before];
  const operand = body[body.length - 1];
  if (body.length < 2 || isTerminal(grammar, operand) || !has(endings(grammar)[operand], head)) return undefined;
  const { production, dot } = itemsOf(grammar);
  const after = automaton.states[conflict.state].kernel
    .filter((item) => dot[item] === 1)
    .map((item) => production[item])
    .filter((candidate) => {
      const rule = grammar.productions[candidate];
      return has(beginnings(grammar)[operand], rule.head) && has(firstOf(grammar, rule.body, 1), conflict.terminal);
    });
  return after.length > 0 ? { before, after } : undefined;
}
