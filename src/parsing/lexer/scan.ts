/** Runs a lexer in its first mode, as ANTLR does: all rules advance together, so no text is read twice for one token. */
import { getOrCreate } from '../../grammar/collections.ts';
import { memoize } from '../../grammar/memoize.ts';
import type { Lexer, Pattern, TokenRule } from '../../notation/lexer.ts';

type Character = Extract<Pattern, { kind: 'character' }>;

/** What is left to match, as a linked list. Equal lists are one object. */
class Rest {
  readonly pattern?: Pattern;
  readonly next?: Rest;
  private readonly longer = new Map<Pattern, Rest>();

  constructor(pattern?: Pattern, next?: Rest) {
    this.pattern = pattern;
    this.next = next;
  }

  after(pattern: Pattern): Rest {
    return getOrCreate(this.longer, pattern, () => new Rest(pattern, this));
  }
}

interface Thread {
  readonly rule: TokenRule;
  readonly rest: Rest;
  /** It has passed a reluctant loop, and so gives way once a preferred thread of its rule has matched. */
  readonly yields: boolean;
}

/** A rule that calls itself before it reads anything would never stop. */
const MAX_THREADS = 100_000;

export const patternsOf = memoize((lexer: Lexer): ReadonlyMap<string, Pattern> => new Map(lexer.patterns));

export const testOf = memoize(
  ({ source, ignoresCase }: Character): RegExp => new RegExp(`^(?:${source})$`, ignoresCase ? 'iu' : 'u'),
);

const firstThreads = memoize((lexer: Lexer): readonly Thread[] => {
  const rules = lexer.rules.filter(({ isInOtherMode }) => !isInOtherMode);
  return settled(
    lexer,
    rules.map((rule) => ({ rule, rest: new Rest().after(rule.pattern), yields: false })),
    false,
  );
});

/** In order of preference, the threads that wait for a character or have matched. */
function settled(lexer: Lexer, threads: readonly Thread[], isAtEnd: boolean): Thread[] {
  const waiting: Thread[] = [];
  const seen = new Set<Rest>();
  const matched = new Set<TokenRule>();
  const stack = threads.toReversed();
  for (let thread = stack.pop(); thread && seen.size < MAX_THREADS; thread = stack.pop()) {
    const { rule, rest } = thread;
    if (seen.size === seen.add(rest).size) continue;
    const { pattern, next } = rest;
    if (!pattern) matched.add(rule);
    if (!pattern || pattern.kind === 'character') {
      if (!pattern || !thread.yields || !matched.has(rule)) waiting.push(thread);
      continue;
    }
    const yields = thread.yields || ('isReluctant' in pattern && pattern.isReluctant === true);
    for (const way of waysOn(lexer, pattern, next as Rest, isAtEnd).reverse()) stack.push({ rule, rest: way, yields });
  }
  return waiting;
}

function waysOn(lexer: Lexer, pattern: Exclude<Pattern, Character>, next: Rest, isAtEnd: boolean): Rest[] {
  switch (pattern.kind) {
    case 'end':
      return isAtEnd ? [next] : [];
    case 'named': {
      const named = patternsOf(lexer).get(pattern.name);
      return named ? [next.after(named)] : [];
    }
    case 'sequence':
      return [pattern.items.reduceRight((rest: Rest, item) => rest.after(item), next)];
    case 'choice':
      return pattern.items.map((item) => next.after(item));
    default: {
      const more = (pattern.kind === 'loop' ? next.after(pattern) : next).after(pattern.item);
      return pattern.isReluctant ? [next, more] : [more, next];
    }
  }
}

/** The rules that match the text, one after another, skipped ones too. Nothing if some of it is no token. */
export function scan(lexer: Lexer, text: string): TokenRule[] | undefined {
  const characters = [...text];
  const found: TokenRule[] = [];
  for (let from = 0; from < characters.length; ) {
    let longest: { rule: TokenRule; to: number } | undefined;
    let threads = firstThreads(lexer);
    for (let at = from; at < characters.length && threads.length > 0; at++) {
      const moved = threads.flatMap((thread) => {
        const { pattern, next } = thread.rest;
        return pattern && testOf(pattern as Character).test(characters[at]) ? { ...thread, rest: next as Rest } : [];
      });
      threads = settled(lexer, moved, at + 1 === characters.length);
      const rule = threads.find(({ rest }) => !rest.pattern)?.rule;
      if (rule) longest = { rule, to: at + 1 };
    }
    if (!longest) return undefined;
    found.push(longest.rule);
    from = longest.to;
  }
  return found;
}
