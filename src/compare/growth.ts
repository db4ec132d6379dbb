import { type ClassicLrMethod, LR_METHODS } from '../analysis/lr/table.ts';
import { range } from '../grammar/collections.ts';
import type { Grammar } from '../grammar/model.ts';
import { fitPolynomial, type Polynomial } from './polynomial.ts';
import { type SizeBudgets, type Sizes, sizesOf, type TableSize } from './sizes.ts';

export interface Series {
  /** Parallel to `Growth.ns`. Null where the automaton has more states than allowed. */
  readonly values: readonly (number | null)[];
  /** Only where every value is known and it fits them all. That is evidence, not a proof for every n. */
  readonly closedForm?: Polynomial;
}

export interface Growth {
  readonly ns: readonly number[];
  /** Parallel to `ns`. */
  readonly sizes: readonly Sizes[];
  readonly productions: Series;
  readonly nonterminals: Series;
  readonly lr: Readonly<Record<ClassicLrMethod, Readonly<Record<keyof TableSize, Series>>>>;
}

/** The sizes of `family(n)` for each whole n from `from` to `to`. */
export function growth(family: (n: number) => Grammar, from: number, to: number, budgets: SizeBudgets): Growth {
  const ns = range(from, to + 1);
  const sizes = ns.map((n) => sizesOf(family(n), budgets));
  const series = (measure: (size: Sizes) => number | undefined): Series => {
    const values = sizes.map((size) => measure(size) ?? null);
    return { values, closedForm: values.every((value) => value !== null) ? fitPolynomial(from, values) : undefined };
  };
  const tableSeries = (method: ClassicLrMethod): Growth['lr'][ClassicLrMethod] => ({
    states: series(({ lr }) => lr[method]?.states),
    items: series(({ lr }) => lr[method]?.items),
    cells: series(({ lr }) => lr[method]?.cells),
    filledCells: series(({ lr }) => lr[method]?.filledCells),
  });
  return {
    ns,
    sizes,
    productions: series(({ productions }) => productions),
    nonterminals: series(({ nonterminals }) => nonterminals),
    lr: Object.fromEntries(LR_METHODS.map((method) => [method, tableSeries(method)])) as Growth['lr'],
  };
}
