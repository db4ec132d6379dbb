import { treeSvg } from '../../diagram/tree.ts';
import { bracketed } from '../../diagram/tree-text.ts';
import { counted } from '../../grammar/wording.ts';
import type { FlatTree } from '../../parsing/tree.ts';
import type { InputOutcome } from '../../report/input-outcome.ts';
import { treesOnOffer } from '../../report/input-outcome.ts';
import { treesAsBuilt } from '../../report/readings.ts';
import { treeCaption } from '../../report/sentences.ts';
import { budgetNote, type Html, scrolling } from './html.ts';
import { Markup } from './markup.ts';

export function treeHtml(
  m: Markup,
  tree: FlatTree,
  maxNodes: number,
  caption?: Html,
  marked?: readonly number[],
): Html {
  const { svg, hiddenNodes } = treeSvg(m.grammar, tree, {
    maxNodes,
    marked,
    hrefOf: (symbol) => m.links?.symbol(symbol),
  });
  const picture = scrolling(
    hiddenNodes > 0 ? 'The top of a parse tree' : `Parse tree ${bracketed(m.grammar, tree)}`,
    svg,
  );
  const cut =
    hiddenNodes > 0
      ? budgetNote(`${counted(hiddenNodes, 'deeper node is', 'deeper nodes are')} not drawn.`, 'treeNodes')
      : '';
  return `<figure class="pb-tree-figure">${caption ? `<figcaption>${caption}</figcaption>` : ''}${picture}${cut}</figure>`;
}

/** Trees of one sentence as its parser builds them, with the markup that draws those. */
export function asBuilt(m: Markup, flat: readonly FlatTree[]): { m: Markup; trees: readonly FlatTree[] } {
  const { grammar, trees } = treesAsBuilt(m.grammar, flat);
  return { m: grammar === m.grammar ? m : new Markup(grammar, m.links), trees };
}

/** The trees side by side, with the parser's own named. */
export function treesHtml(
  m: Markup,
  outcome: InputOutcome,
  trees: readonly { tree: FlatTree; isResolved: boolean }[],
  maxNodes: number,
): Html {
  const { count } = treesOnOffer(outcome);
  const hasMore = count === 'infinite' || count > trees.length;
  const shown = asBuilt(
    m,
    trees.map(({ tree }) => tree),
  );
  const figures = trees.map(({ isResolved }, index) => {
    const isAlone = !hasMore && trees.length === 1;
    const caption = treeCaption(outcome.parser, index, isResolved, isAlone)?.replace(/, which.*/, '<b>$&</b>');
    return treeHtml(shown.m, shown.trees[index], maxNodes, caption);
  });
  const cut = hasMore ? budgetNote(`Only ${counted(trees.length, 'tree is', 'trees are')} drawn.`, 'trees') : '';
  return `<div class="pb-row">${figures.join('')}</div>${cut}`;
}
