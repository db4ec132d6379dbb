/** Parsers that run any table, even a wrong one, and try every entry of a cell. */

import type { Action } from '../../analysis/lr/action.ts';
import { getOrCreate } from '../../grammar/collections.ts';
import type { Meter } from '../../grammar/meter.ts';
import { type Grammar, isTerminal, type ProductionId, type SymbolId } from '../../grammar/model.ts';

export type Sentence = readonly SymbolId[];

/** Whether some choice among a table's conflicting entries accepts the input; nothing if that was not found out. */
export type Machine = (tokens: Sentence, meter: Meter) => boolean | undefined;

/** On one input. */
const MAX_MOVES = 2000;

interface Stack {
  readonly top: number;
  readonly below?: Stack;
  /** The stacks one higher, so that equal stacks are one object. */
  readonly above: Map<number, Stack>;
  /** The input positions at which it has been met. */
  readonly seen: Set<number>;
}

const newStack = (top: number, below?: Stack): Stack => ({ top, below, above: new Map(), seen: new Set() });
const push = (below: Stack, top: number): Stack => getOrCreate(below.above, top, () => newStack(top, below));

type Move = readonly [Stack, tokensRead: number] | 'accept';

function explore(grammar: Grammar, start: () => Stack, moves: (stack: Stack, lookahead: SymbolId) => Move[]): Machine {
  return (tokens, meter) => {
    const queue: [Stack, number][] = [[start(), 0]];
    for (const [stack, position] of queue) {
      if (queue.length > MAX_MOVES || meter.left-- <= 0) return undefined;
      for (const move of moves(stack, tokens[position] ?? grammar.end)) {
        if (move === 'accept') return true;
        const next = position + move[1];
        if (!move[0].seen.has(next)) queue.push([move[0], next]);
        move[0].seen.add(next);
      }
    }
    return false;
  };
}

export function lrMachine(
  grammar: Grammar,
  start: number,
  cell: (state: number, symbol: SymbolId) => readonly Action[],
): Machine {
  return explore(
    grammar,
    () => newStack(start),
    (stack, lookahead) =>
      cell(stack.top, lookahead).flatMap((action): Move[] => {
        if (action.kind !== 'reduce') return [action.kind === 'accept' ? 'accept' : [push(stack, action.state), 1]];
        const { head, body } = grammar.productions[action.production];
        const base = body.reduce((rest: Stack | undefined) => rest?.below, stack);
        if (!base) return [];
        return cell(base.top, head).flatMap((to): Move[] => (to.kind === 'shift' ? [[push(base, to.state), 0]] : []));
      }),
  );
}

export function llMachine(
  grammar: Grammar,
  cell: (head: SymbolId, terminal: SymbolId) => readonly ProductionId[],
): Machine {
  return explore(
    grammar,
    () => push(newStack(grammar.end), grammar.start),
    ({ top, below }, lookahead) => {
      if (!below) return lookahead === grammar.end ? ['accept'] : [];
      if (isTerminal(grammar, top)) return top === lookahead ? [[below, 1]] : [];
      return cell(top, lookahead).map((production) => [
        grammar.productions[production].body.reduceRight(push, below),
        0,
      ]);
    },
  );
}
