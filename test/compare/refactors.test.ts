import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ownTable } from '../../src/analysis/lr/table.ts';
import { align } from '../../src/compare/changes/align.ts';
import { grammarChange } from '../../src/compare/changes/change.ts';
import { proveRefactoring } from '../../src/compare/proof/refactoring.ts';
import { buildGrammar, draftOf } from '../../src/grammar/draft.ts';
import { symbolsByName } from '../../src/grammar/lookup.ts';
import { printGrammar } from '../../src/notation/native/print.ts';
import { runLr } from '../../src/parsing/lr-run.ts';
import { QUICK_RUN, runParser } from '../../src/parsing/parser.ts';
import { diffJson } from '../../src/report/changes/json.ts';
import { plainText } from '../../src/report/changes/review.ts';
import { reviewOf } from '../../src/report/changes/summary.ts';
import { sentencesUpTo } from '../support/brute-force.ts';
import { budgets, corpusFolder, fileOf, hasCorpus } from '../support/grammars.ts';
import { grammarWithPrecedence, reducedGrammar } from '../support/random-grammars.ts';
import { REFACTORS, SLIPS, someOf } from '../support/refactors.ts';

function diff(before, after, path = 'g.y') {
  const changed = { path, change: grammarChange(fileOf(before, path), fileOf(after, path), budgets) };
  const { headline, notes } = reviewOf(changed);
  return { ...diffJson([changed]).grammars[0], headline, notes: notes.map(plainText).join(' ') };
}

describe('in a large grammar with conflicts', () => {
  const keywords = Array.from({ length: 100 }, (_, index) => index);
  /** The dangling else and `e '?' e` are left to the default. */
  const around = (rules) => `%token N IF ELSE ID ${keywords.map((index) => `K${index}`).join(' ')}
%left '+'
%left '*'
%%
s: own | IF e s | IF e s ELSE s | ${keywords.map((index) => `r${index}`).join(' | ')};
${keywords.map((index) => `r${index}: K${index} e s | K${index} '{' s s '}';`).join('\n')}
e: e '+' e | e '*' e | e '?' e | '(' e ')' | N;
${rules}`;

  test.each([
    ['a mid-rule action added', "own: N ';';", "own: {} N ';';", []],
    ['a mid-rule action moved', "own: ID {} '=' e ';';", "own: ID '=' {} e ';';", []],
    ['a mid-rule action removed', "own: ID '=' e ';' {} s;", "own: ID '=' e ';' s;", []],
    ['a rule inlined', "own: ID value ';'; value: '=' e | ':' s;", "own: ID '=' e ';' | ID ':' s ';';", ['value']],
    ['a rule extracted', "own: ID ':' s | N ':' s;", "own: label s; label: ID ':' | N ':';", ['label']],
    [
      'a rule in place of its body',
      "own: ID '[' e ']' ';' | N index ';'; index: '[' e ']';",
      "own: ID index ';' | N index ';'; index: '[' e ']';",
      ['index'],
    ],
    [
      'equal rules merged',
      "own: ID p ';' | N q ';'; p: '[' p ']' | e; q: '[' q ']' | e;",
      "own: ID p ';' | N p ';'; p: '[' p ']' | e;",
      ['q', 'p'],
    ],
    ['a list turned', "own: '[' list ']'; list: e | e ',' list;", "own: '[' list ']'; list: e | list ',' e;", ['list']],
    [
      'a list without commas turned',
      "own: '[' list ']'; list: | s list;",
      "own: '[' list ']'; list: | list s;",
      ['list'],
    ],
    ['a redundant alternative', "own: ID e ';';", "own: ID e ';' | ID N ';';", ['e']],
    [
      'a redundant option',
      "own: '[' list ']'; list: | list s;",
      "own: '[' opt ']'; opt: | list; list: | list s;",
      ['opt', 'list'],
    ],
    ['rules reordered', "own: p | q; p: ID ';'; q: N ';';", "q: N ';'; own: q | p; p: ID ';';", []],
  ])('%s is proved the same, both ways', (_, before, after, reshaped) => {
    for (const [old, now] of [
      [before, after],
      [after, before],
    ]) {
      const { language } = diff(around(old), around(now));
      expect(language.verdict).toBe('same');
      expect(reshaped).toEqual(expect.arrayContaining(language.reshaped));
      expect(language.trees === 'same').toBe(language.reshaped.length === 0);
    }
  });

  test('a renamed token is a rename', () => {
    const text = around("own: ID ';';");
    expect(diff(text, text.replaceAll('ELSE', 'OTHERWISE'))).toMatchObject({
      renamed: [{ before: 'ELSE', after: 'OTHERWISE' }],
      tokens: { added: [], removed: [] },
      conflicts: { added: [], removed: [] },
      language: { verdict: 'same', trees: 'same' },
    });
  });

  test('a token that is replaced by one that was declared all along is no rename', () => {
    const { renamed, language } = diff('%token A B\n%%\ns: A;', '%token A B\n%%\ns: B;');
    expect([renamed, language.lost, language.gained]).toEqual([[], [['A']], [['B']]]);
  });

  test('a mid-rule action that takes a sentence from the parser is not the same', () => {
    const { language } = diff(around("own: ID ';' | ID ':';"), around("own: {} ID ';' | ID ':';"));
    expect(language.lost).toEqual([['ID', ';']]);
  });
});

describe('a refactor keeps a conflict', () => {
  const IFS = "%token IF ELSE\n%%\ns: IF '(' 'e' ')' s | IF '(' 'e' ')' s ELSE s | 'x';";

  test.each([
    ['a mid-rule action', IFS.replace('ELSE s', 'ELSE {a();} s')],
    ['an extracted condition', `${IFS.replaceAll("'(' 'e' ')'", 'c')} c: '(' 'e' ')';`],
    ['an extracted else', "%token IF ELSE\n%%\ns: IF '(' 'e' ')' s rest | 'x'; rest: | ELSE s;"],
  ])('%s', (_, after) => {
    expect(diff(IFS, after)).toMatchObject({ conflicts: { added: [], removed: [] }, language: { verdict: 'same' } });
  });

  test('but one that goes in one place does not excuse one that comes in another', () => {
    const { added, removed } = diff(IFS, IFS.replaceAll("IF '(' 'e' ')'", "'w'")).conflicts;
    expect([added.length, removed.length]).toEqual([1, 1]);
  });
});

test('a new start symbol is no rename, and a rule around the old one no regrouping', () => {
  const rules = "%%\ns: 'a' | 'b'; t: 'a';";
  expect(diff(rules, `%start t\n${rules}`).renamed).toEqual([]);
  expect(diff("%%\ns: 'a' 'b';", "%%\ntop: s; s: 'a' 'b';").language.trees).toBe('reshaped');
});

describe('the review says what becomes of the trees', () => {
  test('kept', () => {
    expect(diff("%%\ns: 'a' 'b';", "%%\ns: 'a' {} 'b';").headline).toBe(
      'The parser accepts the same sentences and builds the same trees.',
    );
  });

  test('kept but for the nodes of a rule', () => {
    const { headline, notes } = diff("%%\ns: 'a' 'b' 'c';", "%%\ns: 'a' rest; rest: 'b' 'c';");
    expect(headline).toBe(
      'The parser accepts the same sentences, and builds the same trees but for the nodes of 1 rule.',
    );
    expect(notes).toContain('Only the nodes of “rest” may come, go or nest otherwise.');
  });

  test('not kept', () => {
    const { language, regrouped } = diff("%%\ns: 'n' | 'n' '-' s;", "%%\ns: 'n' | s '-' 'n';");
    expect([language.verdict, language.trees, regrouped.length]).toEqual(['same', 'different', 1]);
  });
});

describe('no run of the parsers refutes a proof', () => {
  const strings = [[]];
  for (const string of strings)
    if (string.length < 6) strings.push(...['a', 'b', 'c'].map((token) => [...string, token]));

  /** Every pair of versions in which the proof is found. */
  function forEachProof(grammars, parser, check) {
    const edits = fc.oneof(someOf(REFACTORS), someOf({ ...REFACTORS, ...SLIPS }));
    const runs = Number(process.env.FC_RUNS ?? 200);
    let proved = 0;
    fc.assert(
      fc.property(grammars, edits, edits, (grammar, first, second) => {
        const draft = { ...draftOf(grammar), start: 'S', parser };
        const rules = first(draft.rules);
        const pair = [rules, second(rules)].map((one) => buildGrammar({ ...draft, rules: one }));
        const alignment = align(pair.map((one) => ({ grammar: one, helpers: [] })));
        for (const isThorough of [false, true]) {
          const proof = proveRefactoring(alignment, { left: 100_000 }, isThorough);
          if (proof) check(alignment, proof, pair.map(printGrammar).join('\n'));
          if (proof && isThorough) proved++;
        }
      }),
      { numRuns: runs },
    );
    expect(proved).toBeGreaterThan(runs / 4);
  }

  test.each(['lalr1', 'ielr1'])('of %s parsers, in sentences or in the nodes that it calls kept', (parser) => {
    forEachProof(
      fc.oneof(reducedGrammar, grammarWithPrecedence),
      parser,
      ({ grammars, symbols }, { reshaped }, texts) => {
        const asOld = (side, symbol) => (side === 0 ? symbol : symbols[1][symbol]);
        const loose = new Set(reshaped.flatMap((set, side) => [...set].map((symbol) => asOld(side, symbol))));
        const shape = (side, { symbol, children = [] }) => {
          const parts = children.flatMap((child) => shape(side, child));
          return loose.has(asOld(side, symbol)) ? parts : [[asOld(side, symbol), ...parts]];
        };
        const [old, now] = grammars.map((grammar, side) =>
          strings.flatMap((names) => {
            const tokens = names.map((name) => symbolsByName(grammar).get(name));
            const tree = tokens.every((token) => token < grammar.end) && runLr(ownTable(grammar), tokens).tree;
            return tree ? `${names.join('')} ${JSON.stringify(shape(side, tree))}` : [];
          }),
        );
        expect(now, texts).toEqual(old);
      },
    );
  });

  test('of general parsers with precedence', () => {
    forEachProof(grammarWithPrecedence, 'general', ({ grammars }, _, texts) => {
      const [old, now] = grammars.map((grammar) =>
        strings.slice(0, 121).filter((names) => {
          const tokens = names.map((name) => symbolsByName(grammar).get(name));
          return tokens.every((token) => token < grammar.end) && runParser(grammar, tokens, QUICK_RUN).tree;
        }),
      );
      expect(now, texts).toEqual(old);
    });
  });

  test('of specifications', () => {
    forEachProof(reducedGrammar, 'general', ({ grammars }, _, texts) => {
      expect(sentencesUpTo(grammars[1], 4), texts).toEqual(sentencesUpTo(grammars[0], 4));
    });
  });
});

describe.skipIf(!hasCorpus)('real grammars', () => {
  test.each([
    ['jq.y', 'Import Imports', 'Imports Import'],
    ['php.y', 'class_statement_list class_statement', 'class_statement class_statement_list'],
    ['php.y', "non_empty_array_pair_list ',' possible_array_pair", "possible_array_pair ',' non_empty_array_pair_list"],
  ])('a list of %s that is turned is seen to regroup', (name, from, to) => {
    const text = readFileSync(corpusFolder + name, 'utf8');
    expect(diff(text, text.replace(from, to)).language).toMatchObject({ verdict: 'same', trees: 'different' });
  });

  test('an operator rule extracted is proved the same', () => {
    const text = readFileSync(`${corpusFolder}postgres.y`, 'utf8');
    const edited = `${text.replace('a_expr: a_expr ISNULL ;', 'a_expr: null_test ;')}\nnull_test: a_expr ISNULL ;`;
    expect(diff(text, edited).language).toMatchObject({ verdict: 'same', reshaped: ['null_test'] });
  });
});
