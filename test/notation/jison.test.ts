import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { unresolvedCounts } from '../../src/analysis/lr/conflicts.ts';
import { lrTable } from '../../src/analysis/lr/table.ts';
import { problems, read, resultOf, rulesText } from './reading.ts';

const JISON = String.raw`
%lex
%%
"{" return '{'
\s+ /* skip */
/lex
%left '+' MINUS
%right NEG
%options flex
%start all
%ebnf
%%
e : e "+" e { $$ = $1.replace(/[}'"]/g, '}'); }
  | e[left] 'MINUS' e -> $left - $3
  | MINUS e %prec NEG {{ return ${'`}`'}; }}
  | '(' (e ',')* ')' %{ } %}
  | N
  ;
all : e EOF ;
%%
function never( {
`;

test('a Jison grammar keeps its rules and precedence, and loses its lexer and code', () => {
  const file = read('g.jison', JISON);
  expect(rulesText(file)).toBe(
    'all → e ¶ e → e + e | e MINUS e | MINUS e | ( e_repetition0 ) | N ¶ e_repetition0 → ε | e_repetition0 e ,',
  );
  expect(unresolvedCounts(lrTable(file.grammar, 'lalr1'))).toEqual({ shiftReduce: 0, reduceReduce: 0 });
  expect(file.grammar.productions.slice(1, 4).map(({ level }) => level)).toEqual([0, 0, 1]);
  expect(rulesText(read('g.y', JISON))).toBe(rulesText(file));
});

test('a Jison rule has the precedence of its first token that has one', () => {
  const { grammar } = read('g.jison', '%left A\n%left B\n%%\ne : e A e B e C | N ;');
  expect(grammar.productions[1].level).toBe(0);
});

test.each([
  ['g.jison', '%start x\n%%\ns : A ;', '1:8 error: the start symbol “x” has no rule'],
  ['g.jison', '%lex\n%%\na return 1', '1:1 error: this %lex is never closed'],
])('%s: %j gives %s', (path, text, expected) => {
  expect(problems(resultOf(path, text))).toEqual([expected]);
});

const fromCases = (name: string): string => readFileSync(new URL(`../cases/parser/${name}`, import.meta.url), 'utf8');

test.each([
  [
    'two-options.jison',
    'decl → decl_option0 CLASS ID | decl_option1 FUNCTION ID ¶ decl_option0 → ε | EXPORT ¶ decl_option1 → ε | EXPORT',
    [
      '3:26 warning: Jison cannot tell decl_option0 → ε from decl_option1 → ε by the next token',
      '3:26 warning: Jison cannot tell decl_option0 → EXPORT from decl_option1 → EXPORT by the next token',
    ],
  ],
  [
    'precedence.jison',
    's → IF THEN s | IF THEN s ELSE s | X',
    ['1:1 warning: Jison passes over “%precedence” and the rest of its line, here and in 1 more place'],
  ],
  ['no-ebnf.jison', 's → A B', ['2:5 warning: Jison passes over “*”']],
])('%s is read as Jison reads it', (name, rules, warnings) => {
  const result = resultOf(name, fromCases(name));
  expect([rulesText(result.file), problems(result)]).toEqual([rules, warnings]);
});

test('%precedence leaves the conflict that Jison reports', () => {
  const { grammar } = read('g.jison', fromCases('precedence.jison'));
  expect(unresolvedCounts(lrTable(grammar, 'lalr1'))).toEqual({ shiftReduce: 1, reduceReduce: 0 });
});

test.each([
  ['%define api.value.type variant\n%%\ns: A ;', '1:1', '“%define” and the rest of its line'],
  ['%parser-type lr\n%%\ns: A ;', '1:1', '“%parser-type” and the rest of its line'],
  ['%options flex\n%%\ns: A ;', '1:10', 'the option “flex”'],
  ['%%\ns: %empty\n| A ;', '2:4', '“%empty”'],
  ['%%\ns: A 12 ;', '2:6', '“12”'],
  ['%%\ns: A %prec B ;', '2:12', 'this %prec, because “B” has no precedence'],
  ['%left A\n%right A\n%%\ns: A ;', '1:7', 'this precedence of “A”, which has a later one'],
  ['%start t\n%start s\n%%\ns: A ;', '1:1', 'this %start, and goes by the last'],
])('%j has a warning at %s', (text, place, what) => {
  expect(problems(resultOf('g.jison', text))).toEqual([`${place} warning: Jison passes over ${what}`]);
});

test.each([
  ['%options noDefaultResolve\n%%\ns: A ;', 'noDefaultResolve'],
  ['%ebnf\n%%\ns: t?[t] ; t: A ;', 'names like a symbol'],
  ['%ebnf\n%%\ns: A () B ;', 'Empty brackets'],
  ["%%\ns: A ' ' B ;", 'spare spaces'],
  ['%left EOF\n%%\ns: A EOF ;', 'precedence of the EOF'],
])('%j says what is not modelled', (text, what) => {
  expect(read('g.jison', text).unmodelled).toMatchObject([{ what: expect.stringContaining(what) }]);
});

test('the words of a directive of a fork join no level', () => {
  const { grammar } = read('g.jison', '%left A\n%union {\n  int x;\n}\n%token B\n%%\n_s: A B ;');
  expect(grammar.precedence.map(({ names }) => names)).toEqual([['A']]);
});

test('the setting repetition still turns the helpers round', () => {
  const file = read('g.jison', '%ebnf\n%%\ns: A* ;', 'repetition: right');
  expect(rulesText(file)).toBe('s → s_repetition0 ¶ s_repetition0 → ε | A s_repetition0');
});
