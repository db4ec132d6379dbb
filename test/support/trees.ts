import { unflatten } from '../../src/parsing/tree.ts';

export function bracketed(grammar, flat) {
  const write = ({ symbol, children }) => {
    if (!children) return grammar.symbols[symbol].name;
    return children.length === 1 ? write(children[0]) : `[${children.map(write).join(' ')}]`;
  };
  return write(unflatten(grammar, flat));
}

/** The stretches of two or more tokens that are a node of the tree. */
export function spansOf(tree) {
  const spans = new Set();
  const walk = ({ children }, from) => {
    const to = children ? children.reduce((at, child) => walk(child, at), from) : from + 1;
    if (to - from > 1) spans.add(`${from}-${to}`);
    return to;
  };
  walk(tree, 0);
  return [...spans].sort();
}
