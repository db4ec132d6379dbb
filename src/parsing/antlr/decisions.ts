/**
 * ANTLR parses a left-recursive rule as an operand and a loop of operators, and nests the result by the order of the
 * alternatives (Parr, Harwell and Fisher, "Adaptive LL(*) Parsing", 2014). The same form is made here, so each
 * nonterminal is one of its decisions, and two trees differ by more than what the order of operators settles.
 */
import { Derivative } from '../../grammar/derived.ts';
import { memoize } from '../../grammar/memoize.ts';
import { type Grammar, nonterminalsOf, type ProductionId, type SymbolId } from '../../grammar/model.ts';
import { asItIs, type Recast } from '../end-free.ts';
import { flatten, foldTree, type Tree } from '../tree.ts';

export interface Operator {
  /** It continues what stands to its left. Higher ranks bind tighter. */
  readonly rank?: number;
  /** It ends in an operand, which takes in the operators of at least this rank. */
  readonly operandRank?: number;
}

/** Every production keeps its number. Those that are added come after them. */
export interface DecisionGrammar extends Recast {
  /** The alternatives of left-recursive rules that begin or end with their rule. */
  readonly operators: ReadonlyMap<ProductionId, Operator>;
  /** For the two nonterminals that a left-recursive rule is split into, that rule. */
  readonly parts: ReadonlyMap<SymbolId, { readonly rule: SymbolId; readonly role: 'operand' | 'loop' }>;
}

export const operatorsOf = memoize((grammar: Grammar): ReadonlyMap<ProductionId, Operator> => {
  const operators = new Map<ProductionId, Operator>();
  for (const rule of nonterminalsOf(grammar)) {
    const alternatives = grammar.productionsOf[rule];
    const opensWithRule = (production: ProductionId): boolean =>
      grammar.productions[production].body[0] === rule && grammar.productions[production].marks?.operand !== 'hidden';
    if (!alternatives.some(opensWithRule)) continue;
    for (const [index, production] of alternatives.entries()) {
      const { body, marks } = grammar.productions[production];
      const rank = alternatives.length - index;
      const isLeft = opensWithRule(production);
      const isRight = body.length > 1 && body.at(-1) === rule && marks?.operand !== 'enclosed';
      const operandRank = isLeft && marks?.operand !== 'right' ? rank + 1 : rank;
      if (isLeft || isRight)
        operators.set(production, { rank: isLeft ? rank : undefined, operandRank: isRight ? operandRank : undefined });
    }
  }
  return operators;
});

export const decisionGrammar = memoize((grammar: Grammar): DecisionGrammar => {
  const operators = operatorsOf(grammar);
  const parts = new Map<SymbolId, { rule: SymbolId; role: 'operand' | 'loop' }>();
  if (operators.size === 0) return { ...asItIs(grammar), operators, parts };
  const made = new Derivative(grammar);
  for (const { head, body, marks, position } of grammar.productions)
    made.productions.push({ head, body, marks, position });
  const rules = new Set(Array.from(operators.keys(), (production) => grammar.productions[production].head));
  for (const rule of rules) {
    const [operand, loop] = [made.helper(rule, '_operand'), made.helper(rule, '_operators')];
    parts.set(operand, { rule, role: 'operand' }).set(loop, { rule, role: 'loop' });
    for (const production of grammar.productionsOf[rule]) {
      const { body: written, ...rest } = made.productions[production];
      const { rank, operandRank } = operators.get(production) ?? {};
      const body = operandRank === undefined ? written : written.with(-1, operand);
      made.productions[production] =
        rank === undefined ? { ...rest, head: operand, body } : { ...rest, head: loop, body: [...body.slice(1), loop] };
    }
    const { position } = grammar.symbols[rule];
    made.productions.push({ head: rule, body: [operand, loop], position }, { head: loop, body: [], position });
  }
  const recast = made.build();
  const restore = (symbol: SymbolId, production?: ProductionId, children?: Tree[]): Tree => {
    if (!children) return { symbol };
    return rules.has(symbol) ? nested(symbol, children[0], children[1], operators) : { symbol, production, children };
  };
  return { grammar: recast, operators, parts, toOriginal: (tree) => flatten(foldTree(recast, tree, restore)) };
});

/** Precedence climbing, with a stack of the operators whose last operand is still open. */
function nested(symbol: SymbolId, first: Tree, loop: Tree, operators: DecisionGrammar['operators']): Tree {
  const open: { production?: ProductionId; before: readonly Tree[]; operandRank: number }[] = [];
  const operatorIn = ({ production }: Tree): Operator => operators.get(production as ProductionId) ?? {};
  const enter = (node: Tree): Tree => {
    let at = node;
    for (let { operandRank } = operatorIn(at); operandRank !== undefined; { operandRank } = operatorIn(at)) {
      const { production, children = [] } = at;
      open.push({ production, before: children.slice(0, -1), operandRank });
      at = children[children.length - 1];
    }
    return { ...at, symbol };
  };
  let current = enter(first);
  const closeAbove = (rank: number): void => {
    for (let top = open.at(-1); top && top.operandRank > rank; top = open.at(-1)) {
      current = { symbol, production: top.production, children: [...top.before, current] };
      open.pop();
    }
  };
  for (let step = loop; step.children?.length; step = step.children[step.children.length - 1]) {
    closeAbove(operatorIn(step).rank as number);
    current = enter({ ...step, children: [current, ...step.children.slice(0, -1)] });
  }
  closeAbove(0);
  return current;
}
