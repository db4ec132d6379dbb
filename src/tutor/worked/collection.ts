import { addAll, type Bitset, difference, emptySet, isEmpty, members } from '../../analysis/bitset.ts';
import { type StateId, successor } from '../../analysis/lr/automaton.ts';
import { COMPLETE, type ItemId, itemsOf, itemText } from '../../analysis/lr/items.ts';
import type { LrTable } from '../../analysis/lr/table.ts';
import { allNullable, firstOf } from '../../analysis/sets.ts';
import { getOrCreate } from '../../grammar/collections.ts';
import { type Grammar, namesOf, type SymbolId } from '../../grammar/model.ts';
import { counted, quoted } from '../../grammar/wording.ts';
import { setText } from '../wording.ts';

export interface WorkedItem {
  readonly item: ItemId;
  /** Only in LALR(1) and LR(1). */
  readonly lookaheads?: readonly SymbolId[];
}

/** One use of the closure rule: the dot of `because` stands before `symbol`, whose productions are added. */
export interface ClosureStep {
  readonly because: WorkedItem;
  readonly symbol: SymbolId;
  /** With only the lookaheads that are new. */
  readonly added: readonly WorkedItem[];
  readonly text: string;
}

export interface GotoStep {
  readonly symbol: SymbolId;
  /** The items with the dot moved over the symbol. */
  readonly kernel: readonly WorkedItem[];
  readonly target: StateId;
  /** This step gives the target its number. */
  readonly isNew: boolean;
  readonly text: string;
}

export interface WorkedState {
  readonly state: StateId;
  readonly kernel: readonly WorkedItem[];
  readonly closure: readonly ClosureStep[];
  /** The finished set. */
  readonly items: readonly WorkedItem[];
  readonly gotos: readonly GotoStep[];
}

/** `A → a · b`, or `[A → a · b, c/d]`. */
export function workedItemText(grammar: Grammar, { item, lookaheads }: WorkedItem): string {
  const text = itemText(grammar, item);
  return lookaheads ? `[${text}, ${namesOf(grammar, lookaheads).join('/')}]` : text;
}

export function itemsIn({ automaton, itemLookaheads }: LrTable, state: StateId): WorkedItem[] {
  const sets = itemLookaheads?.(state);
  return automaton.items(state).map((item, index) => (sets ? { item, lookaheads: members(sets[index]) } : { item }));
}

/** One state's CLOSURE and its GOTOs. Taken for states 0, 1, 2 and so on, this is the whole construction in order. */
export function workedState(table: LrTable, state: StateId): WorkedState {
  const { grammar, automaton } = table;
  const items = itemsIn(table, state);
  const kernels = new Map<SymbolId, WorkedItem[]>();
  for (const entry of items) {
    const symbol = itemsOf(grammar).next[entry.item];
    if (symbol !== COMPLETE) getOrCreate(kernels, symbol, () => []).push({ ...entry, item: entry.item + 1 });
  }
  const gotos = Array.from(kernels, ([symbol, kernel]): GotoStep => {
    const target = successor(automaton, state, symbol);
    const isNew = automaton.states[target].parent === state;
    const { name } = grammar.symbols[symbol];
    const outcome = isNew
      ? `No state has this kernel yet: it becomes state ${target}.`
      : `That is state ${target} again.`;
    const text = `GOTO(${state}, ${name}): move the dot over ${quoted(name)} in ${counted(kernel.length, 'item')}. ${outcome}`;
    return { symbol, kernel, target, isNew, text };
  });
  const kernel = items.slice(0, automaton.states[state].kernel.length);
  return { state, kernel, closure: closureSteps(table, state), items, gotos };
}

/** With lookaheads, a nonterminal is taken up again whenever it gains some. */
export function closureSteps({ grammar, automaton, itemLookaheads }: LrTable, state: StateId): ClosureStep[] {
  const { initial, next, production, dot } = itemsOf(grammar);
  const kernelSets = itemLookaheads?.(state);
  const queue = automaton.states[state].kernel.map((item, index) => ({ item, set: kernelSets?.[index] }));
  const known = new Map<SymbolId, Bitset>();
  const steps: ClosureStep[] = [];
  for (const { item, set } of queue) {
    const symbol = next[item];
    if (symbol < grammar.terminalCount || (!set && known.has(symbol))) continue;
    const had = getOrCreate(known, symbol, () => emptySet(grammar.terminalCount));
    const { name } = grammar.symbols[symbol];
    const because = set ? { item, lookaheads: members(set) } : { item };
    let fresh: Bitset | undefined;
    let detail = '';
    if (set) {
      const rest = grammar.productions[production[item]].body.slice(dot[item] + 1);
      const offered = firstOf(grammar, rest);
      const inherits = allNullable(grammar, rest);
      if (inherits) addAll(offered, set);
      fresh = difference(offered, had);
      if (isEmpty(fresh)) continue;
      addAll(had, fresh);
      const first = `FIRST(${namesOf(grammar, rest).join(' ')})`;
      const own = "this item's own";
      const origin =
        rest.length === 0 ? `${own}, since nothing follows ${name}` : inherits ? `${first} and ${own}` : first;
      detail = ` with the lookaheads ${setText(namesOf(grammar, members(offered)))}: ${origin}`;
    }
    const items = grammar.productionsOf[symbol].map((id) => initial[id]);
    for (const added of items) queue.push({ item: added, set: fresh });
    const lookaheads = fresh && members(fresh);
    steps.push({
      because,
      symbol,
      added: items.map((added) => (lookaheads ? { item: added, lookaheads } : { item: added })),
      text: `In ${workedItemText(grammar, because)} the dot stands before ${name}, so CLOSURE adds every production of ${name}${detail}.`,
    });
  }
  return steps;
}
