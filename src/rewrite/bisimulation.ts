import { getOrCreate } from '../grammar/collections.ts';

export interface LabelledBody {
  /** Bodies match only if their labels do. */
  readonly label?: number | string;
  readonly body: readonly number[];
}

/**
 * By node, its block in the coarsest refinement of `initial` where the nodes of a block have the same set of bodies,
 * block for block. Such nodes derive the same trees. Only nodes that mention a moved node are looked at again.
 */
export function bisimilarBlocks(initial: readonly number[], bodies: readonly (readonly LabelledBody[])[]): number[] {
  const blockOf = [...initial];
  const users = bodies.map((): number[] => []);
  const sizes: number[] = [];
  for (const [node, list] of bodies.entries()) {
    sizes[blockOf[node]] = (sizes[blockOf[node]] ?? 0) + 1;
    for (const { body } of list) for (const child of body) if (users[child].at(-1) !== node) users[child].push(node);
  }
  const bodyIds = new Map<string, number>();
  const signatureOf = (node: number): string => {
    const ids = bodies[node].map(({ label, body }) => {
      let key = `${label}`;
      for (const child of body) key += ` ${blockOf[child]}`;
      return getOrCreate(bodyIds, key, () => bodyIds.size);
    });
    return Int32Array.from(new Set(ids)).sort().join();
  };

  for (let stale = new Set(bodies.keys()); stale.size > 0; ) {
    const touched = new Map<number, Map<string, number[]>>();
    for (const node of stale) {
      if (sizes[blockOf[node]] === 1) continue;
      const bySignature = getOrCreate(touched, blockOf[node], () => new Map<string, number[]>());
      getOrCreate(bySignature, signatureOf(node), () => []).push(node);
    }
    stale = new Set();
    for (const [block, bySignature] of touched) {
      const groups = [...bySignature.values()].sort((left, right) => right.length - left.length);
      // A stale node mentions a new block, so it differs from every node that is not stale.
      const areAllStale = groups.reduce((count, group) => count + group.length, 0) === sizes[block];
      for (const group of areAllStale ? groups.slice(1) : groups) {
        sizes[block] -= group.length;
        const moved = sizes.push(group.length) - 1;
        for (const node of group) {
          blockOf[node] = moved;
          for (const user of users[node]) stale.add(user);
        }
      }
    }
  }
  return blockOf;
}
