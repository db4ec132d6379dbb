import { type Bitset, difference, keyOf, members } from '../analysis/bitset.ts';
import type { StateId } from '../analysis/lr/automaton.ts';
import type { LrMethod } from '../analysis/lr/table.ts';
import { getOrCreate } from '../grammar/collections.ts';
import { formatCount } from '../grammar/wording.ts';

/** A short set is its members. A long one is the index of a named set, listed once and linked. */
export type SetRef = readonly number[] | number;

export type SetKind =
  | { readonly of: 'symbols' }
  | { readonly of: 'states'; readonly method: LrMethod }
  /** Terminals, each with the state that most states shift it to. */
  | { readonly of: 'shifts'; readonly method: LrMethod; readonly targets: readonly StateId[] };

export interface NamedSet {
  readonly kind: SetKind;
  readonly size: number;
  /** A set that is listed in full and differs from this one only by `listed` and `without`. */
  readonly base?: number;
  readonly listed: readonly number[];
  readonly without: readonly number[];
}

export const SYMBOLS: SetKind = { of: 'symbols' };

const MAX_INLINE = 16;

export function setSize({ kind, size }: Pick<NamedSet, 'kind' | 'size'>): string {
  return `${formatCount(size)} ${kind.of}`;
}

/** The links that a reference takes on a page. */
export function weightOf(set: SetRef | undefined): number {
  return typeof set === 'object' ? set.length : 1;
}

export class SetNamer {
  readonly named: NamedSet[] = [];
  private readonly maxInline: number;
  private readonly byKind = new Map<SetKind, { known: Map<string, SetRef>; bases: [number, Bitset][] }>();

  constructor(maxInline = MAX_INLINE) {
    this.maxInline = maxInline;
  }

  refer(set: Bitset, kind: SetKind = SYMBOLS): SetRef {
    const { known, bases } = getOrCreate(this.byKind, kind, () => ({ known: new Map(), bases: [] }));
    return getOrCreate(known, keyOf(set), () => {
      const all = members(set);
      return all.length <= this.maxInline ? all : this.named.push(this.describe(set, all, kind, bases)) - 1;
    });
  }

  private describe(set: Bitset, all: number[], kind: SetKind, bases: [number, Bitset][]): NamedSet {
    let best: NamedSet = { kind, size: all.length, listed: all, without: [] };
    let allowed = all.length / 4;
    for (const [base, bits] of bases) {
      if (bits.length !== set.length || Math.abs(this.named[base].size - all.length) >= allowed) continue;
      const [listed, without] = [members(difference(set, bits)), members(difference(bits, set))];
      if (listed.length + without.length >= allowed) continue;
      best = { kind, size: all.length, base, listed, without };
      allowed = listed.length + without.length;
    }
    if (best.base === undefined) bases.push([this.named.length, set]);
    return best;
  }
}

/** Lists every set in place, for a block that stands outside a report. */
export function inlineSets(): SetNamer {
  return new SetNamer(Number.POSITIVE_INFINITY);
}
