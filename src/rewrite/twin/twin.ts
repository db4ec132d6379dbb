import { isInClass } from '../../analysis/classes.ts';
import { type Conflict, conflictsOf, isSettled, reachableStates } from '../../analysis/lr/conflicts.ts';
import type { LrTable } from '../../analysis/lr/table.ts';
import { type Grammar, productionText, symbolsText } from '../../grammar/model.ts';
import { counted, listedBriefly, quoted } from '../../grammar/wording.ts';
import { runLr } from '../../parsing/lr-run.ts';
import { shortestSentences } from '../../parsing/sentences.ts';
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
import { lalrTableOf, writeIntoRules } from './resolve.ts';

export interface TwinBudgets extends RewriteBudgets {
  readonly lr1States: number;
}

/**
 * Unambiguous by construction: its trees stand one to one for those of a deterministic parser.
 * It is nearly always LALR(1) as well, which `isInClass` tells.
 */
export interface Twin extends Rewritten {
  /** The grammar whose resolved parser the twin agrees with: the given one, or that with the assumed declarations. */
  readonly reference: Grammar;
  /** A sentence for each choice that the grammar did not make itself. They are among the steps too. */
  readonly assumptions: readonly string[];
}

export function unambiguousTwin(grammar: Grammar, budgets: TwinBudgets): Twin | Unchanged | Refused {
  return orRefused((): Twin | Unchanged => {
    const already = (method: string): Unchanged => ({
      outcome: 'unchanged',
      grammar,
      reason: `The grammar is ${method}, so it is unambiguous already.`,
    });
    if (conflictsOf(lalrTableOf(grammar)).length === 0) return already('LALR(1)');
    if (isInClass(grammar, 'lr1', budgets.lr1States)) return already('LR(1)');

    const assumed = grammar.precedence.length === 0 ? withAssumedOrder(grammar) : undefined;
    const reference = assumed?.grammar ?? grammar;
    const table = lalrTableOf(reference);
    const preamble = [...(assumed?.steps ?? []), ...defaultsTaken(table, assumed !== undefined)];
    const written = writeIntoRules(table, conflictsOf(table), budgets);
    if (grammar.precedence.length === 0) refuseIfLossy(table);
    return {
      ...written,
      steps: [...preamble, ...written.steps],
      reference,
      assumptions: preamble.filter(({ added }) => added.length === 0).map(({ summary }) => summary),
    };
  });
}

const SENTENCES_TRIED = 64;

/** Declarations may exclude sentences on purpose. A guess must not, as it would with `|` both a bracket and an operator. */
function refuseIfLossy(table: LrTable): void {
  const lost = shortestSentences(table.grammar, SENTENCES_TRIED).find((sentence) => !runLr(table, sentence).tree);
  if (!lost) return;
  throw new CannotRewrite(
    'no-rewrite',
    `No precedence is declared, and the usual choices would lose the sentence ${symbolsText(table.grammar, lost)}.`,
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
