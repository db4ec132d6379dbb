/** Selectors and inner end markers are ours: users' work, rewrites and comparisons must not depend on them. */
import { describe, expect, test } from 'vitest';
import { lrTable } from '../src/analysis/lr/table.ts';
import { analyze, compare, parse, read, rewrite } from '../src/index.ts';
import { comparisonOf } from '../src/report/comparison.ts';
import { REWRITE_NAMES } from '../src/rewrite/rewrite.ts';
import { validItems } from '../src/tutor/worked/viable-prefixes.ts';
import { budgets, grammarOf, textOf } from './support/grammars.ts';
import { mark } from './tutor/written.ts';

const TWO = "%start a b\n%%\na: 'x';\nb: 'y';";
const yacc = (text) => read(text, { path: 'm.y' });
const antlr = (rules) => read(`grammar G; ${rules} WS: ' ' -> skip;`, { path: 'G.g4' });

describe('written symbols get no selector', () => {
  const grammar = grammarOf(TWO, 'm.y');

  test.each([
    ['FIRST(a) = {x}\nFIRST(b) = {y}', 0],
    ["FOLLOW(a) = {$}\nFOLLOW('b') = {$}", 0],
    ["FIRST(a) = {'x'}\nFIRST(b) = {x}", 2],
    ['a => x', 0],
    ['b => y (by b -> y)', 0],
    ['$entry => b: b => b: y', 0],
    ['a => y', 1],
    ['S -> x | y', 0],
    ['S -> x', 1],
  ])('%j has %i mistakes', (work, mistakeCount) =>
    expect(mark(grammar, work)).toMatchObject({ verdict: mistakeCount ? 'wrong' : 'correct', mistakeCount }),
  );

  test.each([
    ['', '', true],
    ['$entry', '$entry', true],
    ['b', 'b: b', true],
    ['a: y', 'a: y', false],
  ])('the prefix %j', (written, read, isViable) => {
    const found = validItems(lrTable(grammar, 'lr0'), written);
    expect([textOf(grammar, found.prefix), found.isViable]).toEqual([read, isViable]);
  });
});

describe('a rewrite reads back with the same sentences', () => {
  const words = (length) =>
    length === 0 ? [''] : ['', ...words(length - 1).flatMap((w) => [`x${w}`, `y${w}`, `z${w}`])];
  const CASES = [
    [yacc(TWO), /^[xy]$/],
    [yacc("%start a b\n%%\na: a 'x' | %empty;\nb: 'y' 'y' | 'y' 'z' | c;\nc: 'x';\nd: 'z';"), /^(x*|yy|yz)$/],
    [yacc("%start a b\n%left 'y'\n%%\na: a 'y' a | 'x';\nb: a 'z' | a;"), /^x(yx)*z?$/],
    [yacc("%start a b\n%%\na: 'x' t;\nb: 'y';\nt: 'z' | YYEOF;"), /^(xz?|y)$/],
    [antlr("a: e ('z' | EOF) EOF; b: 'z'* EOF; e: e 'y' e | 'x';"), /^(x(yx)*z?|z*)$/],
    [antlr("s: 'x' ~('x' | '|' | '#' | '//') .*? EOF; Y: 'y'; Z: 'z';"), /^x[yz].*$/],
    [antlr("s: ~'x' . '.'? EOF; Y: 'y'; Z: 'z';"), /^[yz].$/],
    [antlr("s: l+ EOF; l: 'x' ('y' | EOF);"), /^(xy)*xy?$/],
    [antlr("s: 'x' C? 'y' EOF; C: 'z' -> skip;"), /^xy$/, (word) => word.replaceAll('z', ' C ')],
  ];
  test.each([...REWRITE_NAMES.map((name) => [[name]]), [['epsilon', 'unit', 'left-factor']]])('%j', (steps) => {
    for (const [original, language, spell = String] of CASES) {
      const { grammar } = rewrite(original, steps);
      const accepted = words(4).filter((word) => parse(grammar, spell(word)).accepted);
      expect(accepted, grammar.text).toEqual(words(4).filter((word) => language.test(word)));
    }
  });

  test('entries stay apart where they can, and a note says where they cannot', () => {
    const [kept, joined] = ['left-factor', 'cnf'].map((step) => rewrite(CASES[1][0], [step]));
    expect(analyze(kept.grammar).entries).toEqual(['a', 'b']);
    expect(joined.steps[0]).toMatch(/^Join the entry rules/);
  });

  test.each(REWRITE_NAMES)('%s says that it writes out an inner end marker', (step) => {
    const { outcome, steps } = rewrite(yacc("%%\ns: 'a' t;\nt: ';' | YYEOF;"), [step]);
    expect([outcome, steps.filter((note) => note.includes('end of the input')).length]).toEqual(['rewritten', 1]);
  });

  test('precedence survives that', () => {
    const { grammar } = rewrite(yacc("%nonassoc '<'\n%%\ns: e t;\ne: e '<' e | 'n';\nt: ';' | YYEOF;"), ['useless']);
    expect(['n<n', 'n<n<n'].map((input) => parse(grammar, input).resolved.outcome)).toEqual(['accepted', 'rejected']);
  });
});

test('languages are compared as the union of their entries', () => {
  const both = antlr("a: 'x' EOF; b: 'y' EOF;");
  expect(compare(both, antlr("a: 'x' EOF;")).language).toMatchObject({ onlyLeft: [['y']], onlyRight: [] });
  for (const same of ["c: 'x' EOF; d: 'y' EOF;", "s: ('x' | 'y') EOF;"])
    expect(compare(both, antlr(same)).language.verdict).toBe('same');
  const sides = [grammarOf(TWO, 'm.y'), grammarOf('S -> x | y')].map((grammar) => ({ title: '', grammar }));
  const { language, inputs } = comparisonOf(...sides, [['a:', 'x']], budgets);
  expect([language.verdict, inputs[0].costs[1].reductions]).toEqual(['same', 1]);
});

test('the JSON names the entry of each shortest sentence', () => {
  expect(analyze(yacc(TWO))).toMatchObject({ shortestSentences: [['x'], ['y']], shortestSentenceEntries: ['a', 'b'] });
});
