import { assemble } from '../extended/assemble.ts';
import { warnOfRedefined, warnOfUndefined } from '../extended/checks.ts';
import { parseDefinitions } from '../extended/parse.ts';
import {
  BLOCK_COMMENT,
  EPSILON_SIGN,
  type Lexeme,
  PLAIN_STRING,
  SPACE,
  scanTokens,
  type Token,
} from '../extended/tokens.ts';
import { headName } from '../head-name.ts';
import { Refusal } from '../limits.ts';
import { matchAt } from '../match-at.ts';
import type { Notation, ReaderInput, ReaderOutput } from '../reader.ts';

export const iso: Notation = {
  id: 'iso-ebnf',
  name: 'ISO EBNF',
  extensions: ['.isoebnf', '.iso-ebnf'],
  parser: 'general',
  read,
};

/** The standard's spellings for keyboards without brackets. */
const BRACKETS = new Map(Object.entries({ '(/': '[', '/)': ']', '(:': '{', ':)': '}' }));
const bracket = (written: string): Partial<Token> => ({ text: BRACKETS.get(written) ?? written });

/** A name may have spaces in it, since commas part the symbols. */
const NAME = /[\p{L}_][\p{L}\p{N}_]*(?:(?:-|[ \t]+)[\p{L}\p{N}_]+)*/uy;

const LEXEMES: readonly Lexeme[] = [
  SPACE,
  EPSILON_SIGN,
  { pattern: NAME, kind: 'name', convert: (written) => ({ text: headName(written) }) },
  PLAIN_STRING,
  { pattern: /,/y, kind: 'comma' },
  { pattern: /=|::=/y, kind: 'define' },
  { pattern: /\(\*/y, endOf: endOfComment },
  BLOCK_COMMENT,
  { pattern: /\([/:]|[([{]/y, kind: 'open', convert: bracket },
  { pattern: /[/:]\)|[)\]}]/y, kind: 'close', convert: bracket },
  { pattern: /[|/!]/y, kind: 'bar' },
  { pattern: /;|\.(?!\.)/y, kind: 'end' },
  { pattern: /-/y, kind: 'minus' },
  { pattern: /\d+\s*\*/y, kind: 'prefix', convert: (written) => ({ text: `${Number.parseInt(written, 10)}` }) },
  { pattern: /\?[^?]*\?/y, kind: 'prose', convert: (written) => ({ text: written.replace(/\s+/g, ' ') }) },
];

/** Comments nest. */
function endOfComment(text: string, from: number): number | undefined {
  const marks = /\(\*|\*\)/g;
  marks.lastIndex = from;
  let depth = 0;
  for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
    depth += mark[0] === '(*' ? 1 : -1;
    if (depth === 0) return marks.lastIndex;
  }
  return undefined;
}

function read(input: ReaderInput): ReaderOutput {
  const { diagnostics, from, settings } = input;
  const tokens = scanTokens(diagnostics.source.text, from, LEXEMES, iso.name);
  const definitions = parseDefinitions(tokens, 'name = symbol, "text" | { symbol } ;');
  refuseMissingCommas(tokens, diagnostics.source.text);
  warnOfUndefined(definitions, diagnostics, settings.terminals);
  warnOfRedefined(definitions, diagnostics);
  return assemble({ definitions }, input);
}

/** `a b` is one name here. If it has no rule and its words do, the author meant two. */
function refuseMissingCommas(tokens: readonly Token[], source: string): void {
  const heads = new Set(tokens.filter((_, index) => tokens[index + 1]?.kind === 'define').map(({ text }) => text));
  for (const { kind, text, offset } of tokens) {
    if (kind !== 'name' || heads.has(text)) continue;
    const words = matchAt(NAME, source, offset)?.split(/\s+/) ?? [];
    if (words.length > 1 && words.every((word) => heads.has(word))) {
      throw new Refusal(offset, `“${words.join(' ')}” may be one name or several`, 'Put commas between symbols.');
    }
  }
}
