import { escape as escapeHtml } from 'html-escaper';
import type { WorkedItem } from '../../../tutor/worked/collection.ts';
import type { Html } from '../../markup/html.ts';
import type { Markup } from '../../markup/markup.ts';

/** One part of a worked solution, which folds by itself. Its title holds no link, since it is a button. */
export interface Step {
  readonly title: Html;
  readonly html: Html;
}

export function paragraph(text: string): Html {
  return `<p>${escapeHtml(text)}</p>`;
}

export function itemList(m: Markup, items: readonly WorkedItem[], kind: 'kernel' | 'closure' = 'kernel'): Html {
  const line = ({ item, lookaheads }: WorkedItem): Html =>
    `<li>${m.item(item)}${lookaheads ? ` <span class="pb-ahead">[${m.set(lookaheads)}]</span>` : ''}</li>`;
  return items.length === 0 ? '' : `<ul class="pb-${kind}">${items.map(line).join('')}</ul>`;
}

/** What is written on the board, beside what is said about it. */
export function board(lines: readonly (readonly [written: Html, said: string])[]): Html {
  return `<dl class="pb-board">${lines.map(([written, said]) => `<dt>${written}</dt><dd>${escapeHtml(said)}</dd>`).join('')}</dl>`;
}
