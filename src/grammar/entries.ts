/**
 * Several entry rules make one grammar as they do in Bison: a new start symbol has a production for each, and a token
 * in front, its selector, says which is meant. So two entries never conflict, and every analysis covers them all.
 */

import { buildGrammar, type Draft, draftOf, freshName } from './draft.ts';
import { memoize } from './memoize.ts';
import { type Grammar, isTerminal, namesOf, type SymbolId } from './model.ts';

export const ENTRY_CHOICE = '$entry';

export interface Entry {
  readonly rule: SymbolId;
  /** Missing where the grammar has one entry. */
  readonly selector?: SymbolId;
}

/** The selector of `src` is `src:`, so that a sentence reads `src: module N`. */
export function withSelectors(draft: Draft, entries: readonly (readonly [rule: string, label: string])[]): Draft {
  const taken = new Set(draft.rules.flatMap(({ head, body }) => [head, ...body]));
  const choices = entries.map(([rule, label]) => ({
    head: ENTRY_CHOICE,
    body: [freshName(`${label}:`, (name) => taken.has(name)), rule],
    position: draft.rules.find(({ head }) => head === rule)?.position,
  }));
  return { ...draft, start: ENTRY_CHOICE, rules: [...draft.rules, ...choices] };
}

export function withEntries(draft: Draft, entries: readonly string[]): Draft {
  if (entries.length < 2) return { ...draft, start: entries[0] ?? draft.start };
  return withSelectors(
    draft,
    entries.map((rule) => [rule, rule]),
  );
}

export const entriesOf = memoize((grammar: Grammar): readonly Entry[] => {
  const bodies = grammar.productionsOf[grammar.start].map((production) => grammar.productions[production].body);
  const isChoice =
    grammar.symbols[grammar.start].name === ENTRY_CHOICE &&
    bodies.length > 0 &&
    bodies.every((body) => body.length === 2 && isTerminal(grammar, body[0]));
  return isChoice ? bodies.map(([selector, rule]) => ({ rule, selector })) : [{ rule: grammar.start }];
});

export function hasSelectors(grammar: Grammar): boolean {
  return entriesOf(grammar)[0].selector !== undefined;
}

/** The grammar of all that any entry derives, with no selectors. */
export function unionOfEntries(grammar: Grammar): Grammar {
  if (!hasSelectors(grammar)) return grammar;
  const draft = draftOf(grammar);
  const start = freshName('start', (name) => grammar.symbols.some((symbol) => symbol.name === name));
  const rules = draft.rules.map((rule) =>
    rule.head === ENTRY_CHOICE ? { ...rule, head: start, body: rule.body.slice(1) } : rule,
  );
  return buildGrammar({ ...draft, start, rules });
}

export function entryNames(grammar: Grammar): string[] {
  return entriesOf(grammar).map(({ rule }) => grammar.symbols[rule].name);
}

/** The entry that a sentence's first token selects, if it does. */
export function selectedEntry(grammar: Grammar, first: SymbolId | undefined): Entry | undefined {
  return entriesOf(grammar).find(({ selector }) => selector !== undefined && selector === first);
}

/** A sentence's tokens by name, as its parser is given them: with no selector in front and no end marker behind. */
export function inputNames(grammar: Grammar, symbols: readonly SymbolId[]): string[] {
  return namesOf(
    grammar,
    symbols.filter((symbol) => symbol !== grammar.end && !selectedEntry(grammar, symbol)),
  );
}

/** The rule that a sentence is parsed from, where there is a choice. */
export function entryNameOf(grammar: Grammar, sentence: readonly SymbolId[]): string | undefined {
  return grammar.symbols[selectedEntry(grammar, sentence[0])?.rule ?? -1]?.name;
}
