import { formatCount } from './wording.ts';

/** A grammar is small enough to read, but something that it leads to is too large to build. */
export class PastLimit extends Error {
  constructor(what: string, limit: number, unit: string) {
    super(`${what} has more than ${formatCount(limit)} ${unit}, which is Parsebook's limit`);
  }
}

export function unlessTooLarge<Value>(compute: () => Value | undefined): Value | null {
  try {
    return compute() ?? null;
  } catch (error) {
    if (error instanceof PastLimit) return null;
    throw error;
  }
}
