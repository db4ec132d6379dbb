import { itemText } from '../analysis/lr/items.ts';
import { type Grammar, namesOf } from '../grammar/model.ts';
import { counted, subscript } from '../grammar/wording.ts';
import type { GraphNode, StateGraph } from '../report/state-graph.ts';
import { mermaidText } from './mermaid-text.ts';

const MAX_ITEM_LENGTH = 60;
const MARKS = { unresolved: ' ⚠ conflict', settled: ' △ settled' };
const CLASS_STYLES = {
  unresolved: 'stroke:#d1342f,stroke-width:3px',
  settled: 'stroke:#b7791f,stroke-width:3px,stroke-dasharray:6 3',
};

/** Nodes are named `s` and their state's number. */
export function automatonSource(grammar: Grammar, { nodes, edges, centre }: StateGraph): string {
  // States are wide and a page can be long, so a whole automaton runs downwards.
  const lines = [centre ? 'flowchart LR' : 'flowchart TB'];
  for (const node of nodes) lines.push(`s${node.state}["${labelLines(grammar, node).map(mermaidText).join('<br>')}"]`);
  for (const [from, symbol, to] of edges)
    lines.push(`s${from} -->|"${mermaidText(grammar.symbols[symbol].name)}"| s${to}`);
  if (centre?.moreBefore)
    lines.push(`before(["${mermaidText(counted(centre.moreBefore, 'more state'))}"])`, `before -.-> s${centre.state}`);
  if (centre?.moreAfter)
    lines.push(
      `after(["${mermaidText(counted(centre.moreAfter, 'more transition'))}"])`,
      `s${centre.state} -.-> after`,
    );
  for (const [mark, style] of Object.entries(CLASS_STYLES)) {
    const marked = nodes.filter((node) => node.mark === mark).map(({ state }) => `s${state}`);
    if (marked.length > 0) lines.push(`classDef ${mark} ${style}`, `class ${marked.join()} ${mark}`);
  }
  return lines.join('\n  ');
}

function labelLines(grammar: Grammar, { state, items, moreItems, mark }: GraphNode): string[] {
  return [
    `I${subscript(state)}${mark ? MARKS[mark] : ''}`,
    ...items.map(
      ({ item, lookaheads }) =>
        aroundDot(itemText(grammar, item)) + (lookaheads ? ` [${namesOf(grammar, lookaheads).join(' ')}]` : ''),
    ),
    ...(moreItems > 0 ? [`and ${counted(moreItems, 'more item')}`] : []),
  ];
}

function aroundDot(text: string): string {
  if (text.length <= MAX_ITEM_LENGTH) return text;
  const words = text.split(' ');
  const dot = words.indexOf('·', 2);
  const from = Math.max(2, dot - 2);
  return [
    ...words.slice(0, 2),
    ...(from > 2 ? ['…'] : []),
    ...words.slice(from, dot + 3),
    ...(dot + 3 < words.length ? ['…'] : []),
  ].join(' ');
}
