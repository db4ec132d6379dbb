import { add, addAll, type Bitset, emptySets } from './bitset.ts';

/** By node, the nodes it points to. */
export type Relation = readonly (readonly number[])[];

/** Tarjan's algorithm without recursion. A component comes after every component that it points to. */
export function stronglyConnected(relation: Relation): number[][] {
  const FINISHED = 0x7fffffff;
  const low = new Int32Array(relation.length);
  const depth = new Int32Array(relation.length);
  const nextEdge = new Int32Array(relation.length);
  const open: number[] = [];
  const path: number[] = [];
  const components: number[][] = [];
  const enter = (node: number): void => {
    depth[node] = open.push(node);
    low[node] = depth[node];
    path.push(node);
  };
  for (let root = 0; root < relation.length; root++) {
    if (low[root] === 0) enter(root);
    while (path.length > 0) {
      const node = path[path.length - 1];
      if (nextEdge[node] < relation[node].length) {
        const next = relation[node][nextEdge[node]];
        if (low[next] === 0) {
          enter(next);
          continue;
        }
        low[node] = Math.min(low[node], low[next]);
        nextEdge[node]++;
        continue;
      }
      path.pop();
      if (low[node] !== depth[node]) continue;
      const component = open.splice(depth[node] - 1);
      for (const member of component) low[member] = FINISHED;
      components.push(component);
    }
  }
  return components;
}

/** Grows each node's set, in place, by the sets of all it reaches: DeRemer and Pennello's "digraph" (1982). */
export function closeOver(relation: Relation, sets: readonly Bitset[]): void {
  for (const component of stronglyConnected(relation)) {
    const shared = sets[component[0]];
    for (const node of component) for (const next of relation[node]) addAll(shared, sets[next]);
    for (let index = 1; index < component.length; index++) sets[component[index]].set(shared);
  }
}

/** By node, itself and all that it reaches. */
export function reachSets(relation: Relation): Bitset[] {
  const sets = emptySets(relation.length, relation.length);
  for (const [node, set] of sets.entries()) add(set, node);
  closeOver(relation, sets);
  return sets;
}
