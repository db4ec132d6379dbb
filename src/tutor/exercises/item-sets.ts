import { shortestPath } from '../../analysis/lr/automaton.ts';
import { type ItemId, itemsOf, itemText } from '../../analysis/lr/items.ts';
import type { LrTable } from '../../analysis/lr/table.ts';
import { range } from '../../grammar/collections.ts';
import { type Grammar, namesOf, symbolsText } from '../../grammar/model.ts';
import { quoted } from '../../grammar/wording.ts';
import { closureSteps } from '../worked/collection.ts';
import type { AnswerEntry, Blank } from './check-answer.ts';
import type { Sheet } from './sheet.ts';

/** The LR(0) item sets. The way to each state is no question, but tells which state a row is. */
export function itemSheet(table: LrTable): Sheet {
  const { grammar, automaton } = table;
  const blank = (items: readonly ItemId[], reason: string): Blank => ({
    form: 'entries',
    answer: items.map((item) => itemText(grammar, item)).join(' / '),
    reason,
    entries: items.map((item) => itemEntry(grammar, item)),
  });
  return {
    corner: 'State',
    rows: range(0, automaton.states.length).map(String),
    columns: ['After', 'Kernel', 'Closure'],
    cell(state, column) {
      const { kernel, parent } = automaton.states[state];
      const path = shortestPath(automaton, state);
      if (column === 0) return symbolsText(grammar, path);
      if (column === 2) {
        const steps = closureSteps(table, state).map(({ text }) => text);
        const reason = steps.join(' ') || 'No dot stands before a nonterminal, so CLOSURE adds nothing.';
        return blank(automaton.items(state).slice(kernel.length), reason);
      }
      if (state === 0)
        return blank(kernel, `The first kernel is the added production, ${itemText(grammar, kernel[0])}.`);
      const [last] = namesOf(grammar, path.slice(-1));
      return blank(
        kernel,
        `Take each item of state ${parent} whose dot stands before ${quoted(last)}, and move the dot over it.`,
      );
    },
  };
}

function itemEntry(grammar: Grammar, item: ItemId): AnswerEntry {
  const { production, dot } = itemsOf(grammar);
  const { head, body } = grammar.productions[production[item]];
  const words = body.length > 0 ? namesOf(grammar, body).toSpliced(dot[item], 0, '·') : ['ε', '·', 'ε'];
  return { verb: 'expand', operands: [[grammar.symbols[head].name, '→', ...words]] };
}
