import { type ClassicLrMethod, METHOD_NAMES } from '../analysis/lr/table.ts';
import { growth, type Series } from '../compare/growth.ts';
import { range } from '../grammar/collections.ts';
import type { GrammarFile } from '../notation/read.ts';
import { BlockError } from './block-error.ts';
import { TABLE_MEASURES } from './comparison.ts';

export const MEASURES = ['productions', 'nonterminals', 'states', 'items', 'cells', 'filled-cells'] as const;

interface Request {
  readonly from: number;
  readonly to: number;
  readonly of: (typeof MEASURES)[number];
  readonly method?: ClassicLrMethod;
}

const MAX_POINTS = 40;

/** One measure of some families of grammars, as n grows. */
export function growthChart(
  families: readonly (readonly [label: string, fileFor: (n: number) => GrammarFile])[],
  { from, to, of, method }: Request,
): { measure: string; ns: number[]; lines: (Series & { label: string })[] } {
  if (families.length === 0) throw new BlockError('there is no family to chart', 'Give at least one.');
  if (to <= from || to - from >= MAX_POINTS)
    throw new BlockError(`n cannot run from ${from} to ${to}`, `A chart has from 2 to ${MAX_POINTS} points.`);
  const chart = (
    measure: string,
    pick: (sizes: ReturnType<typeof growth>) => Series,
  ): ReturnType<typeof growthChart> => ({
    measure,
    ns: range(from, to + 1),
    lines: families.map(([label, fileFor]) => ({
      label,
      ...pick(growth((n) => fileFor(n).grammar, from, to, fileFor(to).settings.budgets)),
    })),
  });
  if (of === 'productions' || of === 'nonterminals') {
    if (method) throw new BlockError(`the ${of} are the same for every method`, 'Take method out.');
    return chart(of === 'productions' ? 'Productions' : 'Nonterminals', (sizes) => sizes[of]);
  }
  if (!method) throw new BlockError(`of="${of}" needs a method`, 'Add one, such as method="slr1".');
  const key = of === 'filled-cells' ? 'filledCells' : of;
  return chart(`${TABLE_MEASURES[key]} of ${METHOD_NAMES[method]}`, ({ lr }) => lr[method][key]);
}
