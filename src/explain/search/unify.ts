/**
 * Looks for one form with two trees. As in Isradisaikul and Myers, "Finding Counterexamples from Parsing Conflicts"
 * (2015), two parsers start from the competing items and read the same symbols, and their common stack grows
 * downwards on demand. Here they are left-corner parsers over sets of states. A production is paid for in full when
 * it is chosen, and the longer of the two forms counts, so a parser that only catches up with the other moves for free.
 */
import { type Bitset, has } from '../../analysis/bitset.ts';
import type { StateId } from '../../analysis/lr/automaton.ts';
import { COMPLETE, type ItemId, itemsOf } from '../../analysis/lr/items.ts';
import { firstSets, nullable } from '../../analysis/sets.ts';
import type { Meter } from '../../grammar/meter.ts';
import type { SymbolId } from '../../grammar/model.ts';
import { followOfAny, type ItemFacts, itemFacts, nextTerminals } from './item-facts.ts';
import type { Option, Options } from './options.ts';
import { type Frame, type Pair, type Parser, WAITING } from './pair.ts';

export interface Start {
  readonly items: readonly [ItemId, ItemId];
  /** The states in which the items stand, ascending. */
  readonly states: readonly StateId[];
  readonly handicap: number;
}

/** The options that a pair has yet to try. Only the cheapest of them is in the queue. */
interface Agenda {
  readonly pair: Pair;
  readonly mover: 0 | 1;
  readonly options: readonly Option[];
  index: number;
}

function overlap(left: Bitset, right: Bitset): boolean {
  for (let word = 0; word < left.length; word++) if ((left[word] & right[word]) !== 0) return true;
  return false;
}

export class Unification {
  private readonly options: Options;
  private readonly terminal: SymbolId;
  private readonly staysInside: boolean;
  private readonly facts: readonly ItemFacts[];
  private readonly next: Int32Array;
  private readonly first: readonly Bitset[];
  private readonly follow: readonly Bitset[];
  private readonly vanishes: readonly boolean[];
  private readonly nextTerminals: (item: ItemId) => Bitset;
  private readonly frames = new Map<number, Frame>();
  private readonly seen = new Set<string>();
  /** By cost. Each is taken last in, first out, which follows a lead to its end. */
  private readonly queue: (Agenda[] | undefined)[] = [];
  private cost = 0;
  private readonly met: Pair[] = [];

  /** With `staysInside`, the trees have the starting items' productions at their roots. */
  constructor(options: Options, terminal: SymbolId, starts: readonly Start[], meter: Meter, staysInside = false) {
    const { grammar, contexts } = options;
    this.options = options;
    this.terminal = terminal;
    this.staysInside = staysInside;
    this.facts = itemFacts(grammar);
    this.next = itemsOf(grammar).next;
    this.first = firstSets(grammar);
    this.follow = followOfAny(grammar);
    this.vanishes = nullable(grammar);
    this.nextTerminals = nextTerminals(grammar);
    for (const { items, states, handicap } of starts.toReversed()) {
      const [one, other] = items.map((item) => this.facts[item]);
      if (!one.finishes || !other.finishes) continue;
      const stack = one.dot > other.dot ? one.before : other.before;
      const context = contexts.below(contexts.of(states), stack.length, meter);
      const [lefts, rights] = items.map((item) => {
        const { dot, rest } = this.facts[item];
        return this.arrive(item, undefined, dot, options.weigh(rest), { kind: 'start', item });
      });
      const shared = handicap + options.weigh(stack);
      for (const left of lefts)
        for (const right of rights) this.offer({ sides: [left, right], stack, context, hasRead: false, shared }, meter);
    }
  }

  get isExhausted(): boolean {
    return this.met.length === 0 && this.cost >= this.queue.length;
  }

  /** The next pair whose sides have finished one symbol over the same form. Can be called again with more steps. */
  find(meter: Meter): Pair | undefined {
    while (this.met.length === 0 && meter.left > 0 && this.cost < this.queue.length) {
      const agenda = this.queue[this.cost]?.pop();
      if (!agenda) {
        this.cost++;
        continue;
      }
      meter.left--;
      const option = agenda.options[agenda.index++];
      this.schedule(agenda, meter);
      this.apply(agenda.pair, agenda.mover, option, meter);
    }
    return this.met.pop();
  }

  /** The sides that stand at an item, or past any number of symbols that can vanish after it. */
  private arrive(
    first: ItemId,
    below: Frame | undefined,
    depth: number,
    promised: number,
    move: Parser['move'],
    previous?: Parser,
  ): Parser[] {
    const sides: Parser[] = [];
    for (let item = first; ; item++) {
      const isComplete = this.next[item] === COMPLETE;
      const frame = isComplete ? below : this.frameOf(item, below);
      const finished = isComplete ? this.facts[item].head : WAITING;
      sides.push({ frame, finished, depth, promised, move, vanished: item - first, previous });
      if (isComplete || !this.vanishes[this.next[item]]) return sides;
    }
  }

  private frameOf(item: ItemId, below?: Frame): Frame {
    const key = (below?.id ?? 0) * this.next.length + item;
    let frame = this.frames.get(key);
    if (!frame) {
      frame = { id: this.frames.size + 1, item, below };
      this.frames.set(key, frame);
    }
    return frame;
  }

  private goalOf({ frame }: Parser): SymbolId {
    return this.next[(frame as Frame).item];
  }

  private terminalsAfter(side: Parser): Bitset {
    return side.finished === WAITING ? this.first[this.goalOf(side)] : this.follow[side.finished];
  }

  /** Whether both sets allow one next terminal, which must be the conflict's until that has been read. */
  private agree({ hasRead }: Pair, one: Bitset, other: Bitset): boolean {
    return hasRead ? overlap(one, other) : has(one, this.terminal) && has(other, this.terminal);
  }

  private offer(pair: Pair, meter: Meter): void {
    const { sides, stack, context, hasRead } = pair;
    const [left, right] = sides;
    if (!this.agree(pair, this.terminalsAfter(left), this.terminalsAfter(right))) return;
    const lead = left.depth - right.depth;
    if (!left.frame && !right.frame && lead === 0 && left.finished === right.finished) {
      this.met.push(pair);
      return;
    }
    const gap = stack.slice(0, Math.abs(lead));
    meter.left -= gap.length / 8;
    const key = `${left.frame?.id ?? 0} ${left.finished} ${right.frame?.id ?? 0} ${right.finished} ${context.id} ${+hasRead}${+(lead > 0)}${gap}`;
    if (this.seen.size === this.seen.add(key).size) return;

    if (left.finished === WAITING && right.finished === WAITING) {
      const options: readonly Option[] = hasRead
        ? this.options.read(this.goalOf(left), this.goalOf(right), meter)
        : [{ kind: 'read', symbol: this.terminal, cost: 0 }];
      this.schedule({ pair, mover: 0, options, index: 0 }, meter);
    }
    for (const mover of moversOf(left, right)) {
      const side = sides[mover];
      if (!side.frame && this.staysInside) continue;
      const options = side.frame
        ? this.options.climb(side.finished, this.goalOf(side))
        : this.options.enclose(context, side.depth < stack.length ? gap : [], side.finished, meter);
      this.schedule({ pair, mover, options, index: 0 }, meter);
    }
  }

  /** Queues the agenda under its next option that the other side can go along with. */
  private schedule(agenda: Agenda, meter: Meter): void {
    const { pair, mover, options } = agenda;
    const [side, rival] = [pair.sides[mover], pair.sides[1 - mover]];
    const wanted = this.terminalsAfter(rival);
    for (; agenda.index < options.length; agenda.index++, meter.left -= 0.02) {
      const option = options[agenda.index];
      if ('item' in option && !this.agree(pair, this.nextTerminals(option.item), wanted)) continue;
      const form =
        option.kind === 'read'
          ? Math.max(side.promised, rival.promised) + option.cost
          : Math.max(side.promised + option.cost, rival.promised);
      const cost = Math.max(this.cost, pair.shared + form);
      this.queue[cost] ??= [];
      this.queue[cost].push(agenda);
      return;
    }
  }

  private apply(pair: Pair, mover: 0 | 1, option: Option, meter: Meter): void {
    let { stack, context, shared } = pair;
    if (option.kind === 'read') {
      const read = (previous: Parser): Parser => {
        const { frame, depth, promised } = previous;
        return { frame, finished: option.symbol, depth, promised, move: option, vanished: 0, previous };
      };
      const sides = [read(pair.sides[0]), read(pair.sides[1])] as const;
      this.offer({ sides, stack, context, hasRead: true, shared: shared + option.cost }, meter);
      return;
    }
    const side = pair.sides[mover];
    let { frame, depth, promised } = side;
    const item = option.kind === 'attach' ? (frame as Frame).item + 1 : option.item;
    promised += option.cost;
    if (option.kind === 'attach') frame = frame?.below;
    if (option.kind === 'enclose') {
      const { contexts } = this.options;
      const { before, dot } = this.facts[item];
      depth += dot - 1;
      const deeper = Math.max(0, depth - stack.length);
      option.parent.narrowed ??= contexts.of(option.parent.states);
      context = contexts.below(option.parent.narrowed, deeper, meter);
      if (deeper > 0) stack = before.slice(0, deeper).concat(stack);
      shared += option.leftCost;
      promised -= option.leftCost;
    }
    for (const moved of this.arrive(item, frame, depth, promised, option, side)) {
      const sides = mover === 0 ? ([moved, pair.sides[1]] as const) : ([pair.sides[0], moved] as const);
      this.offer({ sides, stack, context, hasRead: pair.hasRead, shared }, meter);
    }
  }
}

/** The side that is behind moves, so that neither runs past the symbol at which they could meet. */
function moversOf(left: Parser, right: Parser): readonly (0 | 1)[] {
  if (left.finished === WAITING) return right.finished === WAITING ? [] : [1];
  if (right.finished === WAITING || left.frame) return [0];
  if (right.frame || right.depth < left.depth) return [1];
  return left.depth < right.depth ? [0] : [0, 1];
}
