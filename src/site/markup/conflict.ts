import { escape as escapeHtml } from 'html-escaper';
import { itemsOf } from '../../analysis/lr/items.ts';
import type { Decision } from '../../analysis/lr/precedence.ts';
import type { LrMethod } from '../../analysis/lr/table.ts';
import type { SymbolId } from '../../grammar/model.ts';
import { counted } from '../../grammar/wording.ts';
import type { ConflictEntry, Contender } from '../../report/conflict-list.ts';
import { ACCEPTS_AT_ONCE } from '../../report/diagnosis-words.ts';
import type { Html } from './html.ts';
import type { Markup } from './markup.ts';

const ON_ONE_LEVEL = { reduce: 'groups to the left', shift: 'groups to the right', error: 'forbids a chain' };

/** An action, and the items that ask for it with their source lines. */
export function contenderHtml(m: Markup, method: LrMethod, { action, items, moreItems }: Contender): Html {
  const { production } = itemsOf(m.grammar);
  const lines = items.map((item) => `${m.item(item)} ${m.line(m.grammar.productions[production[item]].position)}`);
  return `<dt>${m.action(method, action)}</dt><dd>${[...lines, ...(moreItems > 0 ? [`and ${counted(moreItems, 'more item')}`] : [])].join('<br>')}</dd>`;
}

/** What the resolved parser does, and which declaration or default says so. */
export function resolutionHtml(
  m: Markup,
  method: LrMethod,
  { terminal, contenders, decisions, settled, isCutOff }: ConflictEntry,
): Html {
  const chosen = contenders.find(({ isChosen }) => isChosen)?.action;
  const action = `<b>${chosen ? m.action(method, chosen) : 'syntax error'}</b>`;
  const why = decisions.map((decision) => decisionHtml(m, terminal, decision)).join('; ');
  const outcome = settled
    ? `<span class="pb-badge pb-settled">△ settled</span> ${action}: ${why || ACCEPTS_AT_ONCE}.`
    : `<span class="pb-badge pb-unresolved">⚠ unresolved</span> ${action} by default${chosen?.kind === 'reduce' ? `, as the ${m.grammar.settlesAsJison ? 'longest' : 'earlier'} production` : ''}.${why && ` Only in part, ${why}.`}`;
  return outcome + (isCutOff ? ' Precedence removes every way into this state.' : '');
}

function decisionHtml(m: Markup, terminal: SymbolId, { production, winner, by }: Decision): Html {
  const { level, prec } = m.grammar.productions[production];
  const ofToken = m.declaration(m.grammar.symbols[terminal].level as number);
  if (by === 'associativity')
    return `${m.symbol(terminal)} and ${m.number(production)} share ${ofToken}, which ${ON_ONE_LEVEL[winner]}`;
  const token = `${m.symbol(terminal)} (${ofToken})`;
  const rule = `production ${m.number(production)} (${prec ? `<code>%prec ${escapeHtml(prec)}</code>, ` : ''}${m.declaration(level as number)})`;
  return winner === 'shift' ? `${token} binds tighter than ${rule}` : `${rule} binds tighter than ${token}`;
}
