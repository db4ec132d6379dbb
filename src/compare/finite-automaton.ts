import { getOrCreate, reachedFrom } from '../grammar/collections.ts';
import type { Meter } from '../grammar/meter.ts';
import { bisimilarBlocks } from '../rewrite/bisimulation.ts';

type Move = readonly [letter: number, target: number];

/** Deterministic, by state. It starts in state 0, and every state can reach an accepting one. */
export type Dfa = readonly { readonly accepts: boolean; readonly moves: readonly Move[] }[];

export function letterDfa(letter: number): Dfa {
  return [
    { accepts: false, moves: [[letter, 1]] },
    { accepts: true, moves: [] },
  ];
}

/** By automaton, a number for each state that is equal exactly where the same strings are accepted from there on. */
export function equivalentStates(automata: readonly Dfa[]): number[][] {
  let count = 0;
  const offsets = automata.map(({ length }) => {
    count += length;
    return count - length;
  });
  const blocks = bisimilarBlocks(
    automata.flat().map(({ accepts }) => Number(accepts)),
    automata.flatMap((dfa, index) =>
      dfa.map(({ moves }) => moves.map(([label, target]) => ({ label, body: [offsets[index] + target] }))),
    ),
  );
  return automata.map(({ length }, index) => blocks.slice(offsets[index], offsets[index] + length));
}

/** A nondeterministic automaton under construction. */
export class Nfa {
  private readonly moves: Move[][] = [];
  private readonly jumps: number[][] = [];
  private readonly meter: Meter;

  constructor(meter: Meter) {
    this.meter = meter;
  }

  state(): number {
    this.jumps.push([]);
    return this.moves.push([]) - 1;
  }

  /** Joins two states by the strings of the parts, one after the other. */
  connect(from: number, parts: readonly Dfa[], to: number): void {
    let ends = [from];
    for (const part of parts) {
      if (this.meter.left < 0) return;
      const offset = this.moves.length;
      for (const end of ends) this.jumps[end].push(offset);
      for (const { moves } of part) {
        this.moves[this.state()] = moves.map(([letter, target]) => [letter, offset + target]);
        this.meter.left -= moves.length + 1;
      }
      ends = part.flatMap(({ accepts }, state) => (accepts ? [offset + state] : []));
    }
    for (const end of ends) this.jumps[end].push(to);
  }

  /** The minimal automaton for the paths between two states. Nothing if the meter runs out. */
  minimal(from: number, to: number): Dfa | undefined {
    const subsets: number[][] = [];
    const ids = new Map<string, number>();
    const idOf = (states: readonly number[]): number => {
      const closure = reachedFrom(states, (state) => this.jumps[state]);
      this.meter.left -= closure.size;
      const subset = [...closure].filter((state) => state === to || this.moves[state].length > 0).sort((a, b) => a - b);
      return getOrCreate(ids, subset.join(), () => subsets.push(subset) - 1);
    };
    idOf([from]);
    const dfa: Dfa[number][] = [];
    for (const subset of subsets) {
      if (this.meter.left < 0) return undefined;
      const targets = new Map<number, number[]>();
      for (const state of subset)
        for (const [letter, target] of this.moves[state]) getOrCreate(targets, letter, () => []).push(target);
      dfa.push({
        accepts: subset.includes(to),
        moves: Array.from(targets, ([letter, states]) => [letter, idOf(states)]),
      });
    }

    const [blocks] = equivalentStates([dfa]);
    const kept: number[] = [];
    const numbers = new Map<number, number>();
    const merged = blocks.map((block, state) => getOrCreate(numbers, block, () => kept.push(state) - 1));
    return kept.map((state) => ({
      accepts: dfa[state].accepts,
      moves: dfa[state].moves.map(([letter, target]) => [letter, merged[target]]),
    }));
  }
}
