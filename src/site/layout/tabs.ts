import { ALL_LR_METHODS, METHOD_NAMES } from '../../analysis/lr/table.ts';
import { type Conventions, ownMethod } from '../../grammar/model.ts';
import { CONFLICT_SECTIONS, type Section } from '../../report/pagination.ts';

export const TABS: readonly (readonly [Section, string])[] = [
  ['index', 'Overview'],
  ['decisions', 'Decisions'],
  ['sets', 'Sets'],
  ['ll1', METHOD_NAMES.ll1],
  ...ALL_LR_METHODS.map((method) => [method, METHOD_NAMES[method]] as const),
  ['conflicts', 'Conflicts'],
  ['inputs', 'Inputs'],
  ['sizes', 'Sizes'],
  ['rewrites', 'Rewrites'],
  ['operators', 'Operators'],
  ['symbols', 'Symbols'],
  ['source', 'Source'],
];

/** The Conflicts tab leads to those of the grammar's own table. */
export function tabTarget(tab: Section, grammar: Conventions): Section {
  return tab === 'conflicts' ? CONFLICT_SECTIONS[ownMethod(grammar)] : tab;
}
