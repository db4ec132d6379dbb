import { getOrCreate } from '../../grammar/collections.ts';
import { literalName } from '../../grammar/draft.ts';
import type { Grammar } from '../../grammar/model.ts';
import { type Both, both } from '../both.ts';
import type { Version } from './version.ts';

/**
 * To Yacc and ANTLR, `a` and `'a'` are two tokens, but a reader keeps the quotes only in a file that has both.
 * This names the literals as if the two versions were one file. Between notations, the bare text is all there is to go by.
 */
export function withSharedLiterals(versions: Both<Version>): Both<Version> {
  const [old, now] = versions;
  if (old.notation?.id !== now.notation?.id || !old.literals || !now.literals) return versions;
  const taken = new Set(
    versions.flatMap(({ grammar: { symbols, precedence }, literals = [] }) => {
      const quoted = new Set(literals.map(({ name }) => name));
      const names = [...symbols.map(({ name }) => name), ...precedence.flatMap((level) => level.names)];
      return names.filter((name) => !quoted.has(name));
    }),
  );
  const shared = new Map<string, string>();
  return both((side, other) => {
    const { grammar, literals = [] } = versions[side];
    // Declaring `%token IF "IF"` only gives the string a name.
    const named = new Set(versions[other].grammar.symbols.flatMap(({ name, alias }) => (name === alias ? name : [])));
    const quoted = new Map<string, string>();
    for (const { name, text, quote, spelling } of literals) {
      if (quote === '"' && name === text && named.has(text)) continue;
      const wanted = getOrCreate(shared, spelling ?? quote + text, () =>
        literalName(text, (one) => taken.has(one), quote),
      );
      taken.add(wanted);
      if (wanted !== text || name !== text) quoted.set(name, wanted);
    }
    return quoted.size === 0 ? versions[side] : { ...versions[side], grammar: withNames(grammar, quoted) };
  });
}

/** The bare text stops being an alias, or else it would be matched with the other token after all. */
export function withNames(grammar: Grammar, names: ReadonlyMap<string, string>): Grammar {
  const nameOf = (name: string): string => names.get(name) ?? name;
  return {
    ...grammar,
    symbols: grammar.symbols.map((symbol) =>
      names.has(symbol.name) ? { ...symbol, name: nameOf(symbol.name), alias: undefined } : symbol,
    ),
    productions: grammar.productions.map((rule) => (rule.prec ? { ...rule, prec: nameOf(rule.prec) } : rule)),
    precedence: grammar.precedence.map((level) => ({ ...level, names: level.names.map(nameOf) })),
  };
}
