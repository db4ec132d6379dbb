import { memoize } from '../../grammar/memoize.ts';
import { type Grammar, isTerminal } from '../../grammar/model.ts';
import { quoted } from '../../grammar/wording.ts';
import type { GrammarFile } from '../../notation/read.ts';
import { digestOf } from '../digest.ts';
import { printNotes } from '../print.ts';
import { type GrammarPlace, lookUpGrammar } from './grammar-names.ts';
import type { ReadLesson } from './read.ts';

/** The grammars that a site without answers says nothing about, each by its `rulesKey`. */
export interface Withheld {
  readonly keys: readonly string[];
  /** Those with several exercises, where a cell that one gives may be an answer of another. */
  readonly shared: readonly string[];
}

/** The same for the same rules, whatever their file, order, precedence or nonterminals' names: a copy gives away as much as the original. */
export const rulesKey = memoize((grammar: Grammar): string => {
  const shape = (symbol: number): string | 0 => (isTerminal(grammar, symbol) ? grammar.symbols[symbol].name : 0);
  const rules = grammar.productions.slice(1).map(({ body }) => JSON.stringify(body.map(shape)));
  return digestOf(rules.sort().join('\n'));
});

export function withholds(withheld: Withheld | undefined, grammar: Grammar): boolean {
  return withheld?.keys.includes(rulesKey(grammar)) ?? false;
}

type NamedFile = GrammarPlace & { readonly file: GrammarFile };

/** Also names each report that is left out, and why: the cause may be a copy of its rules in another file. */
export function withheldGrammars(lessons: readonly ReadLesson[], grammars: readonly NamedFile[]): Withheld {
  const exercises = usesIn('exercised', lessons, grammars);
  const uses = [...exercises, ...usesIn('inAnswers', lessons, grammars)];
  for (const { path, fence, file } of grammars) {
    const use = uses.find(({ key }) => key === rulesKey(file.grammar));
    const whose = fence === undefined ? 'its report' : `the report of the fence ${quoted(fence)}`;
    if (use) printNotes(path, [`Left out ${whose}, because ${use.user} has these rules.`]);
  }
  const exercised = exercises.map(({ key }) => key);
  return {
    keys: [...new Set(uses.map(({ key }) => key))],
    shared: exercised.filter((key, index) => exercised.indexOf(key) !== index),
  };
}

function usesIn(
  list: 'exercised' | 'inAnswers',
  lessons: readonly ReadLesson[],
  grammars: readonly NamedFile[],
): { key: string; user: string }[] {
  return lessons.flatMap(({ lesson, findings }) =>
    findings[list].flatMap(({ grammar, position }) => {
      const found = typeof grammar === 'string' ? lookUpGrammar(grammar, lesson.path, grammars) : { inline: grammar };
      // A wrong name is reported when its block is rendered.
      if ('message' in found) return [];
      return {
        key: rulesKey(('entry' in found ? found.entry.file : found.inline).grammar),
        user: `the ${list === 'exercised' ? 'exercise' : 'answer'} at ${lesson.path}:${position.line}`,
      };
    }),
  );
}
