/** Sentences around edited productions, for parsers that have no table to say where an edit shows. */

import { occurrences } from '../../grammar/lookup.ts';
import type { Meter } from '../../grammar/meter.ts';
import type { Grammar, ProductionId } from '../../grammar/model.ts';
import { seededRandom } from '../../grammar/random.ts';
import { usefulness } from '../../grammar/usefulness.ts';
import { sentenceAround } from '../../parsing/sentences.ts';
import type { Tree } from '../../parsing/tree.ts';
import { productionTree, yieldOf } from '../../parsing/tree.ts';
import type { Both } from '../both.ts';
import { both } from '../both.ts';
import { partsWith } from '../covering.ts';
import type { Alignment } from './align.ts';
import type { SentenceFindings } from './findings.ts';

const MAX_DEPTH = 4;
const VARIATIONS = 60;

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

function* partsAround(grammar: Grammar, production: ProductionId): Generator<Tree, undefined> {
  const random = seededRandom(production);
  const neighbours = partsWith(grammar, [production]);
  for (let turn = 0; ; turn++) {
    const { value: near, done } = neighbours.next();
    if (!done) yield near;
    if (turn < VARIATIONS) yield varied(grammar, production, random, 1 + (turn % MAX_DEPTH));
    else if (done) return;
  }
}

/** The production, with random ones a few levels below it and above it. */
function varied(grammar: Grammar, production: ProductionId, random: (bound: number) => number, levels: number): Tree {
  const { usefulProductions } = usefulness(grammar);
  const grown = (id: ProductionId, depth: number): Tree => {
    const node = productionTree(grammar, id);
    const children = node.children?.map((leaf) => {
      const ways = grammar.productionsOf[leaf.symbol].filter((one) => usefulProductions[one]);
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
