import type { Action } from '../analysis/lr/action.ts';
import { actionWords } from '../analysis/lr/action.ts';
import { ownTable } from '../analysis/lr/table.ts';
import { isMidRuleAction } from '../compare/changes/align.ts';
import type { MergeEffect } from '../explain/merging.ts';
import { mergeEffects } from '../explain/merging.ts';
import { type UnusedPrecedence, unusedPrecedence } from '../explain/precedence-use.ts';
import { unusableProductions } from '../explain/unusable.ts';
import type { Grammar, ProductionId } from '../grammar/model.ts';
import { symbolsText } from '../grammar/model.ts';
import { counted, quoted } from '../grammar/wording.ts';
import type { GrammarFile } from '../notation/read.ts';
import { type Fix, suggestFixes } from '../tutor/fixes/fixes.ts';
import { nativeSpeller, type Speller, yaccSpeller } from './speller.ts';

export interface FixReport extends Pick<Fix, 'pattern' | 'means'> {
  readonly cells: number;
  /** The parser follows every action, so it has no default that a declaration could spell out. */
  readonly isGeneral: boolean;
  /** The change as lines of a diff: each starts with `+`, `-` or a space. */
  readonly lines: readonly string[];
}

/** What to do about the table of the file's own parser. */
export interface Advice {
  readonly fixes: readonly FixReport[];
  readonly unusedPrecedence: readonly UnusedPrecedence[];
  readonly neverReduced: readonly ProductionId[];
  /** Those with an example come first. */
  readonly mergeEffects: readonly MergeEffect[];
}

export function adviceFor(file: GrammarFile, isWithheld?: (made: Grammar) => boolean): Advice {
  const { grammar } = file;
  if (grammar.parser === 'antlr') return { fixes: [], unusedPrecedence: [], neverReduced: [], mergeEffects: [] };
  const table = ownTable(grammar);
  return {
    fixes: fixReports(file, suggestFixes(grammar, file.settings.budgets), isWithheld),
    unusedPrecedence: unusedPrecedence(table),
    neverReduced: unusableProductions(grammar),
    mergeEffects: mergeEffects(grammar, file.settings.budgets).toSorted(
      (left, right) => Number(!left.example) - Number(!right.example),
    ),
  };
}

export function fixReports(
  file: GrammarFile,
  fixes: readonly Fix[],
  isWithheld?: (made: Grammar) => boolean,
): FixReport[] {
  return fixes
    .filter((fix) => canBeWritten(fix, file) && !isWithheld?.(fix.grammar))
    .map((fix) => ({
      pattern: fix.pattern,
      means: fix.means,
      cells: fix.removes.length,
      isGeneral: file.grammar.parser === 'general',
      lines: diffLines(file.grammar, fix, spellerFor(fix.grammar, file)),
    }));
}

/** EBNF and ABNF have no declarations, and their authors never wrote the helper rules. Nor has a mid-rule action a rule to edit. */
function canBeWritten({ declarations, rules }: Fix, { notation, helpers }: GrammarFile): boolean {
  if ([...rules.removed, ...rules.added].some(({ head }) => isMidRuleAction(head))) return false;
  if (!notation.id.includes('bnf') || notation.id === 'bnf') return true;
  const names = [...rules.removed, ...rules.added].flatMap(({ head, body }) => [head, ...body]);
  return declarations.added.length === 0 && !helpers.some(({ name }) => names.includes(name));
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

export function mergingSentence({ notation }: GrammarFile, cells: number): string {
  const remedy = notation.id === 'yacc' ? '%define lr.type ielr' : 'The setting parser: ielr1';
  return `Merging states changes what the parser does in ${counted(cells, 'cell')}. ${remedy} keeps those states apart.`;
}

/** Follows the number of its state. */
export function mergeEffectText(grammar: Grammar, { terminal, merged, split, example }: MergeEffect): string {
  const words = (action?: Action): string => (action ? actionWords(grammar, action) : 'fail');
  const choice = `on ${quoted(grammar.symbols[terminal].name)}: LALR(1) must ${words(merged)}, where IELR(1) can ${words(split)}.`;
  if (!example) return choice;
  const fate =
    example.merged && example.split
      ? 'They build different trees for'
      : `Only ${example.split ? 'IELR(1)' : 'LALR(1)'} accepts`;
  return `${choice} ${fate} ${quoted(symbolsText(grammar, example.tokens))}.`;
}
