import { leadingVerdict, type Verdict } from '../explain/verdict.ts';
import type { Grammar } from '../grammar/model.ts';
import { counted } from '../grammar/wording.ts';
import type { Budgets } from '../notation/settings.ts';
import { proofText } from '../tutor/wording.ts';
import { type Witness, witnessOf } from './examples.ts';

export type VerdictReport = Verdict & { readonly witness?: Witness };

export function verdictReport(grammar: Grammar, budgets: Budgets): VerdictReport {
  const verdict = leadingVerdict(grammar, budgets);
  return verdict.verdict === 'ambiguous' ? { ...verdict, witness: witnessOf(grammar, verdict.trees) } : verdict;
}

const SETTLED = {
  all: 'Precedence settles every conflict, so the parser has one reading of each input.',
  witness: 'Precedence settles this sentence, but other conflicts remain.',
  no: 'Precedence does not settle it.',
};

/** `sentence` is the witness, in the markup of whoever shows it. */
export function verdictSentence(verdict: Verdict, sentence: string): string {
  if (verdict.verdict === 'unambiguous') return `This grammar is unambiguous: ${proofText(verdict.proof)}.`;
  if (verdict.verdict === 'ambiguous')
    return `This grammar is ambiguous: ${sentence} has two parse trees. ${SETTLED[verdict.precedenceSettles]}`;
  const searched =
    verdict.searchedLength < 0
      ? 'the budget ran out before any length was searched in full'
      : `no sentence of up to ${counted(verdict.searchedLength, 'token')} has two parse trees`;
  return `Whether this grammar is ambiguous is unknown: ${searched}.`;
}
