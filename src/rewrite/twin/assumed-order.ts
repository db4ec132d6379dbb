import { conflictsOf } from '../../analysis/lr/conflicts.ts';
import { lrTable } from '../../analysis/lr/table.ts';
import { getOrCreate } from '../../grammar/collections.ts';
import { buildGrammar, draftOf } from '../../grammar/draft.ts';
import { bodiesOf, type Grammar, isTerminal, namesOf, type ProductionId, type SymbolId } from '../../grammar/model.ts';
import { listedBriefly } from '../../grammar/wording.ts';
import { FreshNames } from '../names.ts';
import { type RewriteStep, type Rewritten, stepBetween } from '../result.ts';
import { danglingStatement, operatorClash } from './conflict-kinds.ts';

/** Binary operators as mathematics and most languages rank them, loosest first. None is non-associative: that would lose sentences. */
const CUSTOMARY: readonly (readonly ['left' | 'right', string])[] = [
  ['left', ';'],
  ['left', ','],
  ['right', ':= += -= *= /='],
  ['right', '?'],
  ['right', '-> => → ⇒ implies'],
  ['left', '|| or ∨'],
  ['left', '&& and ∧'],
  ['left', '|'],
  ['left', '&'],
  ['left', '= == != <> ≠'],
  ['left', '< > <= >= ≤ ≥'],
  ['left', '<< >>'],
  ['left', '+ - − plus minus'],
  ['left', '* / % × ÷ · div mod times divide'],
  ['right', '^ ** ↑'],
];
const NEGATIONS = ['not', '¬'];

interface Operators {
  /** The productions that end in a contested operand. */
  readonly before: ReadonlySet<ProductionId>;
  /** The productions that begin with one, and the terminals that follow it. */
  readonly after: ReadonlyMap<ProductionId, ReadonlySet<SymbolId>>;
}

function operatorsOf(grammar: Grammar): Operators {
  const table = lrTable(grammar, 'lalr1');
  const before = new Set<ProductionId>();
  const after = new Map<ProductionId, Set<SymbolId>>();
  for (const conflict of conflictsOf(table)) {
    const clash = danglingStatement(table, conflict) === undefined && operatorClash(table, conflict);
    if (!clash) continue;
    before.add(clash.before);
    for (const production of clash.after) getOrCreate(after, production, () => new Set()).add(conflict.terminal);
  }
  return { before, after };
}

/** Declarations for a grammar that has none. Nothing if no operators compete. */
export function withAssumedOrder(written: Grammar): Rewritten | undefined {
  if (operatorsOf(written).before.size === 0) return undefined;
  const { grammar, steps } = withOperatorsInPlace(written);
  const operators = operatorsOf(grammar);
  const levels = new Map<number, { associativity: 'left' | 'right'; names: string[]; shown: Set<string> }>();
  const precs = new Map<ProductionId, string>();
  const declared = new Set<string>();
  const supply = new FreshNames(grammar);
  // Operands side by side come last, so that a terminal which is also an operator keeps that operator's level.
  const isJuxtaposition = (production: ProductionId): number =>
    Number(!grammar.productions[production].body.some((symbol) => isTerminal(grammar, symbol)));
  const productions = [...new Set([...operators.after.keys(), ...operators.before])].sort(
    (left, right) => isJuxtaposition(left) - isJuxtaposition(right) || left - right,
  );
  for (const production of productions) {
    const { rank, associativity, shown } = placeOf(grammar, production, operators);
    const level = getOrCreate(levels, rank, () => ({ associativity, names: [], shown: new Set<string>() }));
    level.shown.add(shown);
    const terminals = namesOf(grammar, [...(operators.after.get(production) ?? [])]);
    for (const name of terminals.filter((terminal) => !declared.has(terminal))) {
      declared.add(name);
      level.names.push(name);
    }
    if (!operators.before.has(production)) continue;
    if (level.names.length === 0) level.names.push(supply.numbered('LEVEL'));
    precs.set(production, level.names[0]);
  }

  const ordered = [...levels].sort(([left], [right]) => left - right).map(([, level]) => level);
  const draft = draftOf(grammar);
  const order = ordered.map(({ associativity, shown }) => `${[...shown].join(', ')} (${associativity})`).join('; ');
  const summary = `No precedence is declared, so this order is assumed, loosest first: ${order}.`;
  return {
    outcome: 'rewritten',
    grammar: buildGrammar({
      ...draft,
      rules: draft.rules.map((rule, index) => ({ ...rule, prec: precs.get(index + 1) })),
      precedence: ordered
        .filter(({ names }) => names.length > 0)
        .map(({ associativity, names }) => ({ associativity, names })),
    }),
    steps: [...steps, { summary, removed: [], added: [] }],
  };
}

/** Loosest first: forms like `let … in E`, customary operators, other binary ones as written, prefix, postfix. */
function placeOf(
  grammar: Grammar,
  production: ProductionId,
  { before, after }: Operators,
): { rank: number; associativity: 'left' | 'right'; shown: string } {
  const { body } = grammar.productions[production];
  const operator = grammar.symbols[body.find((symbol) => isTerminal(grammar, symbol)) ?? -1];
  const name = operator?.name ?? namesOf(grammar, body).join(' ');
  const spelling = (operator?.alias ?? name).toLowerCase();
  const rowOf = (word: string): number => CUSTOMARY.findIndex(([, words]) => words.split(' ').includes(word));
  const tightest = CUSTOMARY.length + grammar.productions.length;
  if (!before.has(production)) return { rank: tightest + 1, associativity: 'left', shown: `postfix ${name}` };
  // Ending `if E then E` at an operator would leave no way to reach an `else` after it.
  const canGoOn = grammar.productions.some(
    (other) => other.body.length > body.length && body.every((symbol, index) => other.body[index] === symbol),
  );
  if (!after.has(production)) {
    const unary = NEGATIONS.includes(spelling) ? rowOf('and') + 0.5 : tightest;
    return { rank: canGoOn || body.length > 2 ? -1 : unary, associativity: 'right', shown: `prefix ${name}` };
  }
  if (canGoOn) return { rank: -1, associativity: 'right', shown: name };
  const row = rowOf(spelling);
  if (row < 0) return { rank: CUSTOMARY.length + production, associativity: 'left', shown: name };
  return { rank: row, associativity: CUSTOMARY[row][0], shown: name };
}

/** `E → E op E` with `op → + | *` becomes a rule for each operator, since a rule has only one level. */
function withOperatorsInPlace(grammar: Grammar): { grammar: Grammar; steps: RewriteStep[] } {
  const { before } = operatorsOf(grammar);
  const isOperatorList = (symbol: SymbolId): boolean =>
    !isTerminal(grammar, symbol) &&
    bodiesOf(grammar, symbol).every((body) => body.length === 1 && isTerminal(grammar, body[0]));
  const draft = draftOf(grammar);
  const lists = new Set<string>();
  const expanded = draft.rules.flatMap((rule, index) => {
    const { body } = grammar.productions[index + 1];
    const at = body.length - 2;
    if (!before.has(index + 1) || !isOperatorList(body[at])) return [rule];
    lists.add(rule.body[at]);
    return bodiesOf(grammar, body[at]).map(([operator]) => ({
      ...rule,
      body: rule.body.with(at, grammar.symbols[operator].name),
    }));
  });
  if (lists.size === 0) return { grammar, steps: [] };
  const used = new Set(expanded.flatMap(({ body }) => body));
  const rules = expanded.filter(({ head }) => !lists.has(head) || used.has(head));
  const summary = `Write the operators of ${listedBriefly([...lists])} in place, so that each can have its own level.`;
  return { grammar: buildGrammar({ ...draft, rules }), steps: [stepBetween(summary, draft.rules, rules)] };
}
