import type { Grammar, ProductionId, SymbolId } from '../../grammar/model.ts';
import { type Action, reducedBy, takesToken } from './action.ts';

/** One comparison of a production with the lookahead token. */
export interface Decision {
  readonly production: ProductionId;
  readonly winner: 'shift' | 'reduce' | 'error';
  /** `level`: one binds tighter. `associativity`: they share a level. */
  readonly by: 'level' | 'associativity';
}

export interface Resolution {
  readonly decisions: readonly Decision[];
  /** The actions that precedence leaves standing. More than one is an unresolved conflict. */
  readonly remaining: readonly Action[];
  /** What the resolved parser does: shift, else the earlier production; nothing where `%nonassoc` made an error. */
  readonly chosen: Action | undefined;
}

const UNDECIDED: readonly Decision[] = [];
const WINNER_ON_ONE_LEVEL = { left: 'reduce', right: 'shift', nonassoc: 'error', precedence: undefined } as const;

/**
 * Applies precedence to one cell as Bison does. Productions meet the shift in order, and once one has removed it
 * the later ones are not compared. An error from `%nonassoc` wins over any reduction that is left.
 * `winnerOfTie` decides on one level of `%precedence`, which otherwise leaves the conflict.
 */
export function resolve(
  grammar: Grammar,
  terminal: SymbolId,
  cell: readonly Action[],
  winnerOfTie?: Decision['winner'],
): Resolution {
  // A parser that can accept does, rather than shift the end marker for a rule that goes on with it.
  const actions = cell.length > 1 && takesToken(cell[1]) ? cell.slice(1) : cell;
  if (grammar.settlesAsJison) return resolveAsJison(grammar, terminal, actions);
  // A weak table has such cells by the hundred thousand, so they share what they can.
  if (grammar.symbols[terminal].level === undefined)
    return { decisions: UNDECIDED, remaining: actions, chosen: actions[0] };
  const decisions: Decision[] = [];
  let shift = takesToken(actions[0]) ? actions[0] : undefined;
  const reductions = actions.filter((action) => {
    if (takesToken(action)) return false;
    const decision = shift && compare(grammar, reducedBy(action), terminal, winnerOfTie);
    if (!decision) return true;
    decisions.push(decision);
    if (decision.winner !== 'shift') shift = undefined;
    return decision.winner === 'reduce';
  });
  const remaining = shift ? [shift, ...reductions] : reductions;
  return { decisions, remaining, chosen: decisions.at(-1)?.winner === 'error' ? undefined : remaining[0] };
}

/**
 * Jison takes the reductions in the order of their items, which puts longer bodies first. Each challenges what holds
 * the cell: only a shift can lose it, and a cell that `%nonassoc` has emptied goes to the next comer.
 */
function resolveAsJison(grammar: Grammar, terminal: SymbolId, actions: readonly Action[]): Resolution {
  const lengthOf = (action: Action): number => grammar.productions[reducedBy(action)].body.length;
  const reductions = actions.filter(({ kind }) => kind === 'reduce').sort((a, b) => lengthOf(b) - lengthOf(a));
  const decisions: Decision[] = [];
  const losers: Action[] = [];
  let chosen: Action | undefined = actions[0].kind === 'reduce' ? undefined : actions[0];
  for (const action of reductions) {
    const decision: Decision | undefined =
      chosen?.kind === 'shift' ? compare(grammar, reducedBy(action), terminal) : undefined;
    if (decision) {
      decisions.push(decision);
      if (decision.winner !== 'shift') chosen = decision.winner === 'reduce' ? action : undefined;
    } else if (chosen) losers.push(action);
    else chosen = action;
  }
  // Those that lost to the shift by default stay in conflict with it, even if the cell is emptied after them.
  return { decisions, remaining: chosen || losers.length > 0 ? [chosen ?? actions[0], ...losers] : [], chosen };
}

function compare(
  grammar: Grammar,
  production: ProductionId,
  terminal: SymbolId,
  winnerOfTie?: Decision['winner'],
): Decision | undefined {
  const productionLevel = grammar.productions[production].level;
  const terminalLevel = grammar.symbols[terminal].level;
  if (productionLevel === undefined || terminalLevel === undefined) return undefined;
  if (productionLevel !== terminalLevel) {
    return { production, winner: productionLevel > terminalLevel ? 'reduce' : 'shift', by: 'level' };
  }
  const winner = WINNER_ON_ONE_LEVEL[grammar.precedence[terminalLevel].associativity] ?? winnerOfTie;
  return winner && { production, winner, by: 'associativity' };
}
