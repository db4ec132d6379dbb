import { type Classes, classesOf, isInClass } from '../analysis/classes.ts';
import { lr0Automaton } from '../analysis/lr/lr0.ts';
import { type Grammar, nonterminalsOf } from '../grammar/model.ts';
import { unlessTooLarge } from '../grammar/past-limit.ts';
import { printGrammar } from '../notation/native/print.ts';
import type { Budgets } from '../notation/settings.ts';
import type { Rewrite, RewriteStep } from '../rewrite/result.ts';
import { REWRITE_NAMES, type RewriteName, rewrite, towardsLl1 } from '../rewrite/rewrite.ts';

interface Outline {
  readonly productions: number;
  readonly nonterminals: number;
  /** Of LR(0) and LALR(1); null past the limit. */
  readonly states: number | null;
  readonly classes: Classes;
}

export interface RewriteReport {
  /** `ll1` is left recursion removed, then left factoring. */
  readonly name: RewriteName | 'll1';
  /** Why there is no result. */
  readonly reason?: string;
  readonly result?: {
    readonly grammar: Grammar;
    readonly text: string;
    readonly steps: readonly RewriteStep[];
    readonly before: Outline;
    readonly after: Outline;
  };
}

export const REWRITE_TITLES: Readonly<Record<RewriteReport['name'], string>> = {
  ll1: 'Towards LL(1)',
  unambiguous: 'The unambiguous twin',
  'left-recursion': 'Without left recursion',
  'left-factor': 'Left-factored',
  useless: 'Without useless symbols',
  epsilon: 'Without ε-rules',
  unit: 'Without unit rules',
  cnf: 'Chomsky normal form',
};

/** Each rewrite means new automata, so a report leaves those of a large grammar to `parsebook rewrite`. */
export function isRewritable(grammar: Grammar, budgets: Budgets): boolean {
  return grammar.productions.length - 1 <= budgets.rewriteInput;
}

export function rewriteReports(grammar: Grammar, budgets: Budgets): RewriteReport[] {
  if (!isRewritable(grammar, budgets)) return [];
  const names = isInClass(grammar, 'll1', budgets.lr1States)
    ? REWRITE_NAMES
    : ([...REWRITE_NAMES.slice(0, 3), 'll1', ...REWRITE_NAMES.slice(3)] as const);
  return names.map((name) => rewriteReport(grammar, name, budgets));
}

export function rewriteReport(grammar: Grammar, name: RewriteReport['name'], budgets: Budgets): RewriteReport {
  const made: Rewrite = name === 'll1' ? towardsLl1(grammar, budgets) : rewrite(grammar, name, budgets);
  if (made.outcome !== 'rewritten') return { name, reason: made.reason };
  const [before, after] = [grammar, made.grammar].map((each) => outlineOf(each, budgets));
  return {
    name,
    result: { grammar: made.grammar, text: printGrammar(made.grammar), steps: made.steps, before, after },
  };
}

function outlineOf(grammar: Grammar, { lr1States }: Budgets): Outline {
  const states = unlessTooLarge(() => lr0Automaton(grammar).states.length);

  return {
    productions: grammar.productions.length - 1,
    nonterminals: nonterminalsOf(grammar).length,
    states,
    classes: classesOf(grammar, lr1States, states !== null),
  };
}
