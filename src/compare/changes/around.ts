/** Sentences around edited productions, and in which they meet one another. */

import { occurrences } from '../../grammar/lookup.ts';
import type { Meter } from '../../grammar/meter.ts';
import type { Grammar, ProductionId } from '../../grammar/model.ts';
import { seededRandom } from '../../grammar/random.ts';
import { usefulness } from '../../grammar/usefulness.ts';
import { sentenceAround } from '../../parsing/sentences.ts';
import type { Tree } from '../../parsing/tree.ts';
import { completeTree, productionTree, yieldOf } from '../../parsing/tree.ts';
import type { Both } from '../both.ts';
import { both } from '../both.ts';
import { partsWith } from '../covering.ts';
import type { Alignment } from './align.ts';
import type { SentenceFindings } from './findings.ts';

const MAX_DEPTH = 4;
const VARIATIONS = 60;
const MAX_CHANCES = 1000;

/** Each production in turn gets its shortest sentence, then its neighbours', then others by chance. */
export function tryAround(
  { grammars }: Alignment,
  aimed: Both<readonly ProductionId[]>,
  findings: SentenceFindings,
  meter: Meter,
): void {
  let streams = both((side) =>
    aimed[side]
      .filter((production) => usefulness(grammars[side]).usefulProductions[production])
      .map((production) => ({ side, parts: partsAround(grammars[side], production) })),
  ).flat();
  // However many there are and whatever they cost, each gets its shortest.
  for (let isFirst = true; streams.length > 0; isFirst = false) {
    streams = streams.filter(({ side, parts }) => {
      const part = isFirst || meter.left-- > 0 ? parts.next().value : undefined;
      const tree = part && sentenceAround(grammars[side], part);
      if (tree) findings.consider(side, yieldOf(tree), meter);
      return part !== undefined;
    });
  }
}

/** For a side that has no sentence of its own yet, random ones until one is, which is then cut down. */
export function tryByChance(
  { grammars }: Alignment,
  aimed: Both<readonly ProductionId[]>,
  findings: SentenceFindings,
  { left }: Meter,
): void {
  both((side) => {
    const [grammar, meter, random] = [grammars[side], { left: left / 2 }, seededRandom(side)];
    const useful = aimed[side].filter((production) => usefulness(grammar).usefulProductions[production]);
    const favoured = new Set(useful);
    const isOwn = (tree: Tree): boolean => findings.isOnlyIn(side, yieldOf(tree), meter);
    for (let turn = 0; useful.length > 0 && !findings.has(side) && turn < MAX_CHANCES && meter.left-- > 0; turn++) {
      const part = varied(
        grammar,
        useful[random(useful.length)],
        random,
        1 + (turn % MAX_DEPTH),
        turn % 3 ? favoured : undefined,
      );
      let tree = sentenceAround(grammar, part);
      if (!tree || !isOwn(tree)) continue;
      for (let less: Tree | undefined = tree; less; less = smallerTrees(grammar, tree).find(isOwn)) tree = less;
      findings.consider(side, yieldOf(tree), meter);
    }
  });
}

/** With one phrase replaced by a shorter one: the shortest of its kind, or one inside it. */
function smallerTrees(grammar: Grammar, tree: Tree): Tree[] {
  const within = ({ children = [] }: Tree): Tree[] =>
    children.flatMap((child) => (child.symbol === tree.symbol ? [child] : within(child)));
  const { length } = yieldOf(tree);
  const { children = [] } = tree;
  return [
    ...[completeTree(grammar, { symbol: tree.symbol }), ...within(tree)].filter((one) => yieldOf(one).length < length),
    ...children.flatMap((child, at) =>
      smallerTrees(grammar, child).map((one) => ({ ...tree, children: children.with(at, one) })),
    ),
  ];
}

function* partsAround(grammar: Grammar, production: ProductionId): Generator<Tree, undefined> {
  const random = seededRandom(production);
  const neighbours = partsWith(grammar, [production]);
  for (let turn = 0; ; turn++) {
    const { value: near, done } = neighbours.next();
    if (!done) yield near;
    if (turn < VARIATIONS)
      yield varied(
        grammar,
        production,
        random,
        1 + (turn % MAX_DEPTH),
        turn % 3 === 2 ? new Set([production]) : undefined,
      );
    else if (done) return;
  }
}

/** The production, with random ones a few levels below it and above it. Below, the `favoured` are taken where they fit. */
function varied(
  grammar: Grammar,
  production: ProductionId,
  random: (bound: number) => number,
  levels: number,
  favoured?: ReadonlySet<ProductionId>,
): Tree {
  const { usefulProductions } = usefulness(grammar);
  const grown = (id: ProductionId, depth: number): Tree => {
    const node = productionTree(grammar, id);
    const children = node.children?.map((leaf) => {
      const all = grammar.productionsOf[leaf.symbol].filter((one) => usefulProductions[one]);
      const ways = all.some((one) => favoured?.has(one)) ? all.filter((one) => favoured?.has(one)) : all;
      return depth === 0 || ways.length === 0 || random(3) === 0 ? leaf : grown(ways[random(ways.length)], depth - 1);
    });
    return { ...node, children };
  };
  let tree = grown(production, levels);
  for (let climbs = random(levels + 1); climbs > 0; climbs--) {
    const uses = occurrences(grammar)[tree.symbol].filter(
      (use) => use.production > 0 && usefulProductions[use.production],
    );
    if (uses.length === 0) break;
    const { production: above, index } = uses[random(uses.length)];
    const parent = grown(above, 1);
    tree = { ...parent, children: parent.children?.with(index, tree) };
  }
  return tree;
}
