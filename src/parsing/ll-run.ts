import { ll1Cell } from '../analysis/ll1.ts';
import { type Grammar, isTerminal, type ProductionId, type SymbolId } from '../grammar/model.ts';

/** A predictive parser's stack as a linked list, top first. The end marker lies at the bottom. */
interface LlStack {
  readonly symbol: SymbolId;
  readonly below?: LlStack;
}

export type LlAction =
  | { readonly kind: 'expand'; readonly production: ProductionId }
  | { readonly kind: 'conflict'; readonly productions: readonly ProductionId[] }
  | { readonly kind: 'match' | 'accept' | 'error' };

export interface LlStep {
  readonly stack: LlStack;
  /** How many tokens have been matched. */
  readonly position: number;
  readonly action: LlAction;
}

/** Runs the LL(1) table. It has no way to choose in a cell with a conflict, so it stops there, or after `maxSteps`. */
export function runLl(grammar: Grammar, tokens: readonly SymbolId[], maxSteps: number): LlStep[] {
  const steps: LlStep[] = [];
  let stack: LlStack = { symbol: grammar.start, below: { symbol: grammar.end } };
  let position = 0;
  while (steps.length < maxSteps) {
    const action = chooseAction(grammar, stack.symbol, tokens[position] ?? grammar.end);
    steps.push({ stack, position, action });
    if (action.kind !== 'match' && action.kind !== 'expand') break;
    stack = stack.below as LlStack;
    if (action.kind !== 'expand') position++;
    else
      for (const symbol of grammar.productions[action.production].body.toReversed()) stack = { symbol, below: stack };
  }
  return steps;
}

function chooseAction(grammar: Grammar, top: SymbolId, lookahead: SymbolId): LlAction {
  if (isTerminal(grammar, top)) {
    if (top !== lookahead) return { kind: 'error' };
    return { kind: top === grammar.end ? 'accept' : 'match' };
  }
  const productions = ll1Cell(grammar, top, lookahead);
  if (productions.length > 1) return { kind: 'conflict', productions };
  return productions.length === 1 ? { kind: 'expand', production: productions[0] } : { kind: 'error' };
}
