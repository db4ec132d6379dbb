import { actionText } from '../../analysis/lr/action.ts';
import type { LrTable } from '../../analysis/lr/table.ts';
import { range } from '../../grammar/collections.ts';
import { type Grammar, isTerminal, namesOf, productionText, type SymbolId } from '../../grammar/model.ts';
import { counted, quoted } from '../../grammar/wording.ts';
import { type LlStep, runLl } from '../../parsing/ll-run.ts';
import { type LrStack, type LrStep, runLr } from '../../parsing/lr-run.ts';
import { topDown } from '../../parsing/stack.ts';
import { cellReason, workedLlCell, workedLrCell } from '../worked/cells.ts';
import type { AnswerEntry, Blank } from './check-answer.ts';
import { actionEntry, productionEntry, type Sheet } from './sheet.ts';

const sequence = (words: string[], reason: string): Blank => ({
  form: 'sequence',
  answer: words.join(' '),
  reason,
  words,
});
const move = (answer: string, reason: string, ...entries: AnswerEntry[]): Blank => ({
  form: 'entries',
  answer,
  reason,
  entries,
});
const bare = (verb: 'accept' | 'error', reason: string): Blank => move(verb, reason, { verb, operands: [[]] });

function unread(grammar: Grammar, tokens: readonly SymbolId[], position: number, verb: string): Blank {
  const reason = `Only a ${verb} takes a token off the input, and ${counted(position, 'token')} ${position === 1 ? 'has' : 'have'} gone so far.`;
  return sequence(namesOf(grammar, [...tokens.slice(position), grammar.end]), reason);
}

/** The run of the resolved parser. Stacks are written bottom first. */
export function lrTraceSheet(table: LrTable, tokens: readonly SymbolId[]): Sheet {
  const { grammar } = table;
  const { steps } = runLr(table, tokens);
  const lookaheadOf = ({ position }: LrStep): SymbolId => tokens[position] ?? grammar.end;
  const whyStack = (stack: LrStack, before?: LrStep): string => {
    if (!before?.action || !stack.tree) return 'The parser starts with only state 0 on its stack.';
    const { name } = grammar.symbols[stack.tree.symbol];
    if (before.action.kind !== 'reduce') return `The shift before pushed ${quoted(name)} with state ${stack.state}.`;
    const { production } = before.action;
    const popped = counted(grammar.productions[production].body.length, 'symbol');
    return `Reducing by ${productionText(grammar, production)} popped ${popped} and pushed ${name} with GOTO(${stack.below?.state}, ${name}) = ${stack.state}.`;
  };
  const actionAt = (step: LrStep): Blank => {
    const { stack, action } = step;
    const cell = cellReason(workedLrCell(table, stack.state, lookaheadOf(step)));
    const reason = `Look up state ${stack.state} under ${quoted(grammar.symbols[lookaheadOf(step)].name)}. ${cell}`;
    if (!action) return bare('error', reason);
    const entry = actionEntry(grammar, action);
    if (action.kind === 'reduce') return move(`reduce ${productionText(grammar, action.production)}`, reason, entry);
    // Many books write a bare “shift”, since the next row shows the state.
    return move(actionText(action), reason, { ...entry, operands: [...entry.operands, []] });
  };
  return {
    corner: 'Step',
    rows: range(1, steps.length + 1).map(String),
    columns: ['States', 'Symbols', 'Input', 'Action'],
    cell(row, column) {
      const { stack, position } = steps[row];
      if (column === 3) return actionAt(steps[row]);
      if (column === 2) return unread(grammar, tokens, position, 'shift');
      const cells = topDown(stack).reverse();
      const words =
        column === 0
          ? cells.map(({ state }) => `${state}`)
          : cells.flatMap(({ tree }) => (tree ? [grammar.symbols[tree.symbol].name] : []));
      return sequence(words, `${whyStack(stack, steps[row - 1])} The top of the stack is on the right.`);
    },
  };
}

/** The run of the LL(1) table, which ends at the first conflict. Stacks are written top first. */
export function llTraceSheet(grammar: Grammar, tokens: readonly SymbolId[], maxSteps: number): Sheet {
  const steps = runLl(grammar, tokens, maxSteps);
  const whyStack = (before?: LlStep): string => {
    if (!before) return 'The parser starts with the start symbol above $.';
    if (before.action.kind !== 'expand')
      return `The match before popped ${quoted(grammar.symbols[before.stack.symbol].name)}.`;
    return `The step before replaced the head of ${productionText(grammar, before.action.production)} by its body.`;
  };
  const actionAt = ({ stack, position, action }: LlStep): Blank => {
    const lookahead = tokens[position] ?? grammar.end;
    const [top, token] = namesOf(grammar, [stack.symbol, lookahead]);
    const reason = isTerminal(grammar, stack.symbol)
      ? `The top of the stack is ${quoted(top)} and the next token is ${quoted(token)}.`
      : `Look up ${top} under ${quoted(token)}. ${cellReason(workedLlCell(grammar, stack.symbol, lookahead))}`;
    if (action.kind === 'match') return move(`match ${token}`, reason, { verb: 'match', operands: [[token], []] });
    if (action.kind !== 'expand' && action.kind !== 'conflict') return bare(action.kind, reason);
    const productions = action.kind === 'expand' ? [action.production] : action.productions;
    const answer = productions.map((production) => productionText(grammar, production)).join(' / ');
    return move(answer, reason, ...productions.map((production) => productionEntry(grammar, 'expand', production)));
  };
  return {
    corner: 'Step',
    rows: range(1, steps.length + 1).map(String),
    columns: ['Stack', 'Input', 'Action'],
    cell(row, column) {
      if (column === 2) return actionAt(steps[row]);
      if (column === 1) return unread(grammar, tokens, steps[row].position, 'match');
      const words = topDown(steps[row].stack).map(({ symbol }) => grammar.symbols[symbol].name);
      return sequence(words, `${whyStack(steps[row - 1])} The top of the stack is on the left.`);
    },
  };
}
