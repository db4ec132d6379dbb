import { isInClass } from '../../analysis/classes.ts';
import { type Conflict, conflictsOf, isSettled, reachableStates } from '../../analysis/lr/conflicts.ts';
import type { LrTable } from '../../analysis/lr/table.ts';
import { searchAmbiguity } from '../../explain/ambiguity.ts';
import { orderedAmbiguities, readingGrammar } from '../../explain/antlr/ambiguities.ts';
import type { ExplainBudgets } from '../../explain/budget.ts';
import { symbolsByName } from '../../grammar/lookup.ts';
import type { SymbolId } from '../../grammar/model.ts';
import {
  type Grammar,
  isLrParser,
  namesOf,
  nonterminalsOf,
  ownMethod,
  productionText,
  symbolsText,
} from '../../grammar/model.ts';
import { usefulness } from '../../grammar/usefulness.ts';
import { counted, listedBriefly, quoted, unreachedNote } from '../../grammar/wording.ts';
import { runLr } from '../../parsing/lr-run.ts';
import { QUICK_RUN, runParser } from '../../parsing/parser.ts';
import { phrasesOf } from '../../parsing/phrases.ts';
import { shortestSentences } from '../../parsing/sentences.ts';
import { UNKNOWN_TOKEN } from '../../parsing/tokenize.ts';
import { withoutEnd } from '../plain.ts';
import {
  CannotRewrite,
  orRefused,
  type Refused,
  type RewriteBudgets,
  type RewriteStep,
  type Rewritten,
  type Unchanged,
} from '../result.ts';
import { withAssumedOrder } from './assumed-order.ts';
import { danglingStatement, operatorClash } from './conflict-kinds.ts';
import { withOrderWrittenIn } from './ordered.ts';
import { tableToRewrite, writeIntoRules } from './resolve.ts';

export interface TwinBudgets extends RewriteBudgets, ExplainBudgets {}

/**
 * Unambiguous by construction: its trees stand one to one for those of a deterministic parser.
 * It is nearly always LALR(1) as well, which `isInClass` tells.
 */
export interface Twin extends Rewritten {
  /** The grammar whose parser the twin agrees with: the given one, or that with the assumed declarations. */
  readonly reference: Grammar;
  /** A sentence for each choice that the grammar did not make itself. They are among the steps too. */
  readonly assumptions: readonly string[];
}

export function unambiguousTwin(grammar: Grammar, budgets: TwinBudgets): Twin | Unchanged | Refused {
  return orRefused((): Twin | Unchanged => {
    const { reachable } = usefulness(grammar);
    const limit = unreachedNote(
      nonterminalsOf(grammar).filter((id) => !reachable[id] && !grammar.symbols[id].isHelper),
    );
    const already = (method: string): Unchanged => ({
      outcome: 'unchanged',
      grammar,
      reason: `The grammar is ${method}, so it is unambiguous already.${limit}`,
    });
    if (conflictsOf(tableToRewrite(grammar)).length === 0 && isInClass(grammar, 'lalr1', 0)) return already('LALR(1)');
    if (isInClass(grammar, 'lr1', budgets.lr1States)) return already('LR(1)');
    const isProved = !isLrParser(grammar.parser) && searchAmbiguity(grammar, budgets).verdict === 'unambiguous';
    if (isProved) return { outcome: 'unchanged', grammar, reason: `The grammar is unambiguous already.${limit}` };
    const twin = grammar.parser === 'antlr' ? twinByOrder(grammar, budgets) : twinByTable(grammar, budgets);
    return { ...twin, ...withoutEnd(twin) };
  });
}

function twinByTable(grammar: Grammar, budgets: TwinBudgets): Twin {
  const deterministic = isLrParser(grammar.parser) ? grammar : { ...grammar, parser: ownMethod(grammar) };
  const assumed = grammar.precedence.length === 0 ? withAssumedOrder(deterministic) : undefined;
  const reference = assumed?.grammar ?? deterministic;
  const table = tableToRewrite(reference);
  const preamble = [...(assumed?.steps ?? []), ...defaultsTaken(table, assumed !== undefined)];
  const written = writeIntoRules(table, conflictsOf(table), budgets);
  if (grammar.precedence.length === 0 || deterministic !== grammar) refuseIfLossy(grammar, table);
  return {
    ...written,
    steps: [...preamble, ...written.steps],
    reference,
    assumptions: preamble.filter(({ added }) => added.length === 0).map(({ summary }) => summary),
  };
}

/** Past the operators, Yacc's defaults are taken for ANTLR's choices only as far as the two are seen to agree. */
function twinByOrder(grammar: Grammar, budgets: TwinBudgets): Twin {
  const ordered = withOrderWrittenIn(grammar, budgets);
  if (searchAmbiguity(readingGrammar(grammar), budgets).verdict === 'unambiguous')
    return { ...ordered, reference: grammar, assumptions: [] };
  const table = tableToRewrite(ordered.grammar);
  const preamble = defaultsTaken(table, false);
  const sentences = [
    ...orderedAmbiguities(grammar, budgets).map(({ tokens }) => tokens),
    ...shortestSentences(grammar, SENTENCES_TRIED),
  ];
  const otherwise = sentences.find(
    (tokens) => groupsOf(grammar, grammar, tokens) !== groupsOf(ordered.grammar, grammar, tokens),
  );
  if (otherwise) {
    const sentence = quoted(symbolsText(grammar, otherwise));
    throw new CannotRewrite(
      'no-rewrite',
      `ANTLR reads ${sentence} by the order of its alternatives, in a way that no known rewrite keeps.`,
    );
  }
  const written = writeIntoRules(table, conflictsOf(table), budgets);
  const checked = `Beyond its operators, ANTLR is taken to choose likewise. It does on the ${counted(sentences.length, 'sentence')} that were tried.`;
  const assumptions = [...preamble.map(({ summary }) => summary), checked];
  const notes = assumptions.map((summary) => ({ summary, removed: [], added: [] }));
  return { ...written, steps: [...ordered.steps, ...notes, ...written.steps], reference: grammar, assumptions };
}

/** The stretches of a sentence of `source` that the grammar's parser makes phrases of. */
function groupsOf(grammar: Grammar, source: Grammar, sentence: readonly SymbolId[]): string | undefined {
  const tokens = namesOf(source, sentence).map((name) => symbolsByName(grammar).get(name) ?? UNKNOWN_TOKEN);
  const { tree } = runParser(grammar, tokens, QUICK_RUN);
  const groups = tree && phrasesOf(grammar, tree).filter(({ from, to }) => to - from > 1);
  return groups && [...new Set(groups.map(({ from, to }) => `${from}-${to}`))].sort().join();
}

const SENTENCES_TRIED = 64;

/** Declarations may exclude sentences on purpose. A guess must not, as it would with `|` both a bracket and an operator. */
function refuseIfLossy(grammar: Grammar, table: LrTable): void {
  const isMeant = (sentence: readonly SymbolId[]): boolean =>
    grammar.precedence.length === 0 || runParser(grammar, sentence, QUICK_RUN).outcome === 'accepted';
  const lost = shortestSentences(table.grammar, SENTENCES_TRIED).find(
    (sentence) => !runLr(table, sentence).tree && isMeant(sentence),
  );
  if (!lost) return;
  const reason = grammar.precedence.length === 0 ? 'No precedence is declared, and the' : 'The';
  throw new CannotRewrite(
    'no-rewrite',
    `${reason} usual choices would lose the sentence ${symbolsText(table.grammar, lost)}.`,
  );
}

/** Says where Yacc's default decides. Elsewhere than at an operator or an `else` that is an accident, not a meaning to keep. */
function defaultsTaken(table: LrTable, isAssumed: boolean): RewriteStep[] {
  // An assumed level speaks only for operators, whatever else it happens to settle.
  const isDecided = (conflict: Conflict): boolean =>
    isSettled(conflict) && (!isAssumed || operatorClash(table, conflict) !== undefined);
  const open = conflictsOf(table).filter((conflict) => !isDecided(conflict) && reachableStates(table)[conflict.state]);
  const elses = new Set<string>();
  const operators = new Set<string>();
  const others: Conflict[] = [];
  for (const conflict of open) {
    const { name } = table.grammar.symbols[conflict.terminal];
    if (danglingStatement(table, conflict) !== undefined) elses.add(name);
    else if (operatorClash(table, conflict)) operators.add(name);
    else others.push(conflict);
  }
  if (others.length > 0) throw new CannotRewrite('no-rewrite', whyNot(table.grammar, others));
  const summaries = Array.from(elses, (name) => `Each ${name} goes to the nearest rule that can take it, as in Yacc.`);
  if (operators.size > 0) {
    summaries.push(
      `Where no declaration decides on ${listedBriefly([...operators])}, the parser shifts, so the operands group to the right.`,
    );
  }
  return summaries.map((summary) => ({ summary, removed: [], added: [] }));
}

function whyNot(grammar: Grammar, conflicts: readonly Conflict[]): string {
  const [{ terminal, actions }] = conflicts;
  const choices = actions.map((action) =>
    action.kind === 'reduce' ? `reduce by ${quoted(productionText(grammar, action.production))}` : action.kind,
  );
  const more = conflicts.length - 1;
  return [
    `On ${quoted(grammar.symbols[terminal].name)} the parser can ${choices.join(' or ')}.`,
    'That is neither a clash of two operators nor a dangling else, and no declaration settles it, so nothing says which reading to keep.',
    ...(more > 0 ? [`The same goes for ${counted(more, 'more conflict')}.`] : []),
  ].join(' ');
}
