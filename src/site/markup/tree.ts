import { treeSvg } from '../../diagram/tree.ts';
import { bracketed } from '../../diagram/tree-text.ts';
import { counted } from '../../grammar/wording.ts';
import type { FlatTree } from '../../parsing/tree.ts';
import type { InputOutcome } from '../../report/input-outcome.ts';
import { budgetNote, type Html, scrolling } from './html.ts';
import type { Markup } from './markup.ts';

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

/** The trees side by side, with the resolved parser's named. */
export function treesHtml(
  m: Markup,
  { parse }: InputOutcome,
  trees: readonly { tree: FlatTree; isResolved: boolean }[],
  maxNodes: number,
): Html {
  const hasMore = parse.outcome === 'accepted' && (parse.treeCount === 'infinite' || parse.treeCount > trees.length);
  const figures = trees.map(({ tree, isResolved }, index) =>
    treeHtml(
      m,
      tree,
      maxNodes,
      hasMore || trees.length > 1
        ? `Tree ${index + 1}${isResolved ? '<b>, which the LALR(1) parser builds</b>' : ''}`
        : undefined,
    ),
  );
  const cut = hasMore ? budgetNote(`Only ${counted(trees.length, 'tree is', 'trees are')} drawn.`, 'trees') : '';
  return `<div class="pb-row">${figures.join('')}</div>${cut}`;
}
