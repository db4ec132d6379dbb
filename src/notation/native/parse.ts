import type { Diagnostics } from '../../grammar/diagnostic.ts';
import { didYouMean } from '../../grammar/lookup.ts';
import { ASSOCIATIVITY_DIRECTIVES, GRAMMAR_DIRECTIVES, type WrittenLevel } from '../precedence-levels.ts';
import { isArrowText, type Word } from './words.ts';

export interface Alternative {
  readonly head: Word;
  /** Still with any `ε` and `%prec`. */
  readonly words: Word[];
  /** Of the arrow or bar before it. */
  readonly offset: number;
}

export interface NativeSyntax {
  readonly alternatives: Alternative[];
  readonly levels: WrittenLevel<Word>[];
  readonly tokens: Word[];
  start?: Word;
  expect?: Word;
  expectRr?: Word;
}

const RULE_HINT =
  'Write a rule as “Head -> symbols | symbols”. A line that continues a rule starts with |. For other spellings, set notation: course.';

/** Sorts lines of words into declarations and alternatives. */
export function parseLines(lines: readonly Word[][], diagnostics: Diagnostics): NativeSyntax {
  const syntax: NativeSyntax = { alternatives: [], levels: [], tokens: [] };
  let current: Alternative | undefined;
  const begin = (head: Word, offset: number): Alternative => {
    syntax.alternatives.push({ head, words: [], offset });
    return syntax.alternatives[syntax.alternatives.length - 1];
  };

  for (const line of lines) {
    const [first] = line;
    const arrow = line.findIndex(({ kind }) => kind === 'arrow');
    if (first.kind === 'bare' && first.text.startsWith('%')) {
      declare(syntax, line, diagnostics);
      current = undefined;
      continue;
    }
    if (arrow >= 0) {
      checkHead(line, arrow, diagnostics);
      current = begin(first, line[arrow].offset);
    } else if (!current || (first.kind !== 'bar' && current.words.length > 0)) {
      // After an earlier error, the rule that this line continues may have been left out.
      if (first.kind !== 'bar') diagnostics.error(first.offset, 'this line has no arrow', RULE_HINT);
      else if (!diagnostics.failed) diagnostics.error(first.offset, 'this | continues no rule', RULE_HINT);
      continue;
    }
    for (const word of line.slice(arrow + 1)) {
      if (word.kind === 'bar') current = begin(current.head, word.offset);
      else if (word.kind === 'bare' && isArrowText(word.text)) {
        diagnostics.error(
          word.offset,
          'a second arrow in one rule',
          `Start each rule on its own line. For the terminal, write '${word.text}'.`,
        );
      } else current.words.push(word);
    }
  }
  return syntax;
}

function checkHead(line: readonly Word[], arrow: number, diagnostics: Diagnostics): void {
  const [head] = line;
  if (arrow === 0) diagnostics.error(head.offset, 'this rule has no head', RULE_HINT);
  else if (arrow > 1) {
    diagnostics.error(
      line[1].offset,
      'more than one symbol stands before the arrow',
      'The head of a context-free rule is one name, without spaces. For numbered rules or other arrows, set notation: course.',
    );
  } else if (head.kind === 'quoted')
    diagnostics.error(head.offset, 'a quoted terminal cannot head a rule', 'Remove the quotes.');
  else if (head.text === '$' || head.text === 'ε')
    diagnostics.error(head.offset, `${head.text} cannot head a rule`, 'It is reserved. Choose another name.');
}

function declare(syntax: NativeSyntax, [directive, ...words]: readonly Word[], diagnostics: Diagnostics): void {
  const { text, offset } = directive;
  const associativity = ASSOCIATIVITY_DIRECTIVES.get(text);
  if (associativity) syntax.levels.push({ associativity, offset, words });
  else if (text === '%token') for (const word of words) syntax.tokens.push(word);
  else if (text === '%start') {
    if (words.length !== 1 || syntax.start)
      diagnostics.error(offset, 'a grammar has one start symbol', 'Write %start once, with one name.');
    syntax.start = words[0];
  } else if (text === '%expect' || text === '%expect-rr') {
    if (words.length !== 1 || !/^\d+$/.test(words[0].text))
      diagnostics.error(offset, `${text} takes one number`, `Write, say, ${text} 1.`);
    syntax[text === '%expect' ? 'expect' : 'expectRr'] = words[0];
  } else if (text !== '%%') {
    diagnostics.error(
      offset,
      `there is no declaration ${text}`,
      `${didYouMean(text, GRAMMAR_DIRECTIVES)}The declarations are ${GRAMMAR_DIRECTIVES.join(', ')}.`,
    );
  }
}
