/**
 * Many grammars are regular once what stands between brackets is taken as one letter: both `E → E + E | ( E ) | id`
 * and its layered form are operands with `+` between them. Equal automata then prove equal languages, by induction
 * on length, provided the same holds of the bracketed symbols that were given the same letter.
 */
import { stronglyConnected } from '../analysis/relation.ts';
import { getOrCreate } from '../grammar/collections.ts';
import type { Meter } from '../grammar/meter.ts';
import { isTerminal, type SymbolId } from '../grammar/model.ts';
import { type Dfa, equivalentStates, letterDfa, Nfa } from './finite-automaton.ts';
import { usefulBodies } from './same-rules.ts';
import type { Side } from './side.ts';

/** By symbol, its bodies, with `~symbol` for a recursive occurrence between two terminals. */
type Skeleton = readonly (readonly (readonly number[])[])[];

export function haveSameAutomata(sides: readonly Side[], meter: Meter): boolean {
  if (sides.some(({ grammar }) => usefulBodies(grammar)[grammar.start].length === 0)) return false;
  const skeletons = sides.map(skeletonOf);
  // All start in one class, which is split until equal letters are borne out by equal automata.
  const classes = sides.map(({ grammar }, index) => {
    const bracketed = skeletons[index].flat(2).flatMap((entry) => (entry < 0 ? [~entry] : []));
    return new Map([grammar.start, ...bracketed].map((symbol) => [symbol, 0]));
  });
  for (let count = 1; ; ) {
    const automata: Dfa[] = [];
    for (const [index, side] of sides.entries()) {
      const bySymbol = automataOf(side, skeletons[index], classes[index], meter);
      if (!bySymbol) return false;
      for (const symbol of classes[index].keys()) automata.push(bySymbol[symbol]);
    }
    const starts = equivalentStates(automata).reverse();
    const refined = new Map<string, number>();
    for (const ofSide of classes) {
      for (const [symbol, old] of ofSide)
        ofSide.set(
          symbol,
          getOrCreate(refined, `${old} ${starts.pop()?.[0]}`, () => refined.size),
        );
    }
    if (classes[0].get(sides[0].grammar.start) !== classes[1].get(sides[1].grammar.start)) return false;
    if (refined.size === count) return true;
    count = refined.size;
  }
}

function skeletonOf({ grammar }: Side): Skeleton {
  const bodies = usefulBodies(grammar);
  const componentOf: number[] = [];
  for (const [index, component] of stronglyConnected(bodies.map((list) => list.flat())).entries())
    for (const symbol of component) componentOf[symbol] = index;
  return bodies.map((list, head) =>
    list.map((body) => {
      const open = body.findIndex((symbol) => isTerminal(grammar, symbol));
      const close = body.findLastIndex((symbol) => isTerminal(grammar, symbol));
      return body.map((symbol, at) =>
        open < at && at < close && componentOf[symbol] === componentOf[head] ? ~symbol : symbol,
      );
    }),
  );
}

/** By symbol. Nothing if some recursion is not of a regular kind, or the meter runs out. */
function automataOf(
  { letters }: Side,
  skeleton: Skeleton,
  classes: ReadonlyMap<SymbolId, number>,
  meter: Meter,
): Dfa[] | undefined {
  const automata = letters.map((letter) => letterDfa(letter.charCodeAt(0)));
  const partsOf = (body: readonly number[]): Dfa[] =>
    body.map((entry) => (entry < 0 ? letterDfa(~(classes.get(~entry) as number)) : automata[entry]));
  for (const component of stronglyConnected(skeleton.map((bodies) => bodies.flat().filter((entry) => entry >= 0)))) {
    if (skeleton[component[0]].length === 0) continue;
    const nfa = new Nfa(meter);
    const entries = new Map(component.map((symbol) => [symbol, nfa.state()]));
    const exits = new Map(component.map((symbol) => [symbol, nfa.state()]));
    const rules = component.flatMap((head) => skeleton[head].map((body) => ({ head, body })));
    const recursOnlyAt = (isAllowed: (at: number, last: number) => boolean): boolean =>
      rules.every(({ body }) => body.every((entry, at) => !entries.has(entry) || isAllowed(at, body.length - 1)));
    const isRightLinear = recursOnlyAt((at, last) => at === last);
    const isLeftLinear = !isRightLinear && recursOnlyAt((at) => at === 0);
    const isOperatorForm = component.length === 1 && recursOnlyAt((at, last) => at === 0 || at === last);
    if (!isRightLinear && !isLeftLinear && !isOperatorForm) return undefined;

    // Right-linear symbols all end in one place, and left-linear ones all begin in one.
    const entryOf = (symbol: SymbolId): number => entries.get(isLeftLinear ? component[0] : symbol) as number;
    const exitOf = (symbol: SymbolId): number => exits.get(isRightLinear ? component[0] : symbol) as number;
    for (const { head, body } of rules) {
      const leads = !isRightLinear && entries.has(body[0]);
      const rest = body.slice(leads ? 1 : 0);
      const last = rest[rest.length - 1];
      const trails = entries.has(last);
      nfa.connect(
        leads ? exitOf(body[0]) : entryOf(head),
        partsOf(trails ? rest.slice(0, -1) : rest),
        trails ? entryOf(last) : exitOf(head),
      );
    }
    for (const symbol of component) {
      const dfa = nfa.minimal(entryOf(symbol), exitOf(symbol));
      if (!dfa) return undefined;
      automata[symbol] = dfa;
    }
  }
  return automata;
}
