import { type OperatorTable, type PrecedenceRelation, relationsBetween } from '../analysis/operators/relations.ts';
import { occurrences } from '../grammar/lookup.ts';
import type { Grammar, ProductionId, SymbolId } from '../grammar/model.ts';

interface OperatorStep {
  /** From the end marker up. A phrase shows as the head of the production that it was reduced by. */
  readonly stack: readonly SymbolId[];
  /** How many tokens have been shifted. */
  readonly position: number;
  /** Between the topmost terminal and the next token. */
  readonly relations: readonly PrecedenceRelation[];
  /** None where the parser stops at an error or a clash. */
  readonly action?: 'shift' | 'reduce' | 'accept';
  /** Of a reduction. Unit productions never appear: this parser does not see them. */
  readonly production?: ProductionId;
}

export interface OperatorRun {
  /** `clash`: the parser came to a cell with more than one relation. */
  readonly outcome: 'accepted' | 'rejected' | 'clash';
  /** The first `maxSteps` of them. */
  readonly steps: readonly OperatorStep[];
  readonly stepCount: number;
}

interface Cell {
  readonly symbol: SymbolId;
  /** Of a phrase, every nonterminal that derives it. Checking these keeps the parser from accepting too much. */
  readonly heads?: ReadonlySet<SymbolId>;
  /** Of a terminal: it came in on ⋖, so a handle begins here or with the phrase below. */
  readonly opens?: boolean;
}

export function runOperatorPrecedence(
  table: OperatorTable,
  tokens: readonly SymbolId[],
  maxSteps: number,
): OperatorRun {
  const { grammar } = table;
  const stack: Cell[] = [{ symbol: grammar.end }];
  const steps: OperatorStep[] = [];
  for (let position = 0, stepCount = 1; ; stepCount++) {
    const next = tokens[position] ?? grammar.end;
    const top = stack.findLast(({ heads }) => !heads) as Cell;
    const relations = relationsBetween(table, top.symbol, next);
    const record = (action?: OperatorStep['action'], production?: ProductionId): void => {
      if (stepCount <= maxSteps)
        steps.push({ stack: stack.map(({ symbol }) => symbol), position, relations, action, production });
    };
    if (top === stack[0] && next === grammar.end && stack[1]?.heads?.has(grammar.start)) {
      record('accept');
      return { outcome: 'accepted', steps, stepCount };
    }
    if (relations.length === 1 && relations[0] !== '⋗') {
      record('shift');
      stack.push({ symbol: next, opens: relations[0] === '⋖' });
      position++;
      continue;
    }
    const opening = stack.findLastIndex(({ opens }) => opens);
    const from = stack[opening - 1]?.heads ? opening - 1 : opening;
    const fitting = relations.length === 1 ? productionsFor(grammar, stack[opening].symbol, stack.slice(from)) : [];
    if (fitting.length === 0) {
      record();
      return { outcome: relations.length > 1 ? 'clash' : 'rejected', steps, stepCount };
    }
    record('reduce', fitting[0]);
    stack.length = from;
    stack.push(phraseOf(grammar, fitting));
  }
}

function productionsFor(grammar: Grammar, terminal: SymbolId, handle: readonly Cell[]): ProductionId[] {
  return occurrences(grammar)
    [terminal].map(({ production }) => production)
    .filter((production) => {
      const { body } = grammar.productions[production];
      return (
        body.length === handle.length &&
        handle.every(({ symbol, heads }, at) => heads?.has(body[at]) ?? symbol === body[at])
      );
    });
}

function phraseOf(grammar: Grammar, productions: readonly ProductionId[]): Cell {
  const heads = new Set(productions.map((production) => grammar.productions[production].head));
  for (const symbol of heads) {
    for (const { production } of occurrences(grammar)[symbol]) {
      const { head, body } = grammar.productions[production];
      if (body.length === 1) heads.add(head);
    }
  }
  return { symbol: grammar.productions[productions[0]].head, heads };
}
