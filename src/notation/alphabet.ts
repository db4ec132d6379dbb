import { lastAtMost } from '../grammar/collections.ts';

/** For a grammar over characters: from each of `starts` up to the next, the terminal that those code points are. */
export interface Alphabet {
  readonly starts: readonly number[];
  readonly terminals: readonly (string | undefined)[];
}

/** An input, ready for `tokenize`. For a grammar over characters, each character of a text, even a space, is a terminal. */
export function spellInput<List extends readonly string[]>(
  alphabet: Alphabet | undefined,
  input: string | List,
): string | List | string[] {
  if (!alphabet || typeof input !== 'string') return input;
  return Array.from(
    input,
    (character) => alphabet.terminals[lastAtMost(alphabet.starts, character.codePointAt(0) as number)] ?? character,
  );
}
