import { expect, test } from 'vitest';
import { tokenize } from '../../src/parsing/tokenize.ts';
import { problems, read, readFiles, resultOf, rulesText } from './reading.ts';

const COMBINED = String.raw`
grammar Calc;
options { language = Java; }
tokens { INDENT }
@parser::members { String s = "}"; char c = '}'; }
sum[int[] depth] returns [int value] locals [int n] @init { n = 0; }
  : <assoc=right> left=sum '^' rest+=sum[1] # Power
  | {ready()}? OPEN sum { f(); } ')'        # Group
  | NUMBER                                  # Number
  ;
  catch [Exception e] { throw e; }
file : sum EOF ;
OPEN : '(' ;
NUMBER : DIGIT+ ('\'' | [;\]"[])? ;
fragment DIGIT : '0'..'9' ;
SPACE : [ \t]+ -> skip ;
`;

test('a combined ANTLR grammar keeps its rules and loses its code', () => {
  const file = read('Calc.g4', COMBINED);
  expect(rulesText(file)).toBe('file → sum ¶ sum → sum ^ sum | ( sum ) | NUMBER');
  expect(tokenize(file.grammar, 'OPEN NUMBER )').names).toEqual(['(', 'NUMBER', ')']);
  expect(file.unmodelled.map(({ what, where }) => [what, where[0].line])).toEqual([
    ["ANTLR's ordered choice and greedy loops", 6],
    ['Semantic predicates', 8],
  ]);
});

const LEXER =
  "lexer grammar L; COMMA : ',' ; A : [a] ; B : [b] ; C : [c] ; WS : ' ' -> channel(HIDDEN) ; mode M; D : 'd' ;";
const PARSER = "parser grammar P; options { tokenVocab = L; } import Q; s : COMMA ',' t ; u : A ;";
const IMPORTED = 'parser grammar Q; t : ~(COMMA | A) | . u ; u : B ;';

test('a split ANTLR grammar draws on its lexer and imports, and its own rules win', () => {
  const { file } = readFiles({ 'P.g4': PARSER, 'L.g4': LEXER, 'Q.g4': IMPORTED });
  expect(rulesText(file)).toBe('s → , , t ¶ u → A ¶ t → <other> | t_1 u ¶ t_1 → , | A | <other>');
});

test('a missing or broken companion is an error at the line that names it', () => {
  expect(problems(readFiles({ 'P.g4': PARSER, 'Q.g4': IMPORTED }))).toEqual([
    '1:27 error: L.g4 is not beside this file',
  ]);
  expect(problems(readFiles({ 'P.g4': PARSER, 'L.g4': LEXER, 'Q.g4': "t :\n 'x ;" }))).toEqual([
    '1:54 error: Q.g4:2:2: this quote is never closed',
  ]);
});

test('non-greedy loops and an inner EOF are listed as not modelled', () => {
  const file = read('G.g4', "grammar G; s : A*? end ; end : ';' | EOF ;");
  expect(rulesText(file)).toBe('s → A* end ¶ A* → A A* | ε ¶ end → ; | EOF');
  expect(file.unmodelled.map(({ what }) => what.split(' ')[0])).toEqual(["ANTLR's", 'Non-greedy']);
});

test.each([
  ['G.g4', 'grammar G; s : exp ; expr : A ;', '1:16 error: “exp” has no rule'],
  ['G.g4', 'grammar G; s : A\nt : B ;', '2:3 error: unexpected :'],
  ['G.g4', 'grammar G; s : A { ;', '1:18 error: this { is never closed'],
])('%s: %j gives %s', (path, text, expected) => {
  expect(problems(resultOf(path, text))).toEqual([expected]);
});
