import type { Action } from '../../analysis/lr/action.ts';
import { type Grammar, namesOf, type ProductionId } from '../../grammar/model.ts';
import type { AnswerEntry, Blank } from './check-answer.ts';

/** A grid whose cells are worked out on demand. */
export interface Sheet {
  /** The heading over the row labels. */
  readonly corner: string;
  readonly rows: readonly string[];
  readonly columns: readonly string[];
  /** Text is a cell that cannot be asked for. */
  cell(row: number, column: number): Blank | string;
}

/** A production may be given by its number or written out. */
export function productionEntry(grammar: Grammar, verb: AnswerEntry['verb'], production: ProductionId): AnswerEntry {
  const { head, body } = grammar.productions[production];
  const words = [grammar.symbols[head].name, '→', ...(body.length > 0 ? namesOf(grammar, body) : ['ε'])];
  return { verb, operands: [[`${production}`], words] };
}

export function actionEntry(grammar: Grammar, action: Action): AnswerEntry {
  if (action.kind === 'reduce') return productionEntry(grammar, 'reduce', action.production);
  return { verb: action.kind, operands: [action.kind === 'shift' ? [`${action.state}`] : []] };
}
