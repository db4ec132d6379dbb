import type { Diagnostics } from '../../grammar/diagnostic.ts';
import { type DeclaredConflicts, declaredConflictsOf } from '../reader.ts';
import type { YaccSyntax } from './parse.ts';

/** The file's `%expect` and `%expect-rr`, and those of its rules. Bison ignores the file's `%expect-rr` without GLR. */
export function expectedConflicts(syntax: YaccSyntax, isGlr: boolean, diagnostics: Diagnostics): DeclaredConflicts[] {
  const { source } = diagnostics;
  const { expect, expectRr, rules } = syntax;
  if (expectRr && !isGlr) {
    diagnostics.warning(
      expectRr.offset,
      '%expect-rr applies only to GLR parsers, and was skipped',
      'Add %glr-parser, or allow the conflicts with the setting expect: { unresolved: … }.',
    );
  }
  return [
    ...declaredConflictsOf({ expect, expectRr: isGlr ? expectRr : undefined }, source),
    ...rules.flatMap((rule) =>
      declaredConflictsOf(rule, source).map((declared) => ({ ...declared, rule: source.position(rule.offset) })),
    ),
  ];
}
