/** How written work names symbols and states. */

import { symbolsByName } from '../../grammar/lookup.ts';
import { memoize } from '../../grammar/memoize.ts';
import type { Grammar, SymbolId } from '../../grammar/model.ts';
import { withoutQuotes } from '../../grammar/wording.ts';
import { UNKNOWN_TOKEN } from '../../parsing/tokenize.ts';
import { tokenizeForm } from '../forms.ts';
import { END_WORD } from '../spellings.ts';

const END = new RegExp(`^${END_WORD}$`);

/** The symbol that a heading or a word names: bare, in quotes or by its alias. */
export function symbolNamed(grammar: Grammar, word: string): SymbolId | undefined {
  const named = symbolsByName(grammar).get(word);
  if (named !== undefined || word === '') return named;
  for (const spelling of [word, withoutQuotes(word)]) {
    const [symbol = UNKNOWN_TOKEN] = tokenizeForm(grammar, [spelling]).tokens;
    if (symbol !== UNKNOWN_TOKEN) return symbol;
  }
  return END.test(word) ? grammar.end : terminalsByLowerCase(grammar).get(word.toLowerCase());
}

/** Spreadsheets and phones capitalise words. A single letter, or a name that case alone sets apart, must be exact. */
const terminalsByLowerCase = memoize((grammar: Grammar): Map<string, SymbolId | undefined> => {
  const terminals = new Map<string, SymbolId | undefined>();
  for (const [symbol, { name }] of grammar.symbols.entries()) {
    const key = name.toLowerCase();
    terminals.set(key, symbol < grammar.end && name.length > 1 && !terminals.has(key) ? symbol : undefined);
  }
  return terminals;
});

/** A state's number as people label it: `4`, `I4`, `I_{4}`, `state 4`. */
export const STATE_LABEL = String.raw`(?:(?:state|set)\s*)?(?:I|S|q|CC)?\s*_?\{?(\d+)(?:(?<=\{\d+)\})?`;

export function plainNumber(digits: string): string {
  return digits.replace(/^0+(?=\d)/, '');
}
