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
  expect(rulesText(file)).toBe('all → e ¶ e → e + e | e MINUS e | MINUS e | ( e_1* ) | N ¶ e_1* → e_1* e , | ε');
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
