import { memoize } from '../../grammar/memoize.ts';
import type { Grammar } from '../../grammar/model.ts';
import { packGrammar } from '../../grammar/packed.ts';
import { digestOf } from '../../project/digest.ts';
import type { Html } from './html.ts';
import type { Markup } from './markup.ts';

const dataOf = memoize((grammar: Grammar): { key: string; json: string } => {
  const json = JSON.stringify(packGrammar(grammar)).replaceAll('<', '\\u003c');
  return { key: digestOf(json).slice(0, 12), json };
});

const embedded = new WeakSet<Markup>();

/** The grammar as data for the scripts that parse in the browser. Only a page's first call for it gives any markup. */
export function embedGrammar(m: Markup): { key: string; html: Html } {
  const { key, json } = dataOf(m.grammar);
  const html = embedded.has(m) ? '' : `<script type="application/json" data-pb-grammar="${key}">${json}</script>`;
  embedded.add(m);
  return { key, html };
}
