import { isMidRuleAction } from '../compare/changes/align.ts';
import type { Rule } from '../grammar/draft.ts';
import { symbolsByName } from '../grammar/lookup.ts';
import { END, type Grammar, isTerminal, type PrecedenceLevel } from '../grammar/model.ts';
import { spelling } from '../notation/native/print.ts';

/** Writes lines that can be pasted into a grammar's file. */
export interface Speller {
  rule(rule: Rule): string;
  declaration(level: PrecedenceLevel): string;
}

function speller(
  spell: (name: string) => string,
  format: (head: string, body: string, prec: string) => string,
): Speller {
  return {
    rule: ({ head, body, prec }) =>
      format(spell(head), body.map(spell).join(' '), prec === undefined ? '' : ` %prec ${spell(prec)}`),
    declaration: ({ associativity, names }) => `%${associativity} ${names.map(spell).join(' ')}`,
  };
}

export function nativeSpeller(grammar: Grammar): Speller {
  return speller(
    (name) => spelling(grammar, name),
    (head, body, prec) => `${head} -> ${body || 'ε'}${prec}`,
  );
}

/** A literal lost its quotes when it was read, so the file's text has to tell `a` from `'a'`. */
export function yaccSpeller(grammar: Grammar, text: string): Speller {
  const words = new Set(text.match(/(?<!['"\\\w.])[\p{L}_.][\p{L}\p{N}_.-]*/gu));
  const spell = (name: string): string => {
    if (name === END) return grammar.synonyms?.find(([, terminal]) => terminal === END)?.[0] ?? 'YYEOF';
    if (isMidRuleAction(name)) return '{…}';
    const symbol = symbolsByName(grammar).get(name);
    if (symbol !== undefined && !isTerminal(grammar, symbol)) return name.replaceAll("'", '_');
    if (words.has(name) || /^(['"]).+\1$/.test(name) || (symbol === undefined && /^\w{2,}$/.test(name))) return name;
    if (/^(?:.|\\.|\\x\w+)$/u.test(name)) return `'${name.replace(/^['\\]$/, '\\$&')}'`;
    return `"${name.replaceAll('"', '\\"')}"`;
  };
  return speller(spell, (head, body, prec) => `${head}: ${body || '%empty'}${prec} ;`);
}
