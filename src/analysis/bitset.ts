/** A set of small integers, most often terminals. Sets that meet in one call have one capacity. */
export type Bitset = Uint32Array;

export function emptySet(capacity: number): Bitset {
  return new Uint32Array((capacity + 31) >>> 5);
}

/** Many empty sets over one buffer, which is far cheaper than one allocation each. */
export function emptySets(count: number, capacity: number): Bitset[] {
  const words = (capacity + 31) >>> 5;
  const buffer = new Uint32Array(count * words);
  return Array.from({ length: count }, (_, index) => buffer.subarray(index * words, (index + 1) * words));
}

export function setOf(capacity: number, values: Iterable<number>): Bitset {
  const set = emptySet(capacity);
  for (const value of values) add(set, value);
  return set;
}

export function add(set: Bitset, value: number): void {
  set[value >>> 5] |= 1 << value;
}

export function has(set: Bitset, value: number): boolean {
  return (set[value >>> 5] & (1 << value)) !== 0;
}

export function addAll(target: Bitset, source: Bitset): void {
  for (let word = 0; word < source.length; word++) target[word] |= source[word];
}

export function intersection(left: Bitset, right: Bitset): Bitset {
  return left.map((word, index) => word & right[index]);
}

export function difference(left: Bitset, right: Bitset): Bitset {
  return left.map((word, index) => word & ~right[index]);
}

export function isEmpty(set: Bitset): boolean {
  return set.every((word) => word === 0);
}

export function isSameSet(left: Bitset, right: Bitset): boolean {
  return left.every((word, index) => word === right[index]);
}

/** In ascending order. */
export function members(set: Bitset): number[] {
  const values: number[] = [];
  for (let word = 0; word < set.length; word++) {
    for (let bits = set[word]; bits !== 0; bits &= bits - 1) values.push(word * 32 + 31 - Math.clz32(bits & -bits));
  }
  return values;
}

/** Writes the value at each member's index, without making a list of them. */
export function fillMembers(target: Int32Array, set: Bitset, value: number): void {
  for (let word = 0; word < set.length; word++) {
    for (let bits = set[word]; bits !== 0; bits &= bits - 1) target[word * 32 + 31 - Math.clz32(bits & -bits)] = value;
  }
}

/** A string that is equal for equal sets, for use as a map key. */
export function keyOf(set: Bitset): string {
  return String.fromCharCode.apply(
    null,
    new Uint16Array(set.buffer, set.byteOffset, set.length * 2) as unknown as number[],
  );
}
