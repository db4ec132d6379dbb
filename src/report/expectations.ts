import { reducedBy } from '../analysis/lr/action.ts';
import { ofBothKinds, unresolvedConflicts, unresolvedCounts } from '../analysis/lr/conflicts.ts';
import { lrTable } from '../analysis/lr/table.ts';
import { neverReduced } from '../explain/precedence-use.ts';
import { type Diagnostic, Diagnostics } from '../grammar/diagnostic.ts';
import { type Grammar, productionText } from '../grammar/model.ts';
import { unlessTooLarge } from '../grammar/past-limit.ts';
import { type Position, Source } from '../grammar/source.ts';
import { counted } from '../grammar/wording.ts';
import type { GrammarFile } from '../notation/read.ts';
import { choosesOtherwise } from '../notation/written.ts';
import { type Claim, checkClaim, claimsOf } from '../tutor/claims.ts';

/** An error for each thing that the file expects and that is false or cannot be confirmed. */
export function failedExpectations(file: GrammarFile, claims: readonly Claim[] = claimsOf(file)): Diagnostic[] {
  const diagnostics = new Diagnostics(new Source(file.path, file.text));
  for (const claim of claims) {
    const { verdict, statement, evidence } = checkClaim(file.grammar, claim, file.settings.budgets);
    if (verdict === 'true') continue;
    const isDeclared = claim.kind === 'unresolved' && claim.only !== undefined;
    const written = file.text.search(/^expect\s*:/m);
    const place = isDeclared
      ? file.declaredConflicts?.position
      : written >= 0
        ? written
        : culpritIn(file.grammar, claim);
    diagnostics.error(
      place,
      `expected that ${statement}, but that ${verdict === 'false' ? 'is false' : 'cannot be confirmed'}`,
      evidence.join('\n'),
    );
  }
  return diagnostics.list;
}

/** The same, but a file that expects nothing is held to having no unresolved conflict. */
export function failedCheck(file: GrammarFile): Diagnostic[] {
  if (claimsOf(file).length > 0) return failedExpectations(file);
  return failedExpectations(file, [{ kind: 'unresolved', count: 0 }]).map((failure) => {
    const count = ofBothKinds(unresolvedCounts(lrTable(file.grammar, 'lalr1')));
    return {
      ...failure,
      message: `the LALR(1) table has ${counted(count, 'unresolved conflict')}, and the file expects none`,
      hint: `${failure.hint}\nIf that is meant, declare it with %expect, or set expect: { unresolved: ${count} }.`,
    };
  });
}

/** For a file that is held to a count of conflicts, which says nothing of a rule that loses every one. */
export function neverReducedWarnings(file: GrammarFile): Diagnostic[] {
  const { grammar } = file;
  const claims = claimsOf(file);
  const isCounted = claims.length === 0 || claims.some(({ kind }) => kind === 'unresolved');
  if (!isCounted || choosesOtherwise(file.unmodelled)) return [];
  const diagnostics = new Diagnostics(new Source(file.path, file.text));
  for (const production of unlessTooLarge(() => neverReduced(lrTable(grammar, 'lalr1'))) ?? [])
    diagnostics.warning(
      grammar.productions[production].position,
      `the LALR(1) parser can never reduce by ${productionText(grammar, production)}`,
      'Precedence or a default always takes another way. parsebook analyze shows the conflicts.',
    );
  return diagnostics.list;
}

/** Where nothing is written to point at: a rule that is reduced in the first conflict, or else the first rule. */
function culpritIn(grammar: Grammar, claim: Claim): Position | undefined {
  const conflicts =
    claim.kind === 'unresolved' ? unlessTooLarge(() => unresolvedConflicts(lrTable(grammar, 'lalr1'))) : null;
  const reduction = conflicts?.[0]?.remaining.at(-1);
  return grammar.productions[reduction ? reducedBy(reduction) : 1]?.position;
}
