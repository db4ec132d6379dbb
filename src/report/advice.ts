import { lrTable } from '../analysis/lr/table.ts';
import { neverReduced, type UnusedPrecedence, unusedPrecedence } from '../explain/precedence-use.ts';
import type { Grammar, ProductionId } from '../grammar/model.ts';
import type { GrammarFile } from '../notation/read.ts';
import { type Fix, suggestFixes } from '../tutor/fixes/fixes.ts';
import { nativeSpeller, type Speller, yaccSpeller } from './speller.ts';

export interface FixReport extends Pick<Fix, 'pattern' | 'means'> {
  readonly cells: number;
  /** The change as lines of a diff: each starts with `+`, `-` or a space. */
  readonly lines: readonly string[];
}

/** What to do about the LALR(1) table. */
export interface Advice {
  readonly fixes: readonly FixReport[];
  readonly unusedPrecedence: readonly UnusedPrecedence[];
  readonly neverReduced: readonly ProductionId[];
}

export function adviceFor(file: GrammarFile, isWithheld?: (made: Grammar) => boolean): Advice {
  const { grammar } = file;
  const table = lrTable(grammar, 'lalr1');
  return {
    fixes: suggestFixes(grammar, file.settings.budgets)
      .filter((fix) => !isWithheld?.(fix.grammar))
      .map((fix) => ({
        pattern: fix.pattern,
        means: fix.means,
        cells: fix.removes.length,
        lines: diffLines(grammar, fix, spellerFor(fix.grammar, file)),
      })),
    unusedPrecedence: unusedPrecedence(table),
    neverReduced: neverReduced(table),
  };
}

/** A fix is meant to be pasted into the file, so it is spelt in the file's notation. */
function spellerFor(grammar: Grammar, { notation, text }: GrammarFile): Speller {
  return notation.id === 'yacc' || notation.id === 'jison' ? yaccSpeller(grammar, text) : nativeSpeller(grammar);
}

function diffLines(original: Grammar, fix: Fix, spell: Speller): string[] {
  const lines = declarationLines(original, fix, spell);
  const isNearChange = (index: number): boolean =>
    lines.slice(Math.max(0, index - 1), index + 2).some((line) => !line.startsWith(' '));
  return [
    ...lines.filter((_, index) => isNearChange(index)),
    ...fix.rules.removed.map((rule) => `- ${spell.rule(rule)}`),
    ...fix.rules.added.map((rule) => `+ ${spell.rule(rule)}`),
  ];
}

/** The declarations of both versions. Their order is their meaning, so a removed one stands where it stood. */
function declarationLines(original: Grammar, { grammar, declarations }: Fix, spell: Speller): string[] {
  const before = [...original.precedence];
  const lines: string[] = [];
  const passRemoved = (): void => {
    while (declarations.removed.includes(before[0])) lines.push(`- ${spell.declaration(before.splice(0, 1)[0])}`);
  };
  for (const level of grammar.precedence) {
    passRemoved();
    const isAdded = declarations.added.includes(level);
    if (!isAdded) before.shift();
    lines.push(`${isAdded ? '+' : ' '} ${spell.declaration(level)}`);
  }
  passRemoved();
  return lines;
}
