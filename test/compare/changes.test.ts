import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isInClass } from '../../src/analysis/classes.ts';
import { lrTable, METHODS } from '../../src/analysis/lr/table.ts';
import { grammarChange } from '../../src/compare/changes/change.ts';
import { buildGrammar, draftOf } from '../../src/grammar/draft.ts';
import { symbolsByName } from '../../src/grammar/lookup.ts';
import { usefulness } from '../../src/grammar/usefulness.ts';
import { runLr } from '../../src/parsing/lr-run.ts';
import { diffJson } from '../../src/report/changes/json.ts';
import { plainText } from '../../src/report/changes/review.ts';
import { reviewOf } from '../../src/report/changes/summary.ts';
import { diffSchema } from '../../src/report/diff-schema.ts';
import { bison, parseOnTables, runBison, toYacc } from '../support/bison.ts';
import { budgets, corpusFolder, fileOf, hasCorpus, spaced } from '../support/grammars.ts';
import { grammarWithPrecedence } from '../support/random-grammars.ts';

function compare(before, after, limits = { ...budgets, compareSteps: 40_000 }) {
  const changed = { path: 'g', change: grammarChange(before, after, limits) };
  const { headline, sections } = reviewOf(changed);
  const entries = (topic) => sections.find((section) => section.topic === topic)?.entries ?? [];
  return {
    ...diffSchema.parse(diffJson([changed])).grammars[0],
    headline,
    newConflicts: entries('new-conflicts').map(({ lead }) => plainText(lead)),
    edits: entries('edits').map(({ lead }) => plainText(lead)),
    groupings: entries('regrouped').map(({ rows }) => rows.map(([, text]) => plainText(text))),
  };
}

const diff = (before, after, path?) => compare(fileOf(before, path), fileOf(after, path));
const leaves = (tree) => (tree.children ? tree.children.flatMap(leaves) : [tree.symbol]);

const SUMS = 'E -> E + E | E * E | ( E ) | n';
const LAYERS = 'E -> E + T | T\nT -> T * F | F\nF -> ( E ) | n';

describe('a rule that the parser never reduces by', () => {
  const IFS = 'S -> i S e S | a';
  const WRONG_ORDER = `%precedence e\n%precedence i\n${IFS} | i S`;

  test('is named by the edit that makes it so, and by no later one', () => {
    expect(diff(IFS, WRONG_ORDER)).toMatchObject({
      neverReduced: ['S → i S e S'],
      headline: expect.stringContaining('leaves 1 rule unusable'),
    });
    expect(diff(WRONG_ORDER, `${WRONG_ORDER} | b`).neverReduced).toBeUndefined();
    expect(diff(WRONG_ORDER, IFS).neverReduced).toBeUndefined();
  });

  test('is not claimed of a GLR parser, which takes both ways', () => {
    const rules = "%%\ns: a | 'y' b; a: 'x'; b: 'x';";
    const edited = (head) => diff(head + rules, head + rules.replace("'y' ", ''), 'g.y').neverReduced;
    expect([edited(''), edited('%glr-parser\n')]).toEqual([['b → x'], undefined]);
  });
});

describe('precedence alone', () => {
  test('a swap regroups and keeps the sentences', () => {
    const result = diff(`%left +\n%left *\n${SUMS}`, `%left *\n%left +\n${SUMS}`);
    expect(result.groupings).toContainEqual(['n + (n * n)', '(n + n) * n']);
    expect(result.language.verdict).toBe('same');
    expect(result.conflicts).toEqual({ added: [], removed: [] });
    expect(result.productions).toEqual({ added: [], removed: [] });
  });

  test('a swap is not blamed for the sentences that another edit loses or gains', () => {
    const { language } = diff(
      `%left +\n%left *\n%left <\n${SUMS} | E < E`,
      `%left *\n%left +\n%nonassoc <\n${SUMS} | E < E | - E`,
    );
    expect([spaced(language.lost), spaced(language.gained)]).toEqual([['n < n < n'], ['- n']]);
  });

  test('%nonassoc loses a chain', () => {
    const { language } = diff('%left <\nE -> E < E | a', '%nonassoc <\nE -> E < E | a');
    expect([spaced(language.lost), language.gained]).toEqual([['a < a < a'], []]);
  });

  test('a swap can lose the else', () => {
    const rules = 'S -> i S e S | i S | a';
    const { language } = diff(`%nonassoc i\n%nonassoc e\n${rules}`, `%nonassoc e\n%nonassoc i\n${rules}`);
    expect(spaced(language.lost)[0]).toBe('i a e a');
  });

  test('a changed %prec regroups, and is no changed production', () => {
    const head = '%left -\n%left *\n%right NEG\nE -> E - E | E * E | n | - E';
    const result = diff(`${head} %prec NEG`, head);
    expect(result.groupings).toEqual([['(- n) * n', '- (n * n)']]);
    expect(result.productions).toEqual({ added: [], removed: [] });
    expect(result.edits).toEqual(['“E → - E” has the precedence of “-”, not that of “NEG”']);
  });

  test('a line that decides no conflict changes no move', () => {
    const result = diff(LAYERS, `%left +\n${LAYERS}`);
    expect([result.language.proof, result.regrouped]).toEqual(['moves', []]);
  });
});

describe('rules', () => {
  test('their order decides a reduce/reduce conflict, which stays the same conflict', () => {
    const result = diff('S -> A | B\nA -> x\nB -> x', 'S -> A | B\nB -> x\nA -> x');
    expect(result.groupings).toEqual([['A(x)', 'B(x)']]);
    expect(result.conflicts).toEqual({ added: [], removed: [] });
  });

  test('layers in place of precedence regroup nothing', () => {
    const result = diff(`%left +\n%left *\n${SUMS}`, LAYERS);
    expect([result.language.verdict, result.regrouped]).toEqual(['same', []]);
  });

  test('an operator that moves to another layer regroups', () => {
    const result = diff(LAYERS, 'E -> E * T | T\nT -> T + F | F\nF -> ( E ) | n');
    expect(result.groupings).toContainEqual(['n + (n * n)', '(n + n) * n']);
  });

  test('naming a part of a rule is proved harmless', () => {
    const result = diff('S -> a S b S | c S b S | x', 'S -> O S b S | x\nO -> a | c');
    expect([result.language.verdict, result.regrouped]).toEqual(['same', []]);
  });

  test('an unproved equality is not called the same', () => {
    const { language } = diff('S -> a S b | ε', 'S -> a a S b b | a b | ε');
    expect(language).toMatchObject({ gained: [], lost: [] });
    expect(language.verdict === 'same').toBe(language.proof !== undefined);
    expect(language.exhaustiveLength).toBeGreaterThan(10);
  });

  test('renames are renames, even all at once', () => {
    const result = diff(LAYERS, LAYERS.replaceAll('E', 'Sum').replaceAll('T', 'Term').replaceAll('F', 'Atom'));
    expect(result.renamed.map(({ before, after }) => `${before} ${after}`)).toEqual(['E Sum', 'T Term', 'F Atom']);
    expect([result.productions, result.language.verdict]).toEqual([{ added: [], removed: [] }, 'same']);
  });

  test('a nonterminal with the same uses is renamed even if its rules change', () => {
    const { renamed, productions } = diff('S -> A x | y A\nA -> a', 'S -> B x | y B\nB -> b c');
    expect([renamed, productions]).toEqual([[{ before: 'A', after: 'B' }], { added: ['B → b c'], removed: ['A → a'] }]);
  });

  test('a new start symbol changes the sentences', () => {
    const { language } = diff('S -> A A\nA -> x', '---\nstart: A\n---\nS -> A A\nA -> x');
    expect([spaced(language.lost), spaced(language.gained)]).toEqual([['x x'], ['x']]);
  });
});

describe('conflicts', () => {
  const ELSE = 'S -> i S e S | i S | a';

  test('a new one comes with two trees of one sentence', () => {
    const [conflict, ...others] = diff('S -> i S | a', ELSE).conflicts.added;
    expect([conflict.type, conflict.symbols, conflict.example.kind, others]).toEqual([
      'shift/reduce',
      ['e'],
      'ambiguity',
      [],
    ]);
    expect(spaced(conflict.example.trees.map(leaves))).toEqual(['i i a e a', 'i i a e a']);
  });

  test('each cause has its own example, and the counts add up', () => {
    const old = '%left + *\nE -> E + E | E * E | n';
    const { headline, newConflicts, conflicts } = diff(old, `${old} | E ^ E | E !`);
    // Each of the three binary rules meets ^ and !, and the new one meets + and * too.
    expect(headline).toMatch(/^The change adds 8 conflicts/);
    expect(newConflicts.map((lead) => lead.replace(': an ambiguity', '')).sort()).toEqual([
      '1 shift/reduce conflict on “!”',
      '2 shift/reduce conflicts on “!”',
      '5 shift/reduce conflicts on “^”, “+” and “*”',
    ]);
    for (const { symbols, example } of conflicts.added) expect(leaves(example.trees[0])).toContain(symbols[0]);
  });

  test('a rule without a precedence is one entry, however many operators it meets', () => {
    const old = '%left + * /\nE -> E + E | E * E | E / E | n';
    expect(diff(old, `${old} | D E\nD -> def ;`).newConflicts).toEqual([
      expect.stringMatching(/^3 shift\/reduce conflicts on “.”, “.” and “.”/),
    ]);
  });

  test('one reduction that meets many operators for one reason is one entry', () => {
    const old = '%left + * /\nQ -> E\nE -> E + E | E * E | E / E | if Q End | n\nEnd -> end';
    expect(diff(old, `${old} | ε`).newConflicts.filter((lead) => /“[+*/]”/.test(lead))).toEqual([
      expect.stringMatching(/^3 shift\/reduce conflicts on “.”, “.” and “.”/),
    ]);
  });

  test('the same two reductions can be an ambiguity on one token and lack lookahead on another', () => {
    const { conflicts } = diff('S -> x', 'S -> A p | B p | A q r | B q s\nA -> x\nB -> x');
    expect(conflicts.added.map(({ symbols, example }) => `${symbols} ${example.kind}`).sort()).toEqual([
      'p ambiguity',
      'q lookahead',
    ]);
  });

  test('its two figures show the same tokens', () => {
    const change = grammarChange(fileOf('S -> i S | a'), fileOf(ELSE), budgets);
    const [{ trees }] = reviewOf({ path: 'g', change }).sections[0].entries;
    expect(trees.map(({ tree }) => tree.filter((entry) => entry < 0).length)).toEqual([5, 5]);
  });

  test('a renamed token that spells itself changes sentences, but is no new conflict', () => {
    const { conflicts, language } = diff('E -> E plus E | n', 'E -> E add E | n');
    expect(conflicts).toEqual({ added: [], removed: [] });
    expect([spaced(language.lost), spaced(language.gained)]).toEqual([['n plus n'], ['n add n']]);
  });

  test.each([
    ['renumbered states', `S -> w x y z | ${ELSE.slice(5)}`],
    ['a rename', ELSE.replaceAll('S', 'Statement')],
    ['one more rule that shifts the token', `${ELSE} | i S e e`],
  ])('%s: no change', (_, after) => {
    expect(diff(ELSE, after).conflicts).toEqual({ added: [], removed: [] });
  });

  test('a token that moves into a rule of its own keeps its conflict', () => {
    const list = 'L -> L P | P\nP -> P T | T\n';
    expect(diff(`${list}T -> x`, `${list}T -> X\nX -> x`).conflicts).toEqual({ added: [], removed: [] });
  });
});

describe('Yacc', () => {
  const yacc = (before, after) => diff(`%token a b c\n%%\n${before}`, `%token a b c\n%%\n${after}`, 'g.y');

  test('actions, comments and layout are no change', () => {
    expect(yacc('s: a {f();} b | c;', '/* new */ s\n: a {g();} b {h();}\n| c ;').headline).toBe(
      'The grammar is unchanged.',
    );
  });

  test('a new mid-rule action does not disturb those after it', () => {
    const result = yacc('s: a b | b {f();} c | c {g();} a;', 's: a {e();} b | b {f();} c | c {g();} a;');
    expect(result.productions).toEqual({ added: ['s → a {…} b'], removed: ['s → a b'] });
    expect([result.renamed, result.language.verdict]).toEqual([[], 'same']);
  });

  test.each([
    ['s: a b;', "s: 'a' b;", ['a b'], ["'a' b"]],
    ["s: 'x';", 's: "x";', ['x'], ['"x"']],
    ["s: a | 'a';", "s: 'a';", ['a'], []],
    ["s: x 'x'; x: b;", "s: y 'x'; y: b;", [], []],
  ])('a name, a character and a string are three tokens: %s to %s', (before, after, lost, gained) => {
    const { language } = yacc(before, after);
    expect([spaced(language.lost), spaced(language.gained)]).toEqual([lost, gained]);
  });

  test('a token is the same by its alias, and in another notation without its quotes', () => {
    expect(diff('%token P "+"\n%%\ns: P;', '%token P "+"\n%%\ns: "+";', 'g.y').status).toBe('unchanged');
    expect(compare(fileOf("%%\ns: 'a';", 'g.y'), fileOf('s -> a')).status).toBe('unchanged');
  });

  test('%dprec chooses the tree of a GLR parser', () => {
    const rules = (first, second) =>
      `%glr-parser\n%token a\n%%\ns: x %dprec ${first} | y %dprec ${second};\nx: a;\ny: a;`;
    expect(diff(rules(1, 2), rules(2, 1), 'g.y')).toMatchObject({
      status: 'changed',
      language: { verdict: 'unknown' },
    });
    expect(diff(rules(1, 2), `\n${rules(1, 2)}`, 'g.y').status).toBe('unchanged');
  });

  test.each([
    ["%glr-parser\n%%\ns: a 'x' 'y' | 'n' 'x' 'z'; a: 'n';", '%%', "%right 'n' 'x'\n%%"],
    ["%glr-parser\n%%\ns: a %merge <f> | b %merge <f>; a: 'x'; b: 'x';", '<f>', '<g>'],
    ["%glr-parser\n%%\ns: %?{a} 'x' | 'y';", '{a}', '{b}'],
  ])('an edit to the GLR parser %j is not called the same', (text, from, to) => {
    expect(diff(text, text.replaceAll(from, to), 'g.y').language.verdict).not.toBe('same');
    expect(diff(text, `\n${text}`, 'g.y').status).toBe('unchanged');
  });

  test('naming a string that was a token already changes nothing', () => {
    const rules = '%token n\n%%\ns: "IF" n;';
    expect(diff(rules, `%token IF "IF"\n${rules}`, 'g.y').status).toBe('unchanged');
    expect(diff(`%token IF "IF"\n${rules}`, rules, 'g.y').status).toBe('unchanged');
  });

  test('an action that joins a conflict adds only what Bison counts for it', () => {
    const before = "%%\ns: 'a' 'x' | p 'x' 'y'; p: 'a';";
    const { newConflicts, headline } = diff(before, `${before} s: q 'x' 'z'; q: 'a';`, 'g.y');
    expect(newConflicts).toEqual([expect.stringMatching(/^1 reduce\/reduce conflict on/)]);
    expect(headline).toContain('adds 1 conflict');
    expect(diff("%%\ns: 'a' 'x';", `${before} s: q 'x' 'z'; q: 'a';`, 'g.y').newConflicts).toEqual([
      expect.stringMatching(/^1 shift\/reduce conflict and 1 reduce\/reduce conflict on/),
    ]);
  });

  test('error recovery adds no sentence', () => {
    expect(yacc('s: a b;', 's: a b | error b;').language).toMatchObject({ verdict: 'same', gained: [] });
  });
});

describe('what is not modelled', () => {
  const antlr = (before, after) => diff(`grammar G;\n${before}`, `grammar G;\n${after}`, 'G.g4');
  const SUM = "e : e '*' e | e '+' e | N ;";

  test.each([
    ['a new predicate', 's : A | B ;', 's : {p()}? A | B ;'],
    ['the text of a predicate', 's : {p()}? A | B ;', 's : {!p()}? A | B ;'],
  ])('%s in ANTLR is never called the same', (_, before, after) => {
    const { status, language, headline } = antlr(before, after);
    expect([status, language.verdict === 'same', language.proof]).toEqual(['changed', false, undefined]);
    expect(headline).not.toMatch(/unchanged|same/);
  });

  test('order is idle without conflicts, and so are layout, actions and names', () => {
    expect(antlr('s : A | B ;', 's : B | A ;').language.verdict).toBe('same');
    expect(antlr(SUM, `// why\n${SUM.replace('N', 'N {f();} # Name')}`).status).toBe('unchanged');
    expect(antlr(SUM, SUM.replaceAll('e', 'sum')).language.verdict).toBe('same');
  });

  test("ANTLR's A is not 'A'", () => expect(antlr('s : A ;', "s : 'A' ;").language.verdict).toBe('different'));

  test('an edit to what an exception takes away is no proof of sameness', () => {
    const rules = (word) => `s ::= w - '${word}'\nw ::= [a-z]+`;
    expect(diff(rules('aa'), rules('aaa'), 'g.ebnf').language.verdict).toBe('unknown');
  });
});

describe('random edits', () => {
  const version = (draft) => ({ grammar: buildGrammar(draft), helpers: [] });
  const edited = fc
    .tuple(grammarWithPrecedence, grammarWithPrecedence, fc.nat(4), fc.nat())
    .map(([grammar, donor, kind, index]) => {
      const [draft, other] = [draftOf(grammar), draftOf(donor)];
      const { rules, precedence } = draft;
      const edits = [
        { precedence: other.precedence },
        { precedence: precedence.toReversed() },
        { rules: rules.toReversed() },
        { rules: rules.toSpliced(index % rules.length, 1), nonterminals: rules.map(({ head }) => head) },
        { rules: [...rules, other.rules[index % other.rules.length]] },
      ];
      return [version(draft), version({ ...draft, ...edits[kind] })];
    })
    .filter(([, { grammar }]) => usefulness(grammar).usefulProductions.every(Boolean));
  const small = { ...budgets, compareSteps: 8000, explainSteps: 20_000 };

  const shape = (grammar, { symbol, children }) => [
    grammar.symbols[symbol].name,
    children?.map((child) => shape(grammar, child)),
  ];
  function parsed({ grammar }, names) {
    const tokens = names.map((name) => symbolsByName(grammar).get(name));
    const tree = tokens.every((token) => token < grammar.end) && runLr(lrTable(grammar, 'lalr1'), tokens).tree;
    return tree ? JSON.stringify(shape(grammar, tree)) : undefined;
  }
  const strings = [[]];
  for (const string of strings)
    if (string.length < 5) strings.push(...['a', 'b', 'c'].map((token) => [...string, token]));

  test('the verdict agrees with running both parsers on every short string', () => {
    fc.assert(
      fc.property(edited, ([before, after]) => {
        const { language, regrouped, productions, after: measures } = compare(before, after, small);
        for (const method of measures ? METHODS : [])
          expect(measures.classes[method]).toBe(isInClass(after.grammar, method, small.lr1States));
        const accepts = (sentence) => [before, after].map((side) => parsed(side, sentence) !== undefined);
        for (const sentence of language.lost) expect(accepts(sentence)).toEqual([true, false]);
        for (const sentence of language.gained) expect(accepts(sentence)).toEqual([false, true]);
        for (const trees of regrouped) {
          expect(leaves(trees.before)).toEqual(leaves(trees.after));
          expect(accepts(leaves(trees.before))).toEqual([true, true]);
        }
        const runs = strings.map((string) => ({ string, old: parsed(before, string), now: parsed(after, string) }));
        const shortest = (wanted) => runs.find(wanted)?.string.length;
        const [lost, gained] = [shortest(({ old, now }) => old && !now), shortest(({ old, now }) => now && !old)];
        if (lost !== undefined || gained !== undefined) expect(language.verdict).toBe('different');
        if (lost <= language.exhaustiveLength) expect(language.lost[0]).toHaveLength(lost);
        if (gained <= language.exhaustiveLength) expect(language.gained[0]).toHaveLength(gained);
        const moved = shortest(({ old, now }) => old && now && old !== now);
        if (moved !== undefined) expect(language.proof).not.toBe('moves');
        if (moved !== undefined && productions.added.length + productions.removed.length === 0)
          expect(regrouped).not.toEqual([]);
      }),
      { numRuns: 120 },
    );
  });

  function bisonAccepts(grammar) {
    const tables = runBison(`%start ${grammar.symbols[grammar.start].name}\n${toYacc(grammar)}`);
    return (sentence) => parseOnTables(tables, sentence) !== undefined;
  }

  test.skipIf(!bison)("Bison's parser accepts each reported sentence on exactly the side claimed", () => {
    fc.assert(
      fc.property(edited, ([before, after]) => {
        const { language } = compare(before, after, small);
        fc.pre(language.verdict === 'different');
        const parsers = [before, after].map(({ grammar }) => bisonAccepts(grammar));
        for (const sentence of language.lost)
          expect(parsers.map((accepts) => accepts(sentence))).toEqual([true, false]);
        for (const sentence of language.gained)
          expect(parsers.map((accepts) => accepts(sentence))).toEqual([false, true]);
      }),
      { numRuns: 12, endOnFailure: true },
    );
  });
});

describe.skipIf(!hasCorpus)('PostgreSQL', () => {
  test('one new rule and a swap of two lines are both found', () => {
    const text = readFileSync(`${corpusFolder}postgres.y`, 'utf8');
    const swapped = text.replace(/^(%left '\+'.*\n)(%left.*\n)/m, '$2$1');
    const result = diff(text, `${swapped}\ndrop_option: CASCADE RESTRICT ;`, 'postgres.y');
    expect(spaced(result.language.gained)).toEqual([expect.stringMatching(/^DROP DATABASE .* CASCADE RESTRICT/)]);
    expect(result.groupings).toContainEqual([
      expect.stringMatching(/\w \+ \(\w+ \* \w+\)/),
      expect.stringMatching(/\(\w+ \+ \w+\) \* \w/),
    ]);
  });
});
