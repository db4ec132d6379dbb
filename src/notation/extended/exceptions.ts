import { MAX_NESTING } from '../limits.ts';
import { type CharacterSet, characterSet, characterSetName, charactersExcept, setOfCharacter } from './characters.ts';
import { type Definition, mapTerm, type Term } from './term.ts';

/** Up to this many characters are left as a choice of strings, which suits a grammar over tokens too. */
const MAX_LISTED = 256;

/**
 * Works out each `A - B` whose sides both match single characters. Context-free languages are not closed
 * under difference, so the others are only located.
 */
export function resolveExceptions(
  definitions: readonly Definition[],
  isOverCharacters: boolean,
): { definitions: Definition[]; unresolved: number[] } {
  const bodies = new Map(definitions.map(({ name, body }) => [name, body]));
  const known = new Map<string, CharacterSet | undefined>();

  function charactersOf(term: Term, depth: number): CharacterSet | undefined {
    if (depth > MAX_NESTING) return undefined;
    switch (term.kind) {
      case 'characters':
        return term.set;
      case 'literal':
        return /^.$/su.test(term.text) ? setOfCharacter(term.text) : undefined;
      case 'name': {
        const body = bodies.get(term.text);
        // A rule that reaches itself meets its own blank entry.
        if (body && !known.has(term.text))
          known.set(term.text, undefined).set(term.text, charactersOf(body, depth + 1));
        return known.get(term.text);
      }
      case 'choice': {
        const sets = term.items.map((item) => charactersOf(item, depth + 1));
        return sets.every((set) => set !== undefined) ? characterSet(sets.flat()) : undefined;
      }
      case 'except': {
        const [set, without] = [term.item, term.without].map((side) => charactersOf(side, depth + 1));
        return set && without && charactersExcept(set, without);
      }
      default:
        return undefined;
    }
  }

  const unresolved: number[] = [];
  const resolve = (term: Term): Term => {
    if (term.kind !== 'except' || term.standsFor) return term;
    const { offset } = term;
    const set = charactersOf(term, 0);
    if (set && isOverCharacters)
      return { ...term, standsFor: { kind: 'characters', text: characterSetName(set), set, offset } };
    const items = set && characterTerms(set, offset);
    if (items) return { ...term, standsFor: { kind: 'choice', items, offset } };
    unresolved.push(offset);
    return term;
  };
  return { definitions: definitions.map((rule) => ({ ...rule, body: mapTerm(rule.body, resolve) })), unresolved };
}

function characterTerms(set: CharacterSet, offset: number): Term[] | undefined {
  const items: Term[] = [];
  for (const [first, last] of set) {
    for (let code = first; code <= last; code++) {
      if (items.push({ kind: 'literal', text: String.fromCodePoint(code), offset }) > MAX_LISTED) return undefined;
    }
  }
  return items;
}
