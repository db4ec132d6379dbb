import { itemText } from '../analysis/lr/items.ts';
import type { Grammar } from '../grammar/model.ts';
import type { ItemNfa } from '../tutor/worked/nfa.ts';
import { mermaidText } from './mermaid-text.ts';

/** Mermaid source, with the ε-edges dotted. */
export function nfaSource(grammar: Grammar, { items, edges }: ItemNfa): string {
  return [
    'flowchart TB',
    ...items.map((item) => `i${item}["${mermaidText(itemText(grammar, item))}"]`),
    ...edges.map(({ from, to, symbol }) =>
      symbol === undefined
        ? `i${from} -.->|"ε"| i${to}`
        : `i${from} -->|"${mermaidText(grammar.symbols[symbol].name)}"| i${to}`,
    ),
  ].join('\n  ');
}
