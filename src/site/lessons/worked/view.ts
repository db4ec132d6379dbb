import { type LrMethod, METHOD_NAMES, type TableMethod } from '../../../analysis/lr/table.ts';
import { nfaSource } from '../../../diagram/nfa.ts';
import { BlockError } from '../../../report/block-error.ts';
import { graphOf, requireFewSets, statesOf, tableOf } from '../../../report/blocks.ts';
import { fitsOnePicture, type StateGraph } from '../../../report/state-graph.ts';
import { itemNfa } from '../../../tutor/worked/nfa.ts';
import type { Html } from '../../markup/html.ts';
import type { Subject } from '../block.ts';
import { collectionStep, mergeSteps, prefixStep, regexHtml, subsetStep } from './automata.ts';
import type { Step } from './html.ts';
import { llRowSteps, lrRowStep, roundSteps } from './tables.ts';

export const TOPICS = ['first', 'follow', 'items', 'table', 'merge', 'subsets', 'prefixes'] as const;

interface Request {
  readonly of: (typeof TOPICS)[number];
  readonly method?: TableMethod;
  readonly states?: readonly number[];
  readonly prefix?: string | readonly string[];
}

export interface WorkedView {
  readonly title: string;
  readonly lead?: Html;
  readonly diagram?: { readonly source: string; readonly label: string };
  readonly graph?: StateGraph;
  readonly steps: readonly Step[];
}

/** The topics that each property means something to. */
const USED_BY = {
  method: ['items', 'table', 'prefixes'],
  states: ['items', 'table', 'merge', 'subsets'],
  prefix: ['prefixes'],
};
const MAX_DRAWN_ITEMS = 40;

export function workedView({ file, grammar, m }: Subject, request: Request): WorkedView {
  const { of, method, states, prefix } = request;
  for (const key of ['method', 'states', 'prefix'] as const)
    if (request[key] !== undefined && !USED_BY[key].includes(of))
      throw new BlockError(`of="${of}" takes no ${key}`, 'Take it out.');
  if (of === 'first' || of === 'follow' || (of === 'table' && method === 'll1')) {
    requireFewSets(grammar);
    if (states) throw new BlockError('an LL(1) table has no states', 'Take states out.');
    if (of === 'table') return { title: 'the LL(1) table, cell by cell', steps: llRowSteps(m) };
    return { title: `${of.toUpperCase()}, round by round`, steps: roundSteps(m, of) };
  }
  if (method === 'll1' || (!method && (of === 'items' || of === 'table')))
    throw new BlockError(
      `of="${of}" needs ${of === 'table' ? 'a' : 'an LR'} method`,
      'Give one, such as method="slr1".',
    );
  const chosen: LrMethod = method ?? (of === 'merge' ? 'lalr1' : 'lr0');
  const table = tableOf(file, chosen);
  const name = METHOD_NAMES[chosen];
  switch (of) {
    case 'items':
      return {
        title: `the ${name} item sets`,
        steps: statesOf(table, states).map((state) => collectionStep(m, table, state)),
      };
    case 'table':
      return {
        title: `the ${name} table, cell by cell`,
        steps: statesOf(table, states).map((state) => lrRowStep(m, table, state)),
      };
    case 'merge':
      return {
        title: 'from LR(1) to LALR(1)',
        steps: mergeSteps(m, statesOf(table, states), file.settings.budgets.lr1States),
      };
    case 'subsets': {
      const nfa = itemNfa(grammar);
      const isDrawn = nfa.items.length <= MAX_DRAWN_ITEMS;
      return {
        title: 'from the NFA of items to the LR(0) automaton',
        lead: `Each item is a state of the NFA. An edge on a symbol moves the dot over it, and ε-edges lead from a dot before a nonterminal to the start of each of its productions.${isDrawn ? '' : ` With ${nfa.items.length} items it is too large to draw.`}`,
        diagram: isDrawn ? { source: nfaSource(grammar, nfa), label: 'The NFA of items' } : undefined,
        steps: statesOf(table, states).map((state) => subsetStep(m, state)),
      };
    }
    case 'prefixes':
      if (prefix !== undefined) return { title: 'the valid items of a prefix', steps: [prefixStep(m, table, prefix)] };
      if (method)
        throw new BlockError('the viable prefixes are the same for every method', 'Take method out, or add a prefix.');
      return {
        title: 'the viable prefixes',
        lead: `The viable prefixes are the strings that the LR(0) automaton can read from state 0, with every state accepting. ${regexHtml(m)}`,
        graph: graphOf(table, fitsOnePicture(table) ? undefined : 0),
        steps: [],
      };
  }
}
