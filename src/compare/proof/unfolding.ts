/**
 * A nonterminal's rules as a finite automaton over symbols. Chosen nonterminals are opened into their own rules, and
 * their left or right recursion becomes a loop, so that it makes no difference how the rules are cut up or a list nests.
 */

import type { StateId } from '../../analysis/lr/automaton.ts';
import { NO_STATE } from '../../analysis/lr/automaton.ts';
import { nullable } from '../../analysis/sets.ts';
import { getOrCreate } from '../../grammar/collections.ts';
import type { Meter } from '../../grammar/meter.ts';
import type { ProductionId, SymbolId } from '../../grammar/model.ts';
import { isTerminal } from '../../grammar/model.ts';
import type { ParserView, Tokens } from './parser-view.ts';

/** A nonterminal that is being read, from the state where it began. */
interface Frame {
  readonly id: number;
  readonly symbol: SymbolId;
  readonly state: StateId;
  /** Its left-recursive productions, where those are a loop. */
  readonly loops: readonly ProductionId[];
  /** The symbol that was opened to get here. Any others since were last in their bodies, and took its place. */
  readonly opened: SymbolId;
  /** What those bodies forbid to follow. */
  readonly forbidden: Tokens;
  /** Where reading goes on after it. */
  readonly caller?: Place;
}

interface Place {
  readonly frame: Frame;
  readonly production: ProductionId;
  readonly dot: number;
  readonly state: StateId;
}

export interface Thread extends Place {
  /** What the reductions since the last symbol forbid to come next. */
  readonly forbidden: Tokens;
}

/** All that can be the case after some symbols. */
export interface Subset {
  readonly key: string;
  /** By letter, the threads that can read it next. */
  readonly waiting: ReadonlyMap<string, readonly Thread[]>;
  /** The threads at the end of the root. */
  readonly finished: readonly Thread[];
}

const keyOf = ({ frame, production, dot, state }: Place): string => `${frame.id} ${production} ${dot} ${state}`;

export class Unfolding {
  /** The nonterminals that were opened. */
  readonly opened = new Set<SymbolId>();

  private readonly view: ParserView;
  private readonly isOpen: (letter: number) => boolean;
  private readonly meter: Meter;
  private readonly frames = new Map<string, Frame>();

  constructor(view: ParserView, isOpen: (letter: number) => boolean, meter: Meter) {
    this.view = view;
    this.isOpen = isOpen;
    this.meter = meter;
  }

  /** With `only`, just those of the symbol's productions are read, and its own recursion stays a letter. */
  start(symbol: SymbolId, state: StateId, only?: readonly ProductionId[]): Subset {
    const loops = only || !this.isOpen(this.view.letters[symbol]) ? [] : this.leftRecursive(symbol);
    const frame = this.frame({ symbol, state, loops, opened: symbol, forbidden: 0n });
    return this.closure(this.entered(frame, 0n, only));
  }

  symbolOf({ production, dot }: Thread): SymbolId {
    return this.view.grammar.productions[production].body[dot];
  }

  after(threads: readonly Thread[] = []): Subset {
    return this.closure(threads.map((thread) => ({ ...this.past(thread), forbidden: 0n })));
  }

  private past(thread: Thread): Place {
    const { frame, production, dot, state } = thread;
    return { frame, production, dot: dot + 1, state: this.view.next(state, this.symbolOf(thread)) };
  }

  private leftRecursive(symbol: SymbolId): ProductionId[] {
    const { productions, productionsOf } = this.view.grammar;
    return productionsOf[symbol].filter((production) => productions[production].body[0] === symbol);
  }

  private frame(frame: Omit<Frame, 'id'>): Frame {
    const { symbol, state, loops, opened, forbidden, caller } = frame;
    const key = `${symbol} ${state} ${loops.length} ${opened} ${forbidden} ${caller && keyOf(caller)}`;
    return getOrCreate(this.frames, key, () => ({ ...frame, id: this.frames.size }));
  }

  private entered(frame: Frame, forbidden: Tokens, only = this.view.grammar.productionsOf[frame.symbol]): Thread[] {
    if (frame.loops.length > 0) this.opened.add(frame.symbol);
    return only
      .filter((production) => !frame.loops.includes(production))
      .map((production) => ({ frame, production, dot: 0, state: frame.state, forbidden }));
  }

  private closure(threads: readonly Thread[]): Subset {
    const { view } = this;
    const seen = new Set<string>();
    const waiting = new Map<string, Thread[]>();
    const finished: Thread[] = [];
    const stack = [...threads];
    for (let thread = stack.pop(); thread && this.meter.left-- > 0; thread = stack.pop()) {
      if (seen.size === seen.add(`${keyOf(thread)} ${thread.forbidden}`).size) continue;
      const { frame, production, state } = thread;
      const symbol = this.symbolOf(thread);
      if (symbol === undefined) {
        const forbidden = thread.forbidden | view.forbidden(state, production);
        for (const loop of frame.loops)
          stack.push({ frame, production: loop, dot: 1, state: view.next(frame.state, frame.symbol), forbidden });
        const left = { ...(frame.caller ?? thread), forbidden: forbidden | frame.forbidden };
        (frame.caller ? stack : finished).push(left);
        continue;
      }
      if (view.next(state, symbol) === NO_STATE) continue;
      const inner = this.frameFor(thread, symbol);
      if (inner) {
        for (const entered of this.entered(inner, thread.forbidden)) stack.push(entered);
        continue;
      }
      const letter = this.letterFor(symbol, thread.forbidden);
      if (letter !== undefined) getOrCreate(waiting, letter, () => []).push(thread);
    }
    return { key: threads.map(keyOf).sort().join(), waiting, finished };
  }

  /** Nothing for a symbol that stays a letter, as one must that recurses in the middle of its rules. */
  private frameFor(thread: Thread, symbol: SymbolId): Frame | undefined {
    const { view } = this;
    if (isTerminal(view.grammar, symbol) || !(this.isOpen(view.letters[symbol]) || view.isAlias(symbol)))
      return undefined;
    const { frame, production, state } = thread;
    const caller = this.past(thread);
    const isLast = caller.dot === view.grammar.productions[production].body.length && frame.loops.length === 0;
    let isRecursive = false;
    for (let outer: Frame | undefined = frame; outer; outer = outer.caller?.frame)
      isRecursive ||= outer.opened === symbol || outer.symbol === symbol;
    if (isRecursive && !isLast) return undefined;
    this.opened.add(symbol);
    const common = { symbol, state, loops: this.leftRecursive(symbol) };
    if (!isLast) return this.frame({ ...common, opened: symbol, forbidden: 0n, caller });
    const forbidden = frame.forbidden | view.forbidden(caller.state, production);
    return this.frame({ ...common, opened: frame.opened, forbidden, caller: frame.caller });
  }

  /** A symbol that may begin with only some of its tokens is another letter. Nothing if it may begin with none. */
  private letterFor(symbol: SymbolId, forbidden: Tokens): string | undefined {
    const letter = this.view.letters[symbol];
    if (forbidden === 0n) return `${letter}`;
    if (nullable(this.view.grammar)[symbol]) return `${letter} ${forbidden}`;
    const first = this.view.first(symbol);
    if ((first & ~forbidden) === 0n) return undefined;
    return (first & forbidden) === 0n ? `${letter}` : `${letter} ${first & forbidden}`;
  }
}
