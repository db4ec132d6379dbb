import type { Rule } from '../../grammar/draft.ts';
import { assemble } from '../extended/assemble.ts';
import { isEndToken, withoutEndToken } from '../extended/end-token.ts';
import { parseDefinitions } from '../extended/parse.ts';
import { leavesOf } from '../extended/term.ts';
import type { Token } from '../extended/tokens.ts';
import { Refusal } from '../limits.ts';
import { ASSOCIATIVITY_DIRECTIVES, precedenceLevels, type WrittenLevel } from '../precedence-levels.ts';
import {
  NotAGrammar,
  type Notation,
  noRules,
  type ReaderInput,
  type ReaderOutput,
  startWithoutRule,
} from '../reader.ts';
import { unmodelledAt } from '../written.ts';
import { scanJison } from './scan.ts';

export const jison: Notation = {
  id: 'jison',
  name: 'Jison',
  extensions: ['.jison'],
  dropsUselessRules: true,
  parser: 'lalr1',
  read,
};

function read(input: ReaderInput): ReaderOutput {
  const { diagnostics, from, settings } = input;
  const tokens = scanJison(diagnostics.source.text, from);
  const divide = tokens.findIndex(({ kind, text }) => kind === 'other' && text === '%%');
  if (divide < 0) throw new NotAGrammar(from, 'this file has no rules', 'They come after a line with %%.');
  const { levels, start: declared } = declarationsOf(tokens.slice(0, divide));
  const written = parseDefinitions(ruleTokens(tokens.slice(divide + 1)), 'name : symbols | symbols ;');
  if (written.length === 0) throw noRules(tokens[divide].offset);
  const heads = new Set(written.map(({ name }) => name));
  if (declared && !heads.has(declared.text))
    throw new Refusal(declared.offset, ...startWithoutRule(declared.text, heads));

  const start = settings.start ?? declared?.text ?? written[0].name;
  const ended = settings.terminals?.includes('EOF') ? undefined : withoutEndToken(written, [start]);
  const unmodelled = unmodelledAt(
    diagnostics.source,
    (ended?.definitions ?? [])
      .flatMap(({ body }) => leavesOf(body, 'expanded').filter(isEndToken))
      .map(({ offset }) => offset),
    'EOF elsewhere than at the end of the start rule',
    'It is read as an ordinary terminal, which inputs must spell out. A conflict between it and $ is not seen.',
  );
  const output = assemble({ definitions: written, ...ended, unmodelled, start, recursion: 'left' }, input);
  const nameOf = ({ text }: Token): string => (heads.has(text) || text === 'EOF' ? text : output.nameOf(text));
  const precedence = precedenceLevels(levels, nameOf, heads, diagnostics);
  const ranked = new Set(precedence.flatMap(({ names }) => names));
  const nonterminals = new Set(output.draft.nonterminals);
  const rules = output.draft.rules.map((rule) => withJisonPrecedence(rule, ranked, nonterminals));
  return { ...output, draft: { ...output.draft, rules, precedence, errorToken: 'error' } };
}

/** Jison gives a rule the precedence of its first token that has one, where Yacc goes by the last token. */
function withJisonPrecedence(rule: Rule, ranked: ReadonlySet<string>, nonterminals: ReadonlySet<string>): Rule {
  if (rule.prec !== undefined && ranked.has(rule.prec)) return rule;
  const first = rule.body.find((name) => ranked.has(name));
  return { ...rule, prec: first === rule.body.findLast((name) => !nonterminals.has(name)) ? undefined : first };
}

function declarationsOf(tokens: readonly Token[]): { levels: WrittenLevel<Token>[]; start?: Token } {
  const declarations: { directive: Token; words: Token[] }[] = [];
  for (const token of tokens) {
    if (token.kind === 'other') declarations.push({ directive: token, words: [] });
    else if (token.kind === 'name' || token.kind === 'literal') declarations.at(-1)?.words.push(token);
    else if (token.kind === 'define') {
      throw new Refusal(token.offset, 'a rule stands before %%', 'Put %% between the declarations and the rules.');
    }
  }
  return {
    levels: declarations.flatMap(({ directive: { text, offset }, words }) => {
      const associativity = ASSOCIATIVITY_DIRECTIVES.get(text);
      return associativity ? [{ associativity, offset, words }] : [];
    }),
    start: declarations.findLast(({ directive }) => directive.text === '%start')?.words[0],
  };
}

/** Quotes mean nothing to Jison: a symbol is a nonterminal if it has rules, and else a token. */
function ruleTokens(tokens: readonly Token[]): Token[] {
  const heads = new Set(tokens.filter((_, index) => tokens[index + 1]?.kind === 'define').map(({ text }) => text));
  const isMark = (token: Token | undefined, text: string): boolean => token?.kind === 'other' && token.text === text;
  return tokens.flatMap((token, index): Token[] => {
    if (isMark(token, '%prec') || isMark(token, '%empty')) return [];
    if (token.kind !== 'name' && token.kind !== 'literal') return [token];
    if (isMark(tokens[index - 1], '%prec')) return [{ ...token, kind: 'prec' }];
    const isHead = heads.has(token.text) && /^[A-Za-z_][\w-]*$/.test(token.text);
    return [{ ...token, kind: isHead || token.text === 'EOF' ? 'name' : 'literal' }];
  });
}
