/** Fixes that add precedence declarations. They are candidates until `verify.ts` has passed them. */
import type { Conflict } from '../../analysis/lr/conflicts.ts';
import { precedenceName } from '../../explain/precedence-use.ts';
import { buildGrammar, draftOf } from '../../grammar/draft.ts';
import { type Grammar, namesOf, type PrecedenceLevel, type ProductionId } from '../../grammar/model.ts';
import { FreshNames } from '../../rewrite/names.ts';
import { ruleKey } from '../../rewrite/result.ts';
import { withAssumedOrder } from '../../rewrite/twin/assumed-order.ts';

function reducedIn(conflicts: readonly Conflict[]): ProductionId[] {
  const actions = conflicts.flatMap(({ remaining }) => remaining);
  return [...new Set(actions.flatMap((action) => (action.kind === 'reduce' ? action.production : [])))];
}

function tokensIn(grammar: Grammar, conflicts: readonly Conflict[]): string[] {
  return namesOf(grammar, [...new Set(conflicts.map(({ terminal }) => terminal))]);
}

/** The grammar with these levels and `%prec` marks. A mark is left out where the last terminal says the same. */
function declaring(grammar: Grammar, precedence: PrecedenceLevel[], marks: ReadonlyMap<ProductionId, string>): Grammar {
  const draft = draftOf(grammar);
  const bare = draft.rules.map((rule, index) => (marks.has(index + 1) ? { ...rule, prec: undefined } : rule));
  const { productions } = buildGrammar({ ...draft, precedence, rules: bare });
  const rules = bare.map((rule, index) => {
    const prec = marks.get(index + 1);
    const level = precedence[productions[index + 1].level ?? -1];
    return prec === undefined || level?.names.includes(prec) ? rule : { ...rule, prec };
  });
  return buildGrammar({ ...draft, precedence, rules });
}

/** Ranks the operators in these conflicts as is customary, fitting them in among the levels already declared. */
export function rankingOperators(grammar: Grammar, conflicts: readonly Conflict[]): Grammar | undefined {
  const assumed = withAssumedOrder(grammar)?.grammar;
  if (!assumed) return undefined;
  const assumedMarks = draftOf(assumed).rules.map(({ prec }) => prec);
  if (grammar.precedence.length === 0) {
    const marks = assumedMarks.flatMap((prec, index) => (prec === undefined ? [] : [[index + 1, prec] as const]));
    return declaring(assumed, [...assumed.precedence], new Map(marks));
  }

  const markOf = new Map(draftOf(assumed).rules.map((rule) => [ruleKey(rule), rule.prec]));
  const { rules } = draftOf(grammar);
  const marks = new Map<ProductionId, string>();
  for (const production of reducedIn(conflicts)) {
    const mark = markOf.get(ruleKey(rules[production - 1]));
    if (mark !== undefined && grammar.productions[production].level === undefined) marks.set(production, mark);
  }
  const wanted = new Set([...tokensIn(grammar, conflicts), ...marks.values()]);
  const tied = new Set(
    conflicts.flatMap((conflict) => {
      const { level } = grammar.symbols[conflict.terminal];
      const ties = reducedIn([conflict]).some((production) => grammar.productions[production].level === level);
      return ties && level !== undefined ? grammar.precedence[level] : [];
    }),
  );

  const levels = [...grammar.precedence];
  const levelOf = (name: string): number => levels.findIndex(({ names }) => names.includes(name));
  let looser = -1;
  for (const { associativity, names } of assumed.precedence) {
    const missing = names.filter((name) => wanted.has(name) && levelOf(name) < 0);
    const home = names.map(levelOf).find((level) => level >= 0);
    if (home === undefined) {
      if (missing.length > 0) levels.splice(++looser, 0, { associativity, names: missing });
      continue;
    }
    const level = levels[home];
    levels[home] = { ...level, names: [...level.names, ...missing], ...(tied.has(level) && { associativity }) };
    looser = Math.max(looser, home);
  }
  return declaring(grammar, levels, marks);
}

/** Declares what the parser does anyway: it shifts, so the `else` or the next element goes to the nearest rule. */
export function preferringShift(grammar: Grammar, conflicts: readonly Conflict[]): Grammar {
  const declared = new Set(grammar.precedence.flatMap(({ names }) => names));
  const tokens = tokensIn(grammar, conflicts).filter((name) => !declared.has(name) && name !== '$');
  const reduced = reducedIn(conflicts);
  const unranked = reduced.filter((production) => grammar.productions[production].level === undefined);
  const fresh = new FreshNames(grammar).claim('SHORTER');
  const marks = new Map(
    unranked.map((production) => {
      const name = precedenceName(grammar, production);
      return [production, name === undefined || declared.has(name) || tokens.includes(name) ? fresh : name];
    }),
  );
  // Jison passes over `%precedence`.
  const associativity = grammar.settlesAsJison ? 'right' : 'precedence';
  const level = (names: string[]): PrecedenceLevel[] => (names.length > 0 ? [{ associativity, names }] : []);
  const [low, high] = [level([...new Set(marks.values())]), level(tokens)];
  const { precedence } = grammar;
  const levels = unranked.length < reduced.length ? [...low, ...precedence, ...high] : [...low, ...high, ...precedence];
  return declaring(grammar, levels, marks);
}
