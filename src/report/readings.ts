/** The trees of one sentence as the file's own parser builds them. */

import { differingNodes } from '../explain/short-form.ts';
import type { Grammar, SymbolId } from '../grammar/model.ts';
import type { FlatTree } from '../parsing/tree.ts';
import { type TreeView, withoutHelpers } from '../parsing/written-tree.ts';

/** For ANTLR, helpers stay only in trees that would look alike, and if that is enough only those where they differ. */
export function treesAsBuilt(grammar: Grammar, trees: readonly FlatTree[]): TreeView {
  if (grammar.parser !== 'antlr') return { grammar, trees };
  const bare = looksOf(withoutHelpers(grammar, trees, () => false));
  const differing = trees.map((_, index): Set<SymbolId> => {
    const [first, ...others] = trees.filter((_, other) => bare[other] === bare[index]);
    const nodes = others.flatMap((other) =>
      differingNodes(grammar, [first, other]).flatMap((places, side) => places.map((at) => [first, other][side][at])),
    );
    return new Set(nodes.map((production) => grammar.productions[production].head));
  });
  const few = withoutHelpers(grammar, trees, (helper, tree) => differing[tree].has(helper));
  if (new Set(looksOf(few)).size === trees.length) return few;
  return withoutHelpers(grammar, trees, (_, tree) => differing[tree].size > 0);
}

/** Equal for trees that are drawn alike, whichever alternatives made them. */
function looksOf({ grammar: { productions }, trees }: TreeView): string[] {
  return trees.map((tree) =>
    tree.map((entry) => (entry < 0 ? entry : `${productions[entry].head}/${productions[entry].body.length}`)).join(),
  );
}
