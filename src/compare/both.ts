/** Things that come one for each of two grammars. */

/** Before, then after. */
export type Both<Value> = readonly [Value, Value];
export type SideId = 0 | 1;
export const BEFORE = 0;
export const AFTER = 1;

export function both<Value>(make: (side: SideId, other: SideId) => Value): Both<Value> {
  return [make(BEFORE, AFTER), make(AFTER, BEFORE)];
}
