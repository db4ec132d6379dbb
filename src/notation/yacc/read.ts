import type { Guess } from '../../grammar/diagnostic.ts';
import type { Source } from '../../grammar/source.ts';
import { precedenceLevels } from '../precedence-levels.ts';
import { declaredConflictsOf, type Notation, type ReaderInput, type ReaderOutput } from '../reader.ts';
import { type Unmodelled, unmodelledAt } from '../written.ts';
import { checkSymbols } from './check.ts';
import { TokenCursor } from './cursor.ts';
import { type Names, yaccNames } from './names.ts';
import { parseYacc, type YaccSyntax } from './parse.ts';
import { scan } from './scan.ts';

export const yacc: Notation = {
  id: 'yacc',
  name: 'Yacc/Bison',
  extensions: ['.y', '.yy', '.ypp'],
  parser: 'lalr1',
  dropsUselessRules: true,
  read,
};

function read({ diagnostics, from }: ReaderInput): ReaderOutput | undefined {
  const tokens = scan(diagnostics, from);
  const syntax = tokens && parseYacc(new TokenCursor(tokens), diagnostics);
  if (!syntax || diagnostics.failed) return undefined;

  const { source } = diagnostics;
  const { nameOf, aliases, literals } = yaccNames(syntax);
  const heads = new Set(syntax.rules.map(({ head }) => head.text));
  const keepStates =
    syntax.definitions.get('lr.keep-unreachable-state') ?? syntax.definitions.get('lr.keep-unreachable-states');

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
    declaredConflicts: declaredConflictsOf(syntax, source),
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
