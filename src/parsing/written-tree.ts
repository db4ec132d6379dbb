import { selectedEntry } from '../grammar/entries.ts';
import type { Grammar, SymbolId } from '../grammar/model.ts';
import type { FlatTree, Tree } from './tree.ts';
import { unflatten } from './tree.ts';

/**
 * ANTLR's trees have no nodes for groups, options and loops. This gives such a tree, with a view of the grammar that
 * has a production for each of its nodes, so that whatever draws a tree can draw it. Other parsers' trees stay whole.
 */
export function treeAsBuilt(grammar: Grammar, flat: FlatTree): { grammar: Grammar; tree: FlatTree } {
  if (grammar.parser !== 'antlr') return { grammar, tree: flat };
  const productions = [...grammar.productions];
  const tree: number[] = [];
  const root = unflatten(grammar, selectedEntry(grammar, ~flat[1]) ? flat.slice(2) : flat);
  const stack: [node: Tree, siblings: SymbolId[]][] = [[root, []]];
  for (let top = stack.pop(); top; top = stack.pop()) {
    const [{ symbol, children }, siblings] = top;
    const isKept = !grammar.symbols[symbol].isHelper;
    const body = isKept ? [] : siblings;
    if (isKept) {
      siblings.push(symbol);
      tree.push(children ? productions.push({ head: symbol, body }) - 1 : ~symbol);
    }
    for (const child of children?.toReversed() ?? []) stack.push([child, body]);
  }
  return { grammar: { ...grammar, productions }, tree };
}
