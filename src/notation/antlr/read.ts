import { getOrCreate } from '../../grammar/collections.ts';
import type { Guess } from '../../grammar/diagnostic.ts';
import { assemble } from '../extended/assemble.ts';
import { visible } from '../extended/characters.ts';
import { undefinedNames, warnOfRedefined } from '../extended/checks.ts';
import { endsInEndToken, withoutEndToken } from '../extended/end-token.ts';
import { likelyStart, usesOf } from '../extended/reach.ts';
import { type Definition, type Leaf, leavesOf, mapTerm, type Term } from '../extended/term.ts';
import { checkSymbolCount } from '../limits.ts';
import { NotAGrammar, type Notation, noRules, type ReaderInput, type ReaderOutput } from '../reader.ts';
import { unmodelledAt } from '../written.ts';
import { addCompanions } from './companions.ts';
import { type AntlrSyntax, type Aside, isTokenName, parseAntlr } from './parse.ts';
import { scanAntlr } from './scan.ts';

export const antlr: Notation = { id: 'antlr', name: 'ANTLR 4', extensions: ['.g4'], parser: 'antlr', read };

const OTHER_TOKEN = '<other>';

function read(input: ReaderInput): ReaderOutput {
  const { diagnostics, from, settings } = input;
  const { source } = diagnostics;
  const syntax = parseAntlr(scanAntlr(source.text, from));
  if (syntax.isLexer) {
    throw new NotAGrammar(
      from,
      'this is a lexer grammar, which has no parser rules',
      'Name the parser grammar instead.',
    );
  }
  warnOfRedefined(syntax.rules, diagnostics);
  addCompanions(syntax, input);
  if (syntax.rules.length === 0) throw noRules(from);
  for (const { text, offset, suggestion } of undefinedNames(syntax.rules)) {
    if (!isTokenName(text))
      diagnostics.error(offset, `“${text}” has no rule`, `${suggestion}A token's name starts with a capital.`);
  }

  const { rules, tokenNames } = withTokensResolved(syntax);
  const { start, guess } = settings.start === undefined ? startOf(rules) : { start: settings.start, guess: undefined };
  const ended = settings.terminals?.includes('EOF') ? undefined : withoutEndToken(rules, [start]);
  const predicates = rules.flatMap(({ body }) => leavesOf(body, 'written').filter(({ kind }) => kind === 'note'));
  const detailsOf = (kind: Aside['kind']): string[] =>
    syntax.asides.flatMap((aside) => (aside.kind === kind ? aside.text : []));
  const unmodelled = [
    ...unmodelledAt(
      source,
      [rules[0].offset],
      "ANTLR's ordered choice and greedy loops",
      'ANTLR looks as far ahead as it needs, takes the first alternative that fits, and ranks the operators of a left-recursive rule by their order. So an ambiguity here is one that ANTLR settles silently, and a conflict need not trouble it at all.',
      { effect: 'chooses', details: detailsOf('option') },
    ),
    ...unmodelledAt(
      source,
      predicates.map(({ offset }) => offset),
      'Semantic predicates',
      'Each is taken to be true. A conflict, an ambiguity or an accepted input may be one that a predicate rules out.',
      { effect: 'restricts', details: detailsOf('predicate') },
    ),
    ...unmodelledAt(
      source,
      syntax.reluctant,
      'Non-greedy loops',
      'They are read as ordinary loops. Where several lengths fit, the report sees an ambiguity and ANTLR takes the shortest.',
      { effect: 'chooses', details: detailsOf('non-greedy') },
    ),
  ];
  const guesses = [...(guess ? [guess] : []), ...(ended?.guesses ?? [])];
  const output = assemble({ definitions: ended?.definitions ?? rules, start, guesses, unmodelled }, input);
  const aliases = new Map(output.draft.aliases);
  for (const [literal, name] of tokenNames) {
    if (output.nameOf(literal) === visible(literal)) aliases.set(visible(literal), name);
  }
  return { ...output, draft: { ...output.draft, aliases } };
}

/** ANTLR has no start rule. By custom it is the one that ends in EOF. */
function startOf(rules: readonly Definition[]): { start: string; guess?: Guess } {
  const uses = usesOf(rules, 'written');
  const used = new Set([...uses.values()].flat());
  const entry = rules.find((rule) => !used.has(rule.name) && endsInEndToken(rule));
  const likely = likelyStart(uses);
  if (!entry || (likely.start === rules[0].name && !used.has(likely.start))) return likely;
  if (entry === rules[0]) return { start: entry.name };
  const message = `The start symbol is taken to be “${entry.name}”, the first unused rule that ends in EOF.`;
  return { start: entry.name, guess: { message, override: `start: ${rules[0].name}` } };
}

/** A token that is one fixed string goes by that string. `.` and `~` become choices among the tokens. */
function withTokensResolved(syntax: AntlrSyntax): { rules: Definition[]; tokenNames: Map<string, string> } {
  const owners = new Map<string, string[]>();
  for (const { name, literal } of syntax.lexerRules) if (literal) getOrCreate(owners, literal, () => []).push(name);
  // Lexer modes may give one string to several tokens, which then go by their names.
  const tokenNames = new Map(
    [...owners].flatMap(([literal, names]) => (names.length === 1 ? [[literal, names[0]] as const] : [])),
  );
  const literals = new Map(Array.from(tokenNames, ([literal, name]) => [name, literal]));
  const canonical = (leaf: Leaf): Leaf => {
    const literal = leaf.kind === 'name' ? literals.get(leaf.text) : undefined;
    const owner = leaf.kind === 'literal' && !tokenNames.has(leaf.text) ? owners.get(leaf.text)?.[0] : undefined;
    if (owner) return { ...leaf, kind: 'name', text: owner };
    return literal === undefined ? leaf : { ...leaf, kind: 'literal', text: literal };
  };
  const keyOf = ({ kind, text }: Leaf): string => `${kind} ${text}`;
  const tokensIn = (term: Term): Leaf[] =>
    leavesOf(term, 'written')
      .filter(({ kind, text }) => kind === 'literal' || (kind === 'name' && isTokenName(text) && text !== 'EOF'))
      .map(canonical);

  const all = new Map(syntax.rules.flatMap(({ body }) => tokensIn(body)).map((leaf) => [keyOf(leaf), leaf]));
  // No rule tells apart the tokens that none names, so one terminal stands for them all.
  const unnamed = syntax.lexerRules.filter(
    ({ name, reachesParser }) => reachesParser && !all.has(keyOf(canonical({ kind: 'name', text: name, offset: 0 }))),
  );
  if (unnamed.length > 0 || syntax.lexerRules.length === 0) {
    all.set('', canonical({ kind: 'name', text: unnamed.length === 1 ? unnamed[0].name : OTHER_TOKEN, offset: 0 }));
  }

  let choices = 0;
  const resolve = (term: Term): Term => {
    const { offset } = term;
    if (term.kind === 'name' || term.kind === 'literal') {
      const token = canonical(term);
      return token === term ? term : { ...term, standsFor: token };
    }
    if (term.kind !== 'except' && term.kind !== 'prose') return term;
    const excluded = new Set(term.kind === 'except' ? tokensIn(term.without).map(keyOf) : []);
    const items = [...all].flatMap(([key, leaf]) => (excluded.has(key) ? [] : [{ ...leaf, offset }]));
    choices += items.length;
    checkSymbolCount(choices, offset);
    return { ...term, standsFor: { kind: 'choice', items, offset } };
  };
  return { rules: syntax.rules.map((rule) => ({ ...rule, body: mapTerm(rule.body, resolve) })), tokenNames };
}
