/**
 * The tree that ANTLR builds. At each decision it takes the first alternative with which the rest of the input can
 * still be parsed, however far it must look. A forest holds just those, so one walk from its root finds the tree.
 */
import { getOrCreate } from '../../grammar/collections.ts';
import type { ProductionId, SymbolId } from '../../grammar/model.ts';
import type { PrefixNode, SymbolNode } from '../forest.ts';
import { checkTreeSize, type FlatTree } from '../tree.ts';
import type { DecisionGrammar } from './decisions.ts';

/** One nonterminal from one place, with a node for each place where it may end. */
interface Decision {
  readonly nodes: readonly SymbolNode[];
  /** In a left-recursive rule, the `operandRank`s of the operators whose operand is still open. */
  readonly open: number[];
}

type Step = readonly [child: SymbolNode | SymbolId, longer: PrefixNode];

/** The forest must have no cycle. */
export function firstTree(decisions: DecisionGrammar, root: SymbolNode): FlatTree {
  const flat: number[] = [];
  // Generators stand in for recursion, which would go as deep as the input is long.
  const walks = [decide(decisions, { nodes: [root], open: [] }, flat)];
  for (let answer = root; walks.length > 0; ) {
    const step = walks[walks.length - 1].next(answer);
    if (step.done) [answer] = [step.value, walks.pop()];
    else walks.push(decide(decisions, step.value, flat));
  }
  return flat;
}

/** Writes the subtree, and gives the node at which it ends. */
function* decide(
  decisions: DecisionGrammar,
  { nodes, open }: Decision,
  flat: number[],
): Generator<Decision, SymbolNode, SymbolNode> {
  const owners = new Map(nodes.flatMap((node) => node.alternatives.map((whole) => [whole, node] as const)));
  const production = preferred(
    decisions,
    Array.from(owners.keys(), (whole) => whole.production),
    open,
  );
  checkTreeSize(flat.push(production));
  const { rank, operandRank } = decisions.operators.get(production) ?? {};
  if (rank !== undefined) open.length = stillOpen(open, rank);
  if (operandRank !== undefined) open.push(operandRank);

  const prefixes = new Set([...owners.keys()].filter((whole) => whole.production === production));
  const steps = new Map<PrefixNode, Step[]>();
  for (const longer of prefixes) {
    for (const [shorter, child] of longer.splits) {
      prefixes.add(shorter);
      getOrCreate(steps, shorter, () => []).push([child, longer]);
    }
  }
  let prefix = [...prefixes].find(({ splits }) => splits.length === 0) as PrefixNode;
  for (let ways = steps.get(prefix); ways; ways = steps.get(prefix)) {
    let [[chosen]] = ways;
    if (typeof chosen === 'number') flat.push(~chosen);
    else {
      const children = ways.map(([child]) => child as SymbolNode);
      chosen = yield { nodes: children, open: decisions.parts.has(chosen.symbol) ? open : [] };
    }
    [, prefix] = ways.find(([child]) => child === chosen) as Step;
  }
  return owners.get(prefix) as SymbolNode;
}

function stillOpen(open: readonly number[], rank: number): number {
  return open.findLastIndex((operandRank) => operandRank <= rank) + 1;
}

/** Among operators, those that the innermost open operand can take come first, then binary ones before postfix ones. */
function preferred(
  { operators }: DecisionGrammar,
  fitting: readonly ProductionId[],
  open: readonly number[],
): ProductionId {
  const urgency = (production: ProductionId): number => {
    const { rank, operandRank } = operators.get(production) ?? {};
    return rank === undefined ? 0 : 2 * stillOpen(open, rank) + (operandRank === undefined ? 1 : 2);
  };
  return fitting.toSorted((left, right) => urgency(right) - urgency(left) || left - right)[0];
}
