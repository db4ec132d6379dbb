import { METHOD_NAMES } from '../analysis/lr/table.ts';
import { leadingVerdict, type Proof, type Verdict } from '../explain/verdict.ts';
import type { Grammar } from '../grammar/model.ts';
import { counted } from '../grammar/wording.ts';
import type { Budgets } from '../notation/settings.ts';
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

function proofText(proof: Proof): string {
  switch (proof.kind) {
    case 'table':
      return `its ${METHOD_NAMES[proof.method]} table has no conflict`;
    case 'lookahead':
      return `${counted(proof.tokens, 'token')} of lookahead decide every conflict`;
    case 'exhausted':
      return 'at each conflict, every way for two parses to part and meet again was ruled out';
    case 'useful-rules':
      return 'without its useless rules, its LALR(1) table has no conflict';
    case 'mirror':
      return 'read from right to left, it is LALR(1)';
    case 'empty':
      return 'it has no sentence at all';
  }
}
