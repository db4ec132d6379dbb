import { escape as escapeHtml } from 'html-escaper';
import type { SymbolId } from '../../grammar/model.ts';
import { counted, formatCount } from '../../grammar/wording.ts';
import type { InputOutcome } from '../../report/input-outcome.ts';
import { inputSentence, refusalSentence } from '../../report/sentences.ts';
import { WINDOW } from '../../report/traces.ts';
import { budgetNote, type Html } from './html.ts';
import type { Markup } from './markup.ts';
import { inputMatched } from './trace.ts';

/** The answer, and if the grammar or its parser rejects the input, where and why. */
export function outcomeHtml(m: Markup, input: InputOutcome): Html {
  const { names, parse, resolved, unknownWordHint } = input;
  const parts = [`<p class="pb-answer">${inputSentence(input)}</p>`];
  if (parse.outcome === 'rejected') parts.push(failureHtml(m, names, parse));
  if (unknownWordHint !== undefined)
    parts.push(`<p>That word is not a terminal of the grammar. ${escapeHtml(unknownWordHint)}</p>`);
  if (parse.outcome === 'stopped') {
    parts.push(budgetNote(`The general parser stopped after ${counted(parse.at, 'token')}.`, 'parseSteps'));
  }
  const refusal = refusalSentence(input);
  if (refusal) {
    parts.push(`<p>${refusal.replace(/^.*(?= here,)/, '<b>$&</b>')}</p>`);
    if (resolved.failure) parts.push(failureHtml(m, names, resolved.failure));
  }
  return parts.join('');
}

function failureHtml(
  m: Markup,
  names: readonly string[],
  { at, expected }: { at: number; expected: readonly SymbolId[] },
): Html {
  const terminals = expected.filter((symbol) => symbol !== m.grammar.end);
  const wanted = [
    terminals.length > 0 && `${terminals.length > 1 ? 'one of ' : ''}${m.members(terminals)}`,
    terminals.length < expected.length && 'the end of the input',
  ];
  const rest = m.words(names.slice(at + 1, at + WINDOW)) + (at + WINDOW < names.length ? ' …' : '');
  return (
    `<p>${inputMatched(m, names, at)} <mark>${m.words([names[at] ?? '$'])}</mark> ${rest}</p>` +
    `<p>It fails at ${at < names.length ? `token ${formatCount(at + 1)}` : 'the end of the input'}, where ${wanted.filter(Boolean).join(' or ') || 'nothing'} could have come.</p>`
  );
}
