import { getOrCreate } from '../grammar/collections.ts';
import { selectedEntry } from '../grammar/entries.ts';
import type { Grammar, ProductionId, SymbolId } from '../grammar/model.ts';
import { type FlatTree, type Tree, unflatten } from './tree.ts';

/** Trees, with a view of the grammar that has a production for each of their nodes, so that whatever draws a tree can. */
export interface TreeView {
  readonly grammar: Grammar;
  readonly trees: readonly FlatTree[];
}

/** ANTLR's trees have no nodes for groups, options and loops. `keeps` names those to show even so, by tree. */
export function withoutHelpers(
  grammar: Grammar,
  trees: readonly FlatTree[],
  keeps: (helper: SymbolId, tree: number) => boolean,
): TreeView {
  const productions = [...grammar.productions];
  const made = new Map<string, ProductionId>();
  const shown = trees.map((flat, index) => {
    const isHidden = ({ symbol }: Tree): boolean => !!grammar.symbols[symbol].isHelper && !keeps(symbol, index);
    const root = unflatten(grammar, selectedEntry(grammar, ~flat[1]) ? flat.slice(2) : flat);
    const nodes: { node: Tree; body: SymbolId[] }[] = [];
    const stack: [node: Tree, siblings: SymbolId[]][] = [[root, []]];
    for (let top = stack.pop(); top; top = stack.pop()) {
      const [node, siblings] = top;
      const body = isHidden(node) ? siblings : [];
      if (body !== siblings) {
        siblings.push(node.symbol);
        nodes.push({ node, body });
      }
      for (const child of node.children?.toReversed() ?? []) stack.push([child, body]);
    }
    // Equal nodes get one production, so that the trees can be compared.
    return nodes.map(({ node: { symbol: head, production }, body }) =>
      production === undefined
        ? ~head
        : getOrCreate(made, `${production} ${body}`, () => productions.push({ head, body }) - 1),
    );
  });
  return { grammar: { ...grammar, productions }, trees: shown };
}
