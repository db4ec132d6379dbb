import { didYouMean, symbolsByName } from '../../grammar/lookup.ts';
import { type Grammar, namesOf, type SymbolId } from '../../grammar/model.ts';
import { quoted } from '../../grammar/wording.ts';
import { Refusal } from '../../notation/limits.ts';
import { unknownWord } from '../../parsing/tokenize.ts';
import { tokenizeForm } from '../forms.ts';
import { cutMembers, splitMembers } from '../spellings.ts';
import { EPSILON_MEMBER } from '../worked/set-members.ts';
import { symbolNamed } from './labels.ts';
import type { Snippet } from './snippet.ts';

function noSymbol(grammar: Grammar, word: string, offset: number): Refusal {
  const hint = `${didYouMean(word, symbolsByName(grammar).keys())}Spell symbols as the grammar does, with commas or spaces between them.`;
  return new Refusal(offset, `the grammar has no symbol ${quoted(word)}`, hint);
}

export function readForm(grammar: Grammar, { text, offsetAt }: Snippet): readonly SymbolId[] {
  const { tokens, names } = tokenizeForm(
    grammar,
    text.replace(/(?<!\S)'(\S+)'(?!\S)/g, (whole, bare) => (symbolsByName(grammar).has(whole) ? whole : bare)),
  );
  const stranger = unknownWord({ tokens, names });
  if (stranger !== undefined) throw noSymbol(grammar, stranger, offsetAt(text.indexOf(stranger)));
  return tokens;
}

export function readMembers(
  grammar: Grammar,
  { text, offsetAt }: Snippet,
  due: readonly SymbolId[] = [],
): Map<SymbolId, number> {
  const found = new Map<SymbolId, number>();
  let from = 0;
  const names = [...symbolsByName(grammar).keys()].filter((name) => text.includes(name));
  const words = splitMembers(text, names, namesOf(grammar, due)).flatMap((word) =>
    symbolNamed(grammar, word) === undefined ? (cutMembers(word, names) ?? word) : word,
  );
  for (const word of words) {
    const at = Math.max(from, text.indexOf(word, from));
    const member = word === 'ε' ? EPSILON_MEMBER : symbolNamed(grammar, word);
    if (member === undefined) throw noSymbol(grammar, word, offsetAt(at));
    found.set(member, offsetAt(at));
    from = at + 1;
  }
  return found;
}
