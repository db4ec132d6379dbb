import type { Grammar } from '../../grammar/model.ts';
import { code, type ReviewSection, type Wording } from './review.ts';

const MAX_ALIASES = 12;

/** A review calls a token by its name, as a report does. This is the key to those that the brief form shows. */
export function aliasNotes(grammars: readonly Grammar[], sections: readonly ReviewSection[]): Wording[] {
  const aliases = new Map(grammars.flatMap(({ symbols }) => symbols.map(({ name, alias }) => [name, alias])));
  const words = sections
    .flatMap(({ entries, brief }) => entries.slice(0, brief))
    .flatMap(({ lead, rows = [] }) => [...lead, ...rows.flatMap(([, text]) => text)])
    .flatMap((part) => (typeof part === 'string' ? [] : (part.code.match(/[A-Za-z_][\w.-]*/g) ?? [])));
  const pairs = [...new Set(words)].flatMap((name) => {
    const alias = aliases.get(name);
    return alias === undefined || alias.toLowerCase() === name.toLowerCase() ? [] : [[name, alias]];
  });
  if (pairs.length === 0) return [];
  const shown = pairs
    .slice(0, MAX_ALIASES)
    .flatMap(([name, alias], index) => [index === 0 ? 'Also written: ' : ', ', code(name), ' as ', code(alias)]);
  return [[...shown, pairs.length > MAX_ALIASES ? `, and ${pairs.length - MAX_ALIASES} more.` : '.']];
}
