import { type LrMethod, METHOD_NAMES } from '../../analysis/lr/table.ts';
import { getOrCreate } from '../../grammar/collections.ts';
import { isTerminal } from '../../grammar/model.ts';
import { listed } from '../../grammar/wording.ts';
import type { ItemLine, ItemSet } from '../../report/item-sets.ts';
import type { SetRef } from '../../report/named-sets.ts';
import { type Fact, factRows, type Html, link } from './html.ts';
import type { Markup } from './markup.ts';

/** The inside of a state's card. */
export function itemSetHtml(m: Markup, method: LrMethod, set: ItemSet, heading: 'h2' | 'h3'): Html {
  const { state, kernel, closure, predicted } = set;
  const lookaheads = (tokens?: SetRef): Html =>
    tokens === undefined ? '' : ` <span class="pb-ahead">[${m.set(tokens)}]</span>`;
  const line = (entry: ItemLine): Html => `<li>${m.item(entry.item)}${lookaheads(entry.lookaheads)}</li>`;
  const added =
    predicted.length > 0
      ? `<li>Every production of ${predicted.map((entry) => m.symbol(entry.symbol) + lookaheads(entry.lookaheads)).join(', ')}</li>`
      : closure.map(line).join('');
  const marks = set.marks.map(([where, mark]) => {
    const label = `${mark === 'settled' ? '△ settled' : '⚠ conflict'}${set.neighbourhood ? ` in ${METHOD_NAMES[where]}` : ''}`;
    return ` ${link(m.links?.conflict(where, state), label, `pb-badge pb-${mark}`)}`;
  });

  return (
    `<${heading}>${set.neighbourhood ? `State ${state}` : `<i>I</i><sub>${state}</sub>`}${m.bisonState(method, state)}${marks.join('')}</${heading}>` +
    `<ul class="pb-kernel">${kernel.map(line).join('')}</ul>${added && `<ul class="pb-closure" aria-label="Closure">${added}</ul>`}` +
    `<dl class="pb-moves">${factRows(facts(m, method, set))}</dl>`
  );
}

function facts(m: Markup, method: LrMethod, set: ItemSet): Fact[] {
  const { transitions, usualShifts, path, mergedFrom, mergesInto } = set;
  const shifts = m.transitions(
    method,
    transitions.filter(([symbol]) => isTerminal(m.grammar, symbol)),
  );
  const reductions = set.reductions.map(({ production, on }): [string, Html] => {
    const methodsOn = new Map<Html, string[]>();
    for (const [where, tokens] of on)
      getOrCreate(methodsOn, tokens === undefined ? 'any token' : m.set(tokens), () => []).push(METHOD_NAMES[where]);
    const when = Array.from(
      methodsOn,
      ([tokens, methods]) => `on ${tokens}${on.length > 1 ? ` in ${listed(methods)}` : ''}`,
    );
    return production === 0
      ? ['Accept', `on ${m.symbol(m.grammar.end)}`]
      : ['Reduce', `${m.number(production)} ${when.join('; ')}`];
  });
  return [
    ['Shift', [shifts, usualShifts === undefined ? '' : m.set(usualShifts)].filter(Boolean).join(', and ')],
    [
      'Goto',
      m.transitions(
        method,
        transitions.filter(([symbol]) => !isTerminal(m.grammar, symbol)),
      ),
    ],
    ...reductions,
    [
      'Way in',
      set.state > 0 &&
        `${path.skipped > 0 ? '… ' : ''}${m.aside(path.symbols)}${set.isCutOff ? ', but precedence removes every way in' : ''}`,
    ],
    ['From', set.state > 0 && m.set(set.predecessors, { of: 'states', method })],
    ['In LR(1)', mergedFrom !== undefined && m.set(mergedFrom, { of: 'states', method: 'lr1' })],
    ['In LALR(1)', mergesInto !== undefined && m.state('lalr1', mergesInto)],
  ];
}
