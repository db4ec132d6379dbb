/** Pieces of HTML that know nothing of any grammar. */

import { escape as escapeHtml } from 'html-escaper';
import type { Budgets } from '../../notation/settings.ts';

/** Markup in which all of a user's text is already escaped. Only this goes into `set:html`. */
export type Html = string;

export function link(href: string | undefined, content: Html, className?: string): Html {
  const attribute = className ? ` class="${className}"` : '';
  if (href !== undefined) return `<a${attribute} href="${href}">${content}</a>`;
  return className ? `<span${attribute}>${content}</span>` : content;
}

/** An area that scrolls sideways, and that a keyboard can reach in order to scroll it. */
export function scrolling(label: string, content: Html): Html {
  return `<div class="pb-scroll" role="group" aria-label="${escapeHtml(label)}" tabindex="0">${content}</div>`;
}

export type Fact = readonly [term: string, value: Html | false | undefined];

/** The inside of a `<dl>`, without the facts that have no value. */
export function factRows(facts: readonly Fact[]): Html {
  return facts.map(([term, value]) => (value ? `<dt>${term}</dt><dd>${value}</dd>` : '')).join('');
}

/** What a spent budget left out, and the setting that raises it. */
export function budgetNote(what: Html, budget: keyof Budgets): Html {
  return `<p class="pb-budget">${what} <code>budgets.${budget}</code> raises that limit.</p>`;
}
