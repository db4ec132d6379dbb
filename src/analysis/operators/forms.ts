import { range } from '../../grammar/collections.ts';
import { bodiesOf, type Grammar, isTerminal, type ProductionId, type SymbolId } from '../../grammar/model.ts';

/** A production read as an operator with its operands. */
export interface OperatorForm {
  /** What the whole operation is. */
  readonly head: SymbolId;
  readonly production: ProductionId;
  readonly terminal: SymbolId;
  readonly left?: SymbolId;
  readonly right?: SymbolId;
  /** From a list like `E′ → + T E′ | ε`. */
  readonly isList?: boolean;
}

/** The terminal itself, or those of a symbol like `addop → + | -`. */
function terminalsFor(grammar: Grammar, symbol: SymbolId): SymbolId[] {
  if (isTerminal(grammar, symbol)) return [symbol];
  const bodies = bodiesOf(grammar, symbol);
  return bodies.every((body) => body.length === 1 && isTerminal(grammar, body[0])) ? bodies.flat() : [];
}

/** `T R`, where `R` may be empty: an operand with a tail of operators, as LL(1) grammars have it. */
export function hasTail(grammar: Grammar, body: readonly SymbolId[]): boolean {
  return (
    body.length === 2 && !isTerminal(grammar, body[0]) && bodiesOf(grammar, body[1]).some(({ length }) => length === 0)
  );
}

/** Every production that has the shape of an operation, whatever its operands turn out to be. */
export function operatorForms(grammar: Grammar): OperatorForm[] {
  const operand = (symbol: SymbolId): SymbolId | undefined => (isTerminal(grammar, symbol) ? undefined : symbol);
  const tails = new Set(grammar.productions.flatMap(({ body }) => (hasTail(grammar, body) ? [body[1]] : [])));
  return range(1, grammar.productions.length).flatMap((production): OperatorForm[] => {
    const { head, body } = grammar.productions[production];
    if (body.length < 2 || tails.has(head)) return [];
    const [left, right] = [operand(body[0]), operand(body[body.length - 1])];
    if (hasTail(grammar, body)) {
      return grammar.productionsOf[body[1]].flatMap((continuation) => {
        const rest = grammar.productions[continuation].body;
        const isList = rest.at(-1) === body[1];
        const [operator, second, ...more] = isList ? rest.slice(0, -1) : rest;
        if (operator === undefined || more.length > 0 || isTerminal(grammar, second)) return [];
        return terminalsFor(grammar, operator).map((terminal) => ({
          head,
          production: continuation,
          terminal,
          left,
          right: second,
          isList,
        }));
      });
    }
    if (left !== undefined && (body.length > 2 || right === undefined))
      return terminalsFor(grammar, body[1]).map((terminal) => ({ head, production, terminal, left, right }));
    if (body.length > 2 || right === undefined) return [];
    return terminalsFor(grammar, body[0]).map((terminal) => ({ head, production, terminal, right }));
  });
}
