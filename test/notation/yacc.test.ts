import { expect, test } from 'vitest';
import { unresolvedCounts } from '../../src/analysis/lr/conflicts.ts';
import { lrTable } from '../../src/analysis/lr/table.ts';
import { readGrammar } from '../../src/notation/read.ts';
import { bison, runBison } from '../support/bison.ts';
import { fileOf, grammarOf, productionTexts } from '../support/grammars.ts';
import { problems } from './reading.ts';

const productions = (text) => productionTexts(grammarOf(text, 'g.y'));

const EVERYTHING = String.raw`%{
/* %} */ const char *s = "%}";
%}
%require "3.2"
%code requires { struct a { int b; }; }
%define api.pure full
%name-prefix="calc_"
%union { int n; }
%token <std::map<int, std::vector<a->b>>> NUM 300 "number" PLUS "+"
%token END 0 _("end of file")
%left "+" '-'
%binary '<'
%precedence NEG
%destructor { free($$); } <*> NUM
%start list
%%
exp[result]: exp[left] "+" exp[right] { f('}'); }
  | exp '-' { g("{"); } exp
  | exp '\x3c' exp
  | '-' exp { /* } */ } %prec NEG
  | "number" {} {}
  | LATE
%token LATE;
list: %empty ; | list exp '\n' | error '\12' ;;
orphan: NUM
%%
int main() { never closed
`;

test('a file with every kind of declaration, action and rule', () => {
  expect(productions(EVERYTHING)).toEqual([
    'exp → exp PLUS exp',
    '$@1 → ε',
    'exp → exp - $@1 exp',
    'exp → exp < exp',
    'exp → - exp',
    '$@2 → ε',
    'exp → NUM $@2',
    'exp → LATE',
    'list → ε',
    'list → list exp \\n',
    'list → error \\n',
  ]);
  expect(fileOf(EVERYTHING, 'g.y').useless).toMatchObject({ unreachable: ['orphan'], droppedProductions: 1 });
});

test.skipIf(!bison)('Bison reads that file the same way', () => {
  const theirs = runBison(EVERYTHING);
  const table = lrTable(grammarOf(EVERYTHING, 'g.y'), 'lalr1');
  expect(table.grammar.productions.slice(1).map(({ body }) => body.length)).toEqual(
    theirs.rules.slice(1).map(({ body }) => body.length),
  );
  expect(table.automaton.states).toHaveLength(theirs.states.length - 1);
  expect(unresolvedCounts(table)).toEqual(theirs.unresolved);
});

test.each([
  [
    'C',
    String.raw`{ if (c == '{' || c == '\'') puts("\"}"); // }
    }`,
  ],
  ['C with a lone apostrophe', "{\n#warning don't\n}"],
  ['C++', `{ auto s = R"x(})")x"; long n = 1'000; } /* ' */`],
  ['Go', "{ s := `}\n\"`; m := map[rune]int{'}': 1} }"],
  ['Java', '{ String s = """\n } " \n"""; }'],
  ['old Yacc', '= { f(); }'],
])('skips an action in %s', (_, action) => {
  expect(productions(`%%\ns: 'a' ${action}\n| 'b'`)).toEqual(['s → a', 's → b']);
});

test('a name, a character and a string with the same text are three symbols', () => {
  expect(productions(`%token a\n%%\ns: a 'a' "a" '$' 's' '\\\\' '\\'' '"' ' '`)).toEqual([
    `s → a 'a' "a" '$' 's' \\ ' " ' '`,
  ]);
});

test('%expect, %expect-rr and %no-default-prec', () => {
  const { declaredConflicts, grammar } = fileOf(
    "%glr-parser\n%expect 1\n%expect_rr 2\n%no-default-prec\n%left '+'\n%%\ne: e '+' e | '+' e %prec '+' %dprec 1 | 'n'",
    'g.y',
  );
  expect(declaredConflicts).toMatchObject([{ shiftReduce: 1, reduceReduce: 2 }]);
  expect(grammar.productions.map(({ level }) => level)).toEqual([undefined, undefined, 0, undefined]);
});

test.each([
  ["s: 'a';", '1:1 error: a rule stands before %%'],
  ['%token ε\n%%\ns: ;', '1:8 error: ε cannot be a name'],
  ['%token A', '1:9 error: this file has no rules'],
  ["%%\ns: 'a' { if (x) { }", '2:8 error: this block of code is never closed'],
  ['%token <a A', '1:8 error: this type tag is never closed'],
  ["%%\ns: 'a", '2:4 error: this quote is never closed'],
  ['%%\ns: exp;', '2:4 error: “exp” is used, but is not a token and has no rules'],
  ["%token s\n%%\ns: 'a';", '3:1 error: “s” is a token, so it cannot have rules'],
  ["%%\ns: 'a' + 'b';", '2:8 error: unexpected + in the rule for “s”'],
  ["%%\ns 'a';", '2:1 error: expected a colon after “s”'],
  ["%%\ns: 'a' %empty;", '2:8 error: %empty stands in an alternative that has symbols'],
  ["%left +\n%%\ns: 'a';", '1:7 error: + cannot stand in %left'],
  ["%frobnicate x { y }\n%%\ns: 'a';", '1:1 warning: the directive %frobnicate is not known, and was skipped'],
])('%j gives %s', (text, expected) => {
  expect(problems(readGrammar({ path: 'g.y', text }))).toEqual([expected]);
});

test.skipIf(!bison)('two ways to escape a string are two tokens, as to Bison', () => {
  const text = String.raw`%token Q "\x41"
%%
s: "\'" | "'" | "A" | Q;`;
  const table = lrTable(grammarOf(text, 'g.y'), 'lalr1');
  const theirs = runBison(text);
  expect([table.automaton.states.length, unresolvedCounts(table)]).toEqual([
    theirs.states.length - 1,
    theirs.unresolved,
  ]);
});
