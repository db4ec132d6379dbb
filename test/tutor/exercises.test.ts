import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { checkAnswer } from '../../src/tutor/exercises/check-answer.ts';
import { makeExercise } from '../../src/tutor/exercises/exercise.ts';
import { budgets, grammarOf, textbookCases } from '../support/grammars.ts';

const make = (text, subject, blanks = 'all') => makeExercise(grammarOf(text), subject, blanks, budgets);
const namesIn = (text) => grammarOf(text).symbols.map(({ name }) => name);
const at = ({ rows, columns }, row, column) => rows.find(({ label }) => label === row).cells[columns.indexOf(column)];

test.each(textbookCases)('$name: a blank takes its own answer and no other of its column', (known) => {
  const subjects = ['ll1', 'slr1'].flatMap((method) => [
    { kind: 'table', method },
    ...Object.keys(known.treeCounts).map((input) => ({ kind: 'trace', method, input })),
  ]);
  const names = namesIn(known.grammar);
  const gist = ({ answer }) => answer.replace(/, ε }/, ' }').replace('{ ε }', '∅').split(' / ').sort().join();
  for (const subject of [{ kind: 'sets' }, { kind: 'items' }, ...subjects]) {
    const { rows, columns } = JSON.parse(JSON.stringify(make(known.grammar, subject)));
    const wrong = [];
    for (const column of columns.keys()) {
      const blanks = rows.map(({ cells }) => cells[column]).filter(({ form }) => form);
      for (const blank of blanks) {
        for (const other of blanks.filter((one) => one === blank || gist(one) !== gist(blank)))
          if (checkAnswer(blank, other.answer, names).correct !== (other === blank))
            wrong.push([blank.answer, other.answer]);
      }
    }
    expect(wrong).toEqual([]);
  }
  const table = make(known.grammar, { kind: 'table', method: 'lalr1' });
  for (const [state, row] of known.tables.lalr1.entries())
    for (const [name, codes] of Object.entries(row))
      expect(checkAnswer(at(table, `${state}`, name), codes.join(), names).correct).toBe(true);
});

const SUMS = 'E -> E + E | E * E | ( E ) | id';
const LISTS = "L -> id L'\nL' -> , id L' | ε";
const LL = { kind: 'table', method: 'll1' };
const SLR = { kind: 'table', method: 'slr1' };

test.each([
  [
    SUMS,
    SLR,
    '7',
    '+',
    ['s4/r1', 'R1, S4', 'shift 4 reduce by E->E+E', 'r(E → E + E); s₄', 's4r1'],
    ['s4', 's4/r12', 's41', 's4/r1/r2', ''],
  ],
  [SUMS, SLR, '0', 'E', ['1', 'g1', 'goto 1'], ['s1', '11']],
  [SUMS, SLR, '0', '+', ['', ' – ', 'error'], ['r1']],
  [SUMS, SLR, '1', '$', ['acc', 'Accept'], ['', 'r1']],
  [LISTS, LL, "L'", '$', ['L′ → ϵ', "L'->epsilon", "L' ->", '3'], ['L -> ε', '2', '']],
  [LISTS, { kind: 'sets' }, "L'", 'FIRST', ['{ ,, ε }', "{ ',', ε }", "eps ','", ',', '{λ, ,}'], ['ε', ', id', '']],
  [
    SUMS,
    { kind: 'sets' },
    'E',
    'FOLLOW',
    ['{+,*,),$}', '$ ) * +', 'EOF/+/*/)', '+*)$', '{+*, )$}'],
    ['+*)', '+ * )', '+ * ) $ ε'],
  ],
  [
    'S -> a B\nB -> S * B | ε',
    { kind: 'items' },
    '2',
    'Closure',
    ['B -> . S * B / B -> . / S -> . a B', 'S→·aB, B→·ε, B→•S*B'],
    ['B -> . S * B / B -> .', 'B -> S . * B / B -> . / S -> . a B', 'S -> a . B / B -> . S * B / B -> . / S -> . a B'],
  ],
  [SUMS, { kind: 'items' }, '1', 'Kernel', ["E' -> E. / E -> E.+E / E -> E.*E"], ["E' -> E.", '']],
  [
    'R -> * R | / R | ε',
    { kind: 'sets' },
    'R',
    'FIRST',
    ['* / ε', '{*/ε}', '/*ε', '*, /, ε', '*///ε'],
    ['* ε', '*, ε'],
  ],
  [
    'S -> ( L ) | L\nL -> L , n | n',
    { kind: 'sets' },
    'L',
    'FOLLOW',
    [') , $', ') $ ,', '),$', '), ,, $'],
    ['), $', ') $'],
  ],
  [LISTS, LL, "L'", '$', ['ε', 'eps'], ['', '()', ',', "L' -> ,", ", id L'"]],
  [LISTS, LL, "L'", ',', [", id L'", ",idL'"], ['ε', "id L'"]],
  ['S -> ( L ) | L\nL -> n', LL, 'S', 'n', ['S -> L'], ['(L)', 'S -> (L)']],
  ['S -> a | 1', LL, 'S', '1', ['S -> 1', '2'], ['1']],
  ['S -> a | a b', LL, 'S', 'a', ['S -> a / S -> a b'], ['a a b', 'S -> a']],
  [LISTS, { kind: 'sets' }, 'L', 'Nullable', ['No', 'false', '-'], ['yes', '', 'maybe']],
  [SUMS, { kind: 'trace', method: 'slr1', input: 'id+id' }, '4', 'Symbols', ['E+', '$ E +'], ['+ E', 'E']],
  [SUMS, { kind: 'trace', method: 'slr1', input: 'id+id' }, '1', 'Action', ['shift', 's3'], ['s2', 'r4']],
])('spellings %#', (text, subject, row, column, right, wrong) => {
  const blank = at(make(text, subject), row, column);
  expect([...right, ...wrong].filter((typed) => checkAnswer(blank, typed, namesIn(text)).correct)).toEqual(right);
});

test('a wrong set is answered with the reason for the member', () => {
  const blank = at(make(SUMS, { kind: 'sets' }), 'E', 'FOLLOW');
  const reason = (typed) => checkAnswer(blank, typed, namesIn(SUMS)).reason;
  for (const typed of ['+ * $', '+*$']) expect(reason(typed)).toMatch(/^“\)” is missing.*E → \( E \)/);
  expect(reason('+*id)$')).toMatch(/^“id” does not belong/);
  expect(reason('+*)$ε')).toMatch(/^“ε” does not belong/);
  expect(reason('+ * ) idd')).toBe('“idd” is not a symbol of the grammar.');
});

test('a set without spaces is cut so that all of it is read, and a whole name stays whole', () => {
  const text = 'S -> a X | bc X\nX -> ab';
  const blank = at(make(text, { kind: 'sets' }), 'S', 'FIRST');
  expect(checkAnswer(blank, 'abc', namesIn(text)).correct).toBe(true);
  expect(checkAnswer(blank, 'ab', namesIn(text)).reason).toMatch(/^“ab” does not belong/);
});

test('only the chosen cells are blank, and a wrong choice is named', () => {
  const { rows } = make(LISTS, { kind: 'sets' }, { columns: ['Nullable'], cells: [['L', 'FOLLOW']] });
  expect(rows.map(({ cells }) => cells.map((cell) => cell.form ?? cell))).toEqual([
    ['yesOrNo', '{ id }', 'set'],
    ['yesOrNo', "{ ',', ε }", '{ $ }'],
  ]);
  expect(make(SUMS, SLR, { rows: [3] }).rows[3].cells[0].answer).toBe('r4');
  expect(make(SUMS, { kind: 'sets' }, { columns: ['FOLOW'] }).error).toContain('Did you mean “FOLLOW”?');
  expect(make(SUMS, { kind: 'items' }, { columns: ['After'] }).error).toContain('No cell');
  expect(make(SUMS, { kind: 'trace', method: 'll1', input: 'id - id' }).error).toContain('“-”');
});

test('the checker is under 3 kB in a browser', () => {
  const entryPoints = ['src/tutor/exercises/check-answer.ts'];
  const { outputFiles } = buildSync({
    entryPoints,
    bundle: true,
    minify: true,
    write: false,
    format: 'esm',
    charset: 'utf8',
  });
  expect(outputFiles[0].contents.length).toBeLessThan(3000);
});
