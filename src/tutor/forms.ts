import { memoize } from '../grammar/memoize.ts';
import type { Grammar } from '../grammar/model.ts';
import { type Input, type Tokenized, tokenizeAsWritten } from '../parsing/tokenize.ts';

/** The tokenizer knows the symbols below `end`, so this shows it all of them. */
const allAsTerminals = memoize((grammar: Grammar): Grammar => ({ ...grammar, end: grammar.symbols.length }));

/** Splits text into terminals and nonterminals, with or without spaces between them. */
export function tokenizeForm(grammar: Grammar, text: Input): Tokenized {
  return tokenizeAsWritten(allAsTerminals(grammar), text);
}
