import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { range } from '../../src/grammar/collections.ts';
import { buildGrammar, draftOf } from '../../src/grammar/draft.ts';
import { REWRITE_NAMES, rewrite, rewriteInTurn, towardsLl1 } from '../../src/rewrite/rewrite.ts';
import { sentencesUpTo } from '../support/brute-force.ts';
import { grammarOf } from '../support/grammars.ts';
import { anyGrammar } from '../support/random-grammars.ts';
import { BUDGETS, linesOf, readBack } from './support.ts';

const rewritten = (text, name) => rewrite(grammarOf(text), name, BUDGETS);

/** The least set that holds the head of every rule that passes the test. */
function headsWhere(rules, passes) {
  const heads = new Set();
  for (const _ of rules) for (const { head, body } of rules) if (passes(body, heads)) heads.add(head);
  return heads;
}

/** Each promised form, spelt out apart from the product's own checks. */
const FORMS = {
  'left-recursion': ({ rules, heads }) => {
    const vanishing = headsWhere(rules, (body, known) => body.every((symbol) => known.has(symbol)));
    const leading = (body) => body.filter((_, at) => body.slice(0, at).every((symbol) => vanishing.has(symbol)));
    const grounded = new Set();
    const isGrounded = ({ body }) => leading(body).every((symbol) => !heads.has(symbol) || grounded.has(symbol));
    for (const _ of heads)
      for (const head of heads) if (rules.filter((rule) => rule.head === head).every(isGrounded)) grounded.add(head);
    return grounded.size === heads.size;
  },
  'left-factor': ({ rules }) =>
    rules.every(
      (rule) => rules.filter(({ head, body }) => head === rule.head && body[0] === rule.body[0]).length === 1,
    ),
  useless: ({ rules, heads, start }) => {
    const productive = headsWhere(rules, (body, known) =>
      body.every((symbol) => known.has(symbol) || !heads.has(symbol)),
    );
    const reached = new Set([start]);
    for (const symbol of reached)
      for (const { head, body } of rules) if (head === symbol) for (const next of body) reached.add(next);
    return [...heads].every((head) => productive.has(head) && reached.has(head));
  },
  epsilon: ({ rules, start }) =>
    rules.every(
      ({ head, body }) => body.length > 0 || (head === start && rules.every((rule) => !rule.body.includes(start))),
    ),
  unit: ({ rules, heads }) => rules.every(({ body }) => body.length !== 1 || !heads.has(body[0])),
  cnf: ({ rules, heads, start }) =>
    rules.every(({ head, body }) => {
      const shape = body.map((symbol) => (symbol === start ? 'S' : heads.has(symbol) ? 'N' : 't')).join('');
      return shape === 'NN' || shape === 't' || (shape === '' && head === start);
    }),
};

/** With the very names that the rewrites would like to invent. */
const TEMPTING = new Map([
  ['a', "S'"],
  ['A', 'S1'],
  ['B', 'T_b'],
  ['c', '->'],
  ['C', "S''"],
]);
const temptingGrammar = anyGrammar.map((grammar) => {
  const rename = (name) => TEMPTING.get(name) ?? name;
  return buildGrammar({
    rules: draftOf(grammar).rules.map(({ head, body }) => ({ head: rename(head), body: body.map(rename) })),
  });
});

const ruleTexts = (rules) => rules.map(({ head, body }) => `${head} → ${body.join(' ')}`);

function replayed(grammar, steps) {
  const rules = new Set(ruleTexts(draftOf(grammar).rules));
  for (const { removed, added } of steps) {
    for (const rule of ruleTexts(removed)) rules.delete(rule);
    for (const rule of ruleTexts(added)) rules.add(rule);
  }
  return rules;
}

test.each(Object.keys(FORMS))('%s keeps the language, reaches its form and lists its steps', (name) => {
  fc.assert(
    fc.property(fc.oneof(anyGrammar, temptingGrammar), (grammar) => {
      const result = rewrite(grammar, name, { ...BUDGETS, rewriteProductions: 100 });
      fc.pre(result.cause !== 'too-large');
      if (result.outcome === 'refused') return void expect(sentencesUpTo(grammar, 5).size).toBe(0);
      const printed = readBack(result.grammar);
      const { rules, start } = draftOf(printed);
      expect(sentencesUpTo(printed, 4)).toEqual(sentencesUpTo(grammar, 4));
      expect(FORMS[name]({ rules, start, heads: new Set(rules.map(({ head }) => head)) })).toBe(true);
      expect(replayed(grammar, result.steps ?? [])).toEqual(new Set(ruleTexts(rules)));
    }),
    { numRuns: 200 },
  );
});

test.each([
  ['left-recursion', 'E -> E + T | T\nT -> id', ["E -> T E'", "E' -> + T E' | ε", 'T -> id']],
  [
    'left-recursion',
    'S -> A a | b\nA -> A c | S d | ε',
    ['S -> A a | b', "A -> b d A' | A'", "A' -> c A' | a d A' | ε"],
  ],
  ['left-recursion', 'S -> N S a | b\nN -> n | ε', ["S -> N S a S' | b S'", "S' -> a S' | ε", 'N -> n']],
  ['left-factor', 'S -> i E t S | i E t S e S | a', ["S -> i E t S S' | a", "S' -> e S | ε"]],
  ['useless', '%left a\nS -> A B | a\nA -> b\nB -> B', ['%left a', 'S -> a']],
  ['epsilon', 'S -> a S b | ε', ["S' -> S | ε", 'S -> a S b | a b']],
  ['unit', 'E -> E + T | T\nT -> ( E ) | id', ['E -> E + T | ( E ) | id', 'T -> ( E ) | id']],
  ['cnf', 'S -> a b c', ['S -> T_a S1', 'S1 -> T_b T_c', 'T_a -> a', 'T_b -> b', 'T_c -> c']],
])('%s of %j', (name, text, lines) => {
  expect(linesOf(rewritten(text, name).grammar)).toEqual(lines);
});

test.each(REWRITE_NAMES)('%s reports an empty language', (name) => {
  const reason = expect.stringContaining('empty');
  expect(rewritten('S -> S x | S y', name)).toMatchObject({ cause: 'empty-language', reason });
});

test.each(Object.keys(FORMS))('%s keeps the four sentences of a doubly optional symbol', (name) => {
  const { grammar } = rewritten('S -> P P | Q\nP -> x | ε\nQ -> y', name);
  expect(sentencesUpTo(grammar, 5)).toEqual(new Set(['', 'x', 'x x', 'y']));
});

describe('where the output would explode', () => {
  const lines = (count, line) => range(0, count).map(line).join('\n');
  const optional = `S -> ${lines(40, (n) => `A${n}`).replaceAll('\n', ' ')}\n${lines(40, (n) => `A${n} -> a${n} | ε`)}`;
  const ring = lines(200, (n) => `A${n} -> A${(n + 1) % 200} | a${n} A${(n + 1) % 200} | b`);
  test.each([
    ['epsilon', optional],
    ['left-recursion', `A0 -> A40 x | y\n${lines(40, (n) => `A${n + 1} -> A${n} a | A${n} b`)}`],
    ['unit', ring],
    ['cnf', ring],
  ])('%s stops and names the setting', (name, text) => {
    expect(rewritten(text, name)).toMatchObject({
      cause: 'too-large',
      reason: expect.stringContaining('rewriteProductions'),
    });
  });

  test('Chomsky normal form stays polynomial where removing ε-rules alone does not', () => {
    expect(rewritten(optional, 'cnf').grammar.productions.length).toBeLessThan(2 * 40 * 40);
  });
});

test('says whether removing left recursion and factoring reach LL(1)', () => {
  const conflictsLeft = (text) => towardsLl1(grammarOf(text), BUDGETS).conflicts.length;
  expect(conflictsLeft('E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id | id ( E )')).toBe(0);
  expect(conflictsLeft('S -> i S | i S e S | a')).toBe(1);
  expect(towardsLl1(grammarOf('S -> A | B\nA -> a b\nB -> a c'), BUDGETS)).toMatchObject({
    outcome: 'unchanged',
    conflicts: [{}],
  });
});

test('rewrites follow one another', () => {
  const { grammar } = rewriteInTurn(
    grammarOf('E -> E + E | id'),
    ['unambiguous', 'useless', 'left-recursion'],
    BUDGETS,
  );
  expect(linesOf(grammar)).toEqual(["E -> T E'", "E' -> + T E' | ε", 'T -> id']);
});
