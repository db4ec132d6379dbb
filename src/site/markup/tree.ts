import { treeSvg } from '../../diagram/tree.ts';
import { bracketed } from '../../diagram/tree-text.ts';
import { counted } from '../../grammar/wording.ts';
import type { FlatTree } from '../../parsing/tree.ts';
import { treeAsBuilt } from '../../parsing/written-tree.ts';
import type { InputOutcome } from '../../report/input-outcome.ts';
import { treesOnOffer } from '../../report/input-outcome.ts';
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

/** The trees side by side, with the parser's own named. */
export function treesHtml(
  m: Markup,
  outcome: InputOutcome,
  trees: readonly { tree: FlatTree; isResolved: boolean }[],
  maxNodes: number,
): Html {
  const { count } = treesOnOffer(outcome);
  const hasMore = count === 'infinite' || count > trees.length;
  const figures = trees.map(({ tree, isResolved }, index) => {
    const isAlone = !hasMore && trees.length === 1;
    const caption = treeCaption(outcome.parser, index, isResolved, isAlone)?.replace(/, which.*/, '<b>$&</b>');
    // Two readings may differ only in which loop takes a token, so beside others a tree keeps its helpers.
    const shown = isAlone ? treeAsBuilt(m.grammar, tree) : { grammar: m.grammar, tree };
    return treeHtml(
      shown.grammar === m.grammar ? m : new Markup(shown.grammar, m.links),
      shown.tree,
      maxNodes,
      caption,
    );
  });
  const cut = hasMore ? budgetNote(`Only ${counted(trees.length, 'tree is', 'trees are')} drawn.`, 'trees') : '';
  return `<div class="pb-row">${figures.join('')}</div>${cut}`;
}
