import type { TableMethod } from '../../analysis/lr/table.ts';
import type { Guess } from '../../grammar/diagnostic.ts';
import type { Grammar } from '../../grammar/model.ts';
import type { Source } from '../../grammar/source.ts';
import type { Alphabet } from '../../notation/alphabet.ts';
import type { Budgets } from '../../notation/settings.ts';
import type { Input } from '../../parsing/tokenize.ts';
import { partOf, type Snippet, snippetOf } from './snippet.ts';

/** What every kind of marking is given. It adds to `guesses` whatever it has to infer. */
export interface Work {
  readonly grammar: Grammar;
  readonly source: Source;
  /** Without the marks of headings, quotations and lists. */
  readonly lines: readonly Snippet[];
  readonly method?: TableMethod;
  readonly inputs: readonly Input[];
  readonly alphabet?: Alphabet;
  readonly budgets: Budgets;
  readonly guesses: Guess[];
}

export interface Feedback {
  readonly reasons: readonly string[];
  readonly consequence?: string;
}

/** A mistake as it is found. Only the first few are explained, since that can take a search. */
export interface Slip {
  /** None for something that is missing altogether. */
  readonly offset?: number;
  readonly message: string;
  explain(): Feedback;
}

export interface Assessment {
  /** What was marked, such as `the SLR(1) table`. */
  readonly subject: string;
  readonly method?: TableMethod;
  readonly slips: readonly Slip[];
  /** A sentence for the summary. */
  readonly remark?: string;
  /** No mistake was found, but there is no proof that there is none. */
  readonly undecided?: boolean;
}

/** A budget ran out before the right answer was known. */
export class OverBudget extends Error {}

export function workLines(grammar: Grammar, { text }: Source): Snippet[] {
  return Array.from(text.matchAll(/.+/g), (match) => {
    const line = snippetOf(grammar, match[0], match.index);
    return partOf(line, /^(?:(?:#+|>|[-*+])\s+)*(?:(?:```|~~~).*)?/.exec(line.text)?.[0].length ?? 0);
  });
}
