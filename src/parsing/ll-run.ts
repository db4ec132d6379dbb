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
  /** How many tokens have been matched. To match the end marker reads none. */
  readonly position: number;
  readonly action: LlAction;
}

/** Runs the LL(1) table. It has no way to choose in a cell with a conflict, so it stops there, or after `maxSteps`. */
export function runLl(grammar: Grammar, tokens: readonly SymbolId[], maxSteps: number): LlStep[] {
  const steps: LlStep[] = [];
  let stack: LlStack = { symbol: grammar.start, below: { symbol: grammar.end } };
  let position = 0;
  // At the end of the input, a nonterminal that comes up inside its own expansion would do so for ever.
  const open: LlStack[] = [];
  while (steps.length < maxSteps) {
    const lookahead = tokens[position] ?? grammar.end;
    const isEndless = open.some(({ symbol }) => symbol === stack.symbol);
    const action: LlAction = isEndless ? { kind: 'error' } : chooseAction(grammar, stack, lookahead);
    steps.push({ stack, position, action });
    if (action.kind !== 'match' && action.kind !== 'expand') break;
    if (action.kind === 'expand' && lookahead === grammar.end) open.push(stack);
    stack = stack.below as LlStack;
    if (action.kind === 'expand')
      for (const symbol of grammar.productions[action.production].body.toReversed()) stack = { symbol, below: stack };
    else if (lookahead !== grammar.end) position++;
    while (open.at(-1)?.below === stack) open.pop();
  }
  return steps;
}

function chooseAction(grammar: Grammar, { symbol: top, below }: LlStack, lookahead: SymbolId): LlAction {
  if (isTerminal(grammar, top)) {
    if (top !== lookahead) return { kind: 'error' };
    return { kind: below ? 'match' : 'accept' };
  }
  const productions = ll1Cell(grammar, top, lookahead);
  if (productions.length > 1) return { kind: 'conflict', productions };
  return productions.length === 1 ? { kind: 'expand', production: productions[0] } : { kind: 'error' };
}
