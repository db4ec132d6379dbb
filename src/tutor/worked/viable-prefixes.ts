import { type Automaton, NO_STATE, type StateId, successor } from '../../analysis/lr/automaton.ts';
import { lr0Automaton } from '../../analysis/lr/lr0.ts';
import type { LrTable } from '../../analysis/lr/table.ts';
import { getOrCreate } from '../../grammar/collections.ts';
import { entriesOf } from '../../grammar/entries.ts';
import { didYouMean, symbolsByName } from '../../grammar/lookup.ts';
import { type Grammar, namesOf, type SymbolId, symbolsText } from '../../grammar/model.ts';
import { listedBriefly, quoted } from '../../grammar/wording.ts';
import { type Input, unknownWord } from '../../parsing/tokenize.ts';
import { bisimilarBlocks } from '../../rewrite/bisimulation.ts';
import { tokenizeForm } from '../forms.ts';
import { itemsIn, type WorkedItem } from './collection.ts';
import { choice, EMPTY, type Regex, sequence, sizeOf, star } from './regex.ts';

export interface ValidItems {
  readonly prefix: readonly SymbolId[];
  readonly isViable: boolean;
  /** The states passed from state 0 on, as far as the prefix is viable. */
  readonly path: readonly StateId[];
  /** None if the prefix is not viable. */
  readonly items: readonly WorkedItem[];
  readonly text: string;
}

/** The items that are valid for a prefix are those of the state that it leads to. */
export function validItems(table: LrTable, written: Input): ValidItems | { error: string } {
  const { grammar } = table;
  const { tokens, names } = tokenizeForm(grammar, written);
  const stranger = unknownWord({ tokens, names });
  if (stranger !== undefined) {
    const hint = didYouMean(stranger, symbolsByName(grammar).keys());
    return { error: `The grammar has no symbol ${quoted(stranger)}. ${hint}`.trim() };
  }
  // Like an input, a prefix may leave out its selector.
  const leads = [[], ...entriesOf(grammar).flatMap(({ selector }) => (selector === undefined ? [] : [[selector]]))];
  const walks = leads.map((lead) => walk(table, [...lead, ...tokens]));
  const unread = ({ prefix, path }: ValidItems): number => prefix.length - path.length;
  return walks.reduce((best, next) => (unread(next) < unread(best) ? next : best));
}

function walk(table: LrTable, prefix: readonly SymbolId[]): ValidItems {
  const { grammar, automaton } = table;
  const whole = quoted(symbolsText(grammar, prefix));
  const path: StateId[] = [0];
  for (const [index, symbol] of prefix.entries()) {
    const target = successor(automaton, path[index], symbol);
    if (target === NO_STATE) {
      const options = namesOf(grammar, [...automaton.states[path[index]].symbols]).map(quoted);
      const rest = options.length > 0 ? `goes on only with ${listedBriefly(options, 'or')}` : 'can only reduce';
      const text = `${whole} is not a viable prefix: ${quoted(symbolsText(grammar, prefix.slice(0, index)))} leads to state ${path[index]}, which ${rest}.`;
      return { prefix, isViable: false, path, items: [], text };
    }
    path.push(target);
  }
  const state = path[prefix.length];
  const text = `${whole} is a viable prefix. It leads to state ${state}, whose items are the valid ones.`;
  return { prefix, isViable: true, path, items: itemsIn(table, state), text };
}

const MAX_STATES = 200;

/**
 * The strings that the LR(0) automaton can read, by state elimination with the cheapest state first.
 * Nothing if that takes more than `maxSymbols` symbols; a shorter expression may still exist.
 */
export function viablePrefixRegex(grammar: Grammar, maxSymbols = 80): Regex | undefined {
  const automaton = lr0Automaton(grammar);
  if (automaton.states.length > MAX_STATES) return undefined;
  const [START, END] = [-1, -2];
  const edges = new Map<number, Map<number, Regex>>();
  const from = (state: number): Map<number, Regex> => getOrCreate(edges, state, () => new Map());
  const connect = (source: number, target: number, regex: Regex): Regex => {
    const known = from(source).get(target);
    const joined = known ? choice(known, regex) : regex;
    from(source).set(target, joined);
    return joined;
  };
  const classes = equivalenceClasses(automaton);
  const remaining = new Set(classes);
  connect(START, classes[0], EMPTY);
  for (const state of remaining) {
    const { symbols, targets } = automaton.states[classes.indexOf(state)];
    for (const [index, symbol] of symbols.entries())
      connect(state, classes[targets[index]], { kind: 'symbol', symbol });
    connect(state, END, EMPTY);
  }

  const around = (state: number): { ins: [number, Regex][]; outs: [number, Regex][]; loop: Regex } => ({
    ins: [...edges].flatMap(([source, out]): [number, Regex][] => {
      const regex = out.get(state);
      return regex && source !== state ? [[source, regex]] : [];
    }),
    outs: [...from(state)].filter(([target]) => target !== state),
    loop: star(from(state).get(state)),
  });
  // How many more symbols the edges hold once the state is gone (Delgado and Morais's weight).
  const growth = (state: number): number => {
    const { ins, outs, loop } = around(state);
    const total = (list: [number, Regex][]): number => list.reduce((sum, [, regex]) => sum + sizeOf(regex), 0);
    return (
      total(ins) * (outs.length - 1) + total(outs) * (ins.length - 1) + sizeOf(loop) * (ins.length * outs.length - 1)
    );
  };
  while (remaining.size > 0) {
    const costs = Array.from(remaining, growth);
    const state = [...remaining][costs.lastIndexOf(Math.min(...costs))];
    const { ins, outs, loop } = around(state);
    for (const [source, before] of ins) {
      from(source).delete(state);
      for (const [target, after] of outs)
        if (sizeOf(connect(source, target, sequence(before, loop, after))) > maxSymbols) return undefined;
    }
    edges.delete(state);
    remaining.delete(state);
  }
  return from(START).get(END);
}

/** Every state accepts, so states differ only in their transitions. */
function equivalenceClasses({ states }: Automaton): number[] {
  const moves = states.map(({ symbols, targets }) =>
    Array.from(symbols, (label, index) => ({ label, body: [targets[index]] })),
  );
  return bisimilarBlocks(
    states.map(() => 0),
    moves,
  );
}
