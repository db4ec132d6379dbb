import { expect } from 'vitest';
import { actionCode } from '../../src/analysis/lr/action.ts';
import { successor } from '../../src/analysis/lr/automaton.ts';
import { actionsAt, resolvedActionAt } from '../../src/analysis/lr/table.ts';
import { unflatten } from '../../src/parsing/tree.ts';
import { checkedYield } from '../support/brute-force.ts';

/** The input of a tree, which must be that of a sentence: no token follows a `$`. */
export function sentenceOf(grammar, flat) {
  const tree = unflatten(grammar, flat);
  const tokens = checkedYield(grammar, tree);
  const input = tokens.filter((token) => token !== grammar.end);
  if (tree.symbol !== grammar.start || input.some((token, index) => token > grammar.end || token !== tokens[index]))
    throw new Error('Not a sentence.');
  return input;
}

/** The parse of a tree as `state token action`, worked out without the product's own checker. */
export function parseOf(table, flat) {
  const { grammar, automaton } = table;
  const tokens = sentenceOf(grammar, flat);
  const moves = [];
  let position = 0;
  const record = (state, code) => {
    const token = tokens[position] ?? grammar.end;
    if (!actionsAt(table, state, token).map(actionCode).includes(code)) throw new Error(`${code} is not in the table.`);
    moves.push(`${state} ${token} ${code}`);
  };
  const walk = (from, { symbol, production, children }) => {
    const to = successor(automaton, from, symbol);
    if (children) record(children.reduce(walk, from), `r${production}`);
    else {
      record(from, `s${to}`);
      position++;
    }
    return to;
  };
  record(walk(0, unflatten(grammar, flat)), 'acc');
  return moves;
}

export function isResolved(table, move) {
  const [state, token, code] = move.split(' ');
  const action = resolvedActionAt(table, Number(state), Number(token));
  return action !== undefined && actionCode(action) === code;
}

function expectTrueExample(table, { tree, step, state, terminal, action, position, reach }) {
  const moves = parseOf(table, tree);
  const tokens = sentenceOf(table.grammar, tree);
  const isReached = moves.slice(0, step).every((move) => isResolved(table, move));
  expect([moves[step], tokens[position] ?? table.grammar.end, reach === 'resolved']).toEqual([
    `${state} ${terminal} ${actionCode(action)}`,
    terminal,
    isReached,
  ]);
}

export function expectTrueExplanation(table, { conflict, kind, examples, path, reached = [] }) {
  expect(path.reduce((state, symbol) => successor(table.automaton, state, symbol), 0)).toBe(conflict.state);
  for (const example of [...examples, ...reached]) expectTrueExample(table, example);
  if (kind === 'method' || (kind !== 'ambiguity' && examples.length === 0)) return;
  const [left, right] = examples.map(({ tree }) => parseOf(table, tree));
  const step = left.findIndex((move, index) => move !== right[index]);
  const competing = conflict.actions.map((action) => `${conflict.state} ${conflict.terminal} ${actionCode(action)}`);
  expect(competing).toEqual(expect.arrayContaining([left[step], right[step]]));
  expect(examples.map((example) => example.step)).toEqual([step, step]);
  if (kind === 'ambiguity')
    expect(sentenceOf(table.grammar, examples[0].tree)).toEqual(sentenceOf(table.grammar, examples[1].tree));
}
