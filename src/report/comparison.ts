import { type ClassicLrMethod, LR_METHODS, METHOD_NAMES } from '../analysis/lr/table.ts';
import { costOf, type InputCost } from '../compare/input-cost.ts';
import { compareLanguages, type LanguageComparison } from '../compare/languages.ts';
import { overOneAlphabet } from '../compare/shared-alphabet.ts';
import { type Sizes, sizesOf, type TableSize } from '../compare/sizes.ts';
import { hasSelectors } from '../grammar/entries.ts';
import { symbolsByName } from '../grammar/lookup.ts';
import type { Grammar } from '../grammar/model.ts';
import { counted, formatCount } from '../grammar/wording.ts';
import type { Alphabet } from '../notation/alphabet.ts';
import type { Budgets } from '../notation/settings.ts';
import { unambiguousTwin } from '../rewrite/twin/twin.ts';

export interface Compared {
  readonly title: string;
  readonly grammar: Grammar;
  readonly alphabet?: Alphabet;
  readonly sizes: Sizes;
}

interface Measure {
  readonly label: string;
  readonly method?: ClassicLrMethod;
  readonly values: readonly [number | null, number | null];
}

export interface Comparison {
  readonly sides: readonly [Compared, Compared];
  /** The result in a sentence. */
  readonly summary: string;
  /** The method that the summary and the chart speak of: the weakest that serves the right side, from SLR(1) on. */
  readonly method: ClassicLrMethod;
  /** The right side was made from the left, with these assumptions. */
  readonly isTwin: boolean;
  readonly assumptions: readonly string[];
  readonly measures: readonly Measure[];
  readonly inputs: readonly {
    readonly names: readonly string[];
    readonly costs: readonly [InputCost | null, InputCost | null];
  }[];
  readonly language: LanguageComparison;
}

export const TABLE_MEASURES: Readonly<Record<keyof TableSize, string>> = {
  states: 'States',
  items: 'Items',
  cells: 'Table cells',
  filledCells: 'Filled cells',
};

const MAX_INPUTS = 4;

export function comparisonOf(
  left: Omit<Compared, 'sizes'>,
  right: Omit<Compared, 'sizes'>,
  inputs: readonly (readonly string[])[],
  budgets: Budgets,
): Comparison {
  const sized = (side: Omit<Compared, 'sizes'>): Compared => ({ ...side, sizes: sizesOf(side.grammar, budgets) });
  const sides = [sized(left), sized(right)] as const;
  const both = (measure: (sizes: Sizes) => number | undefined): Measure['values'] => [
    measure(sides[0].sizes) ?? null,
    measure(sides[1].sizes) ?? null,
  ];
  // The inputs are the left grammar's, whose selectors the other may not have.
  const forRight = (names: readonly string[]): readonly string[] =>
    hasSelectors(left.grammar) && !symbolsByName(right.grammar).has(names[0]) ? names.slice(1) : names;
  const headline = sides[1].sizes.classes.slr1 ? 'slr1' : 'lalr1';
  const tables = LR_METHODS.flatMap((method) =>
    Object.entries(TABLE_MEASURES).map(([key, label]) => ({
      label,
      method,
      values: both(({ lr }) => lr[method]?.[key as keyof TableSize]),
    })),
  );
  return {
    sides,
    summary: summaryOf(sides, headline),
    method: headline,
    isTwin: false,
    assumptions: [],
    measures: [
      { label: 'Productions', values: both(({ productions }) => productions) },
      { label: 'Nonterminals', values: both(({ nonterminals }) => nonterminals) },
      ...tables,
    ],
    inputs: inputs
      .map((names) => ({
        names,
        costs: [costOf(left.grammar, names), costOf(right.grammar, forRight(names))] as const,
      }))
      .filter(({ costs }) => costs.some(Boolean))
      .slice(0, MAX_INPUTS),
    language: compareLanguages(...overOneAlphabet(left, right), budgets),
  };
}

/** The grammar against its unambiguous twin, or the reason that there is none. */
export function twinComparison(
  grammar: Grammar,
  inputs: readonly (readonly string[])[],
  budgets: Budgets,
): Comparison | string {
  const twin = unambiguousTwin(grammar, budgets);
  if (twin.outcome !== 'rewritten') return twin.reason;
  const comparison = comparisonOf(
    { title: 'This grammar', grammar: twin.reference },
    { title: 'Its unambiguous twin', grammar: twin.grammar },
    inputs,
    budgets,
  );
  return { ...comparison, isTwin: true, assumptions: twin.assumptions };
}

function summaryOf([left, right]: readonly [Compared, Compared], method: ClassicLrMethod): string {
  const [before, after] = [left.sizes.lr[method], right.sizes.lr[method]];
  if (!before || !after)
    return `${right.title} has ${counted(right.sizes.productions, 'production')}, against ${formatCount(left.sizes.productions)}.`;
  const change = Math.round((after.filledCells / before.filledCells - 1) * 100);
  const verdict = change === 0 ? 'about the same size' : `${Math.abs(change)}% ${change > 0 ? 'larger' : 'smaller'}`;
  return `${right.title} has ${counted(after.states, 'state')} and ${counted(after.filledCells, `filled ${METHOD_NAMES[method]} cell`)}, against ${formatCount(before.states)} and ${formatCount(before.filledCells)}: its table is ${verdict}.`;
}
