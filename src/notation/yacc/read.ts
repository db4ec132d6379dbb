import type { Diagnostics, Guess } from '../../grammar/diagnostic.ts';
import { didYouMean } from '../../grammar/lookup.ts';
import type { Source } from '../../grammar/source.ts';
import { precedenceLevels } from '../precedence-levels.ts';
import type { Notation, ReaderInput, ReaderOutput } from '../reader.ts';
import { type Unmodelled, unmodelledAt } from '../written.ts';
import { type Names, yaccNames } from './names.ts';
import { parseYacc, type YaccSyntax } from './parse.ts';
import { scan, Tokens } from './scan.ts';

export const yacc: Notation = {
  id: 'yacc',
  name: 'Yacc/Bison',
  extensions: ['.y', '.yy', '.ypp'],
  dropsUselessRules: true,
  read,
};

const PREDEFINED_TOKENS = ['error', 'YYEOF', 'YYUNDEF'];
/** Each suggestion looks through all names, so only the first few errors get one. */
const MAX_SUGGESTIONS = 50;

function read({ diagnostics, from }: ReaderInput): ReaderOutput | undefined {
  const tokens = scan(diagnostics, from);
  const syntax = tokens && parseYacc(new Tokens(tokens), diagnostics);
  if (!syntax || diagnostics.failed) return undefined;

  const { source } = diagnostics;
  const { nameOf, aliases, literals } = yaccNames(syntax);
  const heads = new Set(syntax.rules.map(({ head }) => head.text));
  const keepStates =
    syntax.definitions.get('lr.keep-unreachable-state') ?? syntax.definitions.get('lr.keep-unreachable-states');
  const declared = syntax.expect ?? syntax.expectRr;
  return {
    draft: {
      start: (syntax.starts[0] ?? syntax.firstHead).text,
      precedence: precedenceLevels(syntax.levels, nameOf, heads, diagnostics),
      nonterminals: checkSymbols(syntax, nameOf, heads, diagnostics),
      rules: syntax.rules.map(({ head, body, prec, offset }) => ({
        head: head.text,
        body: body.map(nameOf),
        prec: prec && nameOf(prec),
        position: source.position(offset),
      })),
      aliases,
      errorToken: 'error',
      explicitPrecedenceOnly: syntax.explicitPrecedenceOnly,
      keepsUnreachableStates: keepStates && keepStates.value !== 'false',
    },
    guesses: guessesOf(syntax, nameOf),
    helpers: syntax.rules.flatMap(({ head, body }) =>
      body
        .filter(({ kind, text }) => kind === 'name' && text.startsWith('$@'))
        .map(({ text, offset }) => ({
          name: text,
          text: 'a mid-rule action',
          rule: head.text,
          position: source.position(offset),
        })),
    ),
    literals: literals(),
    unmodelled: unmodelledIn(syntax, source),
    declaredConflicts: declared && {
      shiftReduce: Number(syntax.expect?.text ?? 0),
      reduceReduce: Number(syntax.expectRr?.text ?? 0),
      position: source.position(declared.offset),
    },
  };
}

function unmodelledIn({ glr, predicates }: YaccSyntax, source: Source): Unmodelled[] {
  const entry = (
    places: YaccSyntax['glr'],
    effect: Unmodelled['effect'],
    what: string,
    meaning: string,
  ): Unmodelled[] =>
    unmodelledAt(
      source,
      places.map(({ offset }) => offset),
      what,
      meaning,
      { effect, details: places.map(({ text }) => text) },
    );
  return [
    ...entry(
      glr,
      'chooses',
      'GLR parsing',
      'A GLR parser follows both sides of an unresolved conflict, and %dprec or %merge chooses among the parses. So it may accept sentences that the LALR(1) parser rejects.',
    ),
    ...entry(
      predicates,
      'restricts',
      'Semantic predicates',
      'They are taken to be true, so the grammar may derive more than the parser accepts.',
    ),
  ];
}

/** Reports what Bison would refuse, and gives the nonterminals that are declared and used but have no rules. */
function checkSymbols(
  syntax: YaccSyntax,
  nameOf: Names['nameOf'],
  heads: ReadonlySet<string>,
  diagnostics: Diagnostics,
): string[] {
  const tokens = new Set([...PREDEFINED_TOKENS, ...syntax.tokens.map(({ symbol }) => nameOf(symbol))]);
  const ranked = new Set(syntax.levels.flatMap(({ words }) => words.map(nameOf)));
  const typed = new Set(syntax.typed.map(nameOf));
  const seen = new Set<string>();
  const ruleless: string[] = [];
  const suggest = (name: string): string =>
    diagnostics.list.length < MAX_SUGGESTIONS ? didYouMean(name, [...heads, ...tokens, ...ranked]) : '';

  for (const { prec } of syntax.rules) {
    if (!prec) continue;
    const name = nameOf(prec);
    if (heads.has(name))
      diagnostics.error(
        prec.offset,
        `%prec names “${name}”, which is not a token`,
        'Name a token that has a precedence.',
      );
    else if (!ranked.has(name))
      diagnostics.warning(
        prec.offset,
        `“${name}” has no precedence, so this rule has none`,
        suggest(name).trim() || undefined,
      );
    if (!heads.has(name)) tokens.add(name);
  }
  for (const { head } of syntax.rules) {
    if (tokens.delete(head.text))
      diagnostics.error(
        head.offset,
        `“${head.text}” is a token, so it cannot have rules`,
        'Rename it, or remove it from %token.',
      );
  }
  for (const symbol of syntax.rules.flatMap(({ body }) => body)) {
    const name = nameOf(symbol);
    if (symbol.kind !== 'name' || heads.has(name) || tokens.has(name) || ranked.has(name) || seen.has(name)) continue;
    seen.add(name);
    if (typed.has(name)) ruleless.push(name);
    else
      diagnostics.error(
        symbol.offset,
        `“${name}” is used, but is not a token and has no rules`,
        `${suggest(name)}Declare it with %token, or give it a rule.`,
      );
  }
  for (const start of syntax.starts.filter(({ text }) => !heads.has(text))) {
    diagnostics.error(
      start.offset,
      `the start symbol “${start.text}” has no rules`,
      `${suggest(start.text)}The start symbol must head a rule.`,
    );
  }
  return ruleless;
}

function guessesOf({ starts, tokens, rules, definitions }: YaccSyntax, nameOf: Names['nameOf']): Guess[] {
  const guesses: Guess[] = [];
  if (new Set(starts.map(({ text }) => text)).size > 1) {
    guesses.push({
      message: `There are several start symbols. The first, “${starts[0].text}”, is analysed.`,
      override: `start: ${starts[1].text}`,
    });
  }
  const endTokens = new Set([
    'YYEOF',
    ...tokens.filter(({ number }) => number === 0).map(({ symbol }) => nameOf(symbol)),
  ]);
  const usedEnd = rules.flatMap(({ body }) => body.map(nameOf)).find((name) => endTokens.has(name));
  if (usedEnd) {
    guesses.push({
      message: `Rules use the end-of-file token “${usedEnd}”. It is read as an ordinary terminal, apart from $, so a conflict between the two is not seen.`,
      override: `Remove ${usedEnd} from the rules.`,
    });
  }
  const type = definitions.get('lr.type')?.value;
  if (type !== undefined && type !== 'lalr') {
    guesses.push({
      message: `The file asks Bison for ${type} tables. Parsebook counts conflicts in the LALR(1) table, which may have others.`,
      override: 'expect: { unresolved: … }',
    });
  }
  return guesses;
}
