import { ANY_TOKEN, parseBody } from '../extended/parse.ts';
import type { Definition } from '../extended/term.ts';
import type { Token } from '../extended/tokens.ts';
import { Refusal } from '../limits.ts';
import { isOther } from './scan.ts';

interface LexerRule {
  readonly name: string;
  /** Where the rule is one string and nothing else. */
  readonly literal?: string;
  /** False for a fragment, and for text that is skipped or sent to another channel or type. */
  readonly reachesParser: boolean;
}

/** What steers ANTLR but is no part of a rule's term. The text says where it stands, and has no layout. */
export interface Aside {
  readonly kind: 'predicate' | 'option' | 'non-greedy';
  readonly text: string;
}

export interface AntlrSyntax {
  isLexer?: boolean;
  vocabulary?: { readonly text: string; readonly offset: number };
  readonly imports: Token[];
  readonly rules: Definition[];
  readonly lexerRules: LexerRule[];
  /** Offsets of `??`, `*?` and `+?`. */
  readonly reluctant: number[];
  readonly asides: Aside[];
}

const MODIFIERS = new Set(['fragment', 'public', 'private', 'protected']);
const RULE_HINT = 'Write a rule as “name : symbols | symbols ;”.';

export const isTokenName = (name: string): boolean => /^\p{Lu}/u.test(name);

export function parseAntlr(tokens: readonly Token[]): AntlrSyntax {
  const syntax: AntlrSyntax = { imports: [], rules: [], lexerRules: [], reluctant: [], asides: [] };
  for (let index = 0; index < tokens.length; ) {
    const { kind, text, offset } = tokens[index];
    const next = tokens[index + 1];
    const isBlock =
      isOther(tokens[index], '@') ||
      (kind === 'name' && (isOther(next, '{') || (text === 'catch' && isOther(next, '['))));
    let end = index;
    while (end < tokens.length && !(isBlock ? isOther(tokens[end], '{') : tokens[end].kind === 'end')) end++;
    if (end === tokens.length)
      throw new Refusal(offset, 'this is never ended', `End it with ${isBlock ? '{ … }' : ';'}.`);
    if (isBlock) readBlock(text, tokens[end], syntax);
    else if (end > index) readStatement(tokens.slice(index, end), syntax);
    index = end + 1;
  }
  return syntax;
}

function readBlock(keyword: string, block: Token, syntax: AntlrSyntax): void {
  const inside = block.text.replace(/\/\*[\s\S]*?(?:\*\/|$)|\/\/.*/g, ' ');
  const vocabulary = keyword === 'options' ? /\btokenVocab\s*=\s*'?([\p{L}\p{N}_/.-]+)/u.exec(inside)?.[1] : undefined;
  if (vocabulary) syntax.vocabulary = { text: vocabulary, offset: block.offset };
  if (keyword !== 'tokens') return;
  for (const [name] of inside.matchAll(/[\p{L}\p{N}_]+/gu)) syntax.lexerRules.push({ name, reachesParser: true });
}

function readStatement(tokens: readonly Token[], syntax: AntlrSyntax): void {
  const [first] = tokens;
  const colon = tokens.findIndex(({ kind }) => kind === 'define');
  if (colon < 0) {
    if (first.text === 'import') {
      for (const [index, token] of tokens.entries()) {
        if (index > 0 && token.kind === 'name' && !isOther(tokens[index + 1], '=')) syntax.imports.push(token);
      }
    } else if (tokens.at(-2)?.text === 'grammar') syntax.isLexer = first.text === 'lexer';
    else if (first.text !== 'mode') throw new Refusal(first.offset, 'this rule has no colon', RULE_HINT);
    return;
  }
  const isModified = MODIFIERS.has(first.text) && tokens[1].kind === 'name';
  const head = tokens[isModified ? 1 : 0];
  const after = tokens[isModified ? 2 : 1];
  if (head.kind !== 'name' || (after.kind === 'name' && !/^(?:returns|locals|throws|options)$/.test(after.text))) {
    throw new Refusal(head.offset, 'a rule should start here', `${RULE_HINT} Is a semicolon missing?`);
  }
  const body = tokens.slice(colon + 1);
  if (isTokenName(head.text)) syntax.lexerRules.push(lexerRule(head.text, body, first.text === 'fragment'));
  else {
    const parsed = parseBody(grammarTokens(head.text, body, syntax), tokens[colon].offset);
    syntax.rules.push({ name: head.text, offset: head.offset, body: parsed });
  }
}

function lexerRule(name: string, body: readonly Token[], isFragment: boolean): LexerRule {
  const colon = body.find(({ kind }) => kind === 'define');
  if (colon) throw new Refusal(colon.offset, 'unexpected :', 'Is the rule before it ended?');
  const arrow = body.findIndex((token) => isOther(token, '->'));
  const commands = arrow < 0 ? [] : body.slice(arrow);
  const pattern = body
    .slice(0, body.length - commands.length)
    .filter(
      (token, index) =>
        !isOther(token, '{') && !isOther(token, '<') && !(token.text === '?' && isOther(body[index - 1], '{')),
    );
  return {
    name,
    literal: !isFragment && pattern.length === 1 && pattern[0].kind === 'literal' ? pattern[0].text : undefined,
    reachesParser: !isFragment && !commands.some(({ text }) => /^(?:skip|channel|more|type)$/.test(text)),
  };
}

/** Drops what only shapes the generated code: labels, actions, arguments and options. */
function grammarTokens(rule: string, body: readonly Token[], syntax: AntlrSyntax): Token[] {
  const kept: Token[] = [];
  const setAside = (kind: Aside['kind'], { text }: Token): void =>
    void syntax.asides.push({ kind, text: `${rule} ${kept.length} ${text.replace(/\s+/g, '')}` });
  for (let index = 0; index < body.length; index++) {
    const token = body[index];
    const next = body[index + 1];
    if (isOther(token, '#') || (token.kind === 'name' && (isOther(next, '=') || isOther(next, '+=')))) index++;
    else if (token.text === 'options' && isOther(next, '{')) index++;
    else if (isOther(token, '{') && next?.kind === 'postfix' && next.text === '?') {
      setAside('predicate', token);
      kept.push({ ...token, kind: 'note', text: '{…}?' });
      index++;
    } else if (token.kind === 'postfix' && token.text === '?' && body[index - 1]?.kind === 'postfix') {
      setAside('non-greedy', token);
      syntax.reluctant.push(body[index - 1].offset);
    } else if (token.kind === 'other' && token.text === '.') kept.push({ ...token, kind: 'prose', text: ANY_TOKEN });
    else if (token.kind === 'define' && kept.at(-1)?.kind === 'open') continue;
    else if (isOther(token, '[') && body[index - 1]?.kind === 'name') continue;
    else if (isOther(token, '<')) setAside('option', token);
    else if (!isOther(token, '{')) kept.push(token);
  }
  return kept;
}
