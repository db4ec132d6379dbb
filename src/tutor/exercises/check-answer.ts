// Runs in a browser script under a size budget: import only the spellings.
import {
  ARROW,
  cutMembers,
  END_WORD,
  EPSILON_WORD,
  literally,
  NOTHING,
  plainCharacters,
  raw,
  splitMembers,
  VERBS,
  yesOrNo,
} from '../spellings.ts';

/** A table entry or a move: its verb, then any one of the ways to name what it acts on, each a list of words. */
export interface AnswerEntry {
  readonly verb: keyof typeof VERBS;
  readonly operands: readonly (readonly string[])[];
}

interface Member {
  readonly name: string;
  readonly reason: string;
  /** The answer is right with or without it. */
  readonly optional?: boolean;
}

export type Blank = { readonly answer: string; readonly reason: string } & (
  | { readonly form: 'set'; readonly members: readonly Member[] }
  | { readonly form: 'entries'; readonly entries: readonly AnswerEntry[] }
  | { readonly form: 'sequence'; readonly words: readonly string[] }
  | { readonly form: 'yesOrNo' }
);

export type Checked = { readonly correct: true } | { readonly correct: false; readonly reason: string };

/**
 * Spacing and the usual spellings never matter, and order matters only in a stack or an input.
 * `symbols` are the grammar's names, by which a set without spaces is read.
 */
export function checkAnswer(blank: Blank, typed: string, symbols: readonly string[]): Checked {
  const names = blank.form === 'entries' ? blank.entries.flatMap(({ operands }) => operands.flat()) : blank.answer;
  const reason = whatIsWrong(blank, plainCharacters(typed, `${names}`).trim(), symbols);
  return reason === undefined ? { correct: true } : { correct: false, reason };
}

function whatIsWrong(blank: Blank, text: string, symbols: readonly string[]): string | undefined {
  if (blank.form === 'set') {
    const names = blank.members.map(({ name }) => name);
    const written = splitMembers(text, names, names).flatMap((word) => cutMembers(word, symbols) ?? word);
    const extra = written.find((name) => !names.includes(name));
    if (extra)
      return `“${extra}” ${cutMembers(extra, symbols) ? `does not belong. ${blank.reason}` : 'is not a symbol of the grammar.'}`;
    const missing = blank.members.find(({ name, optional }) => !optional && !written.includes(name));
    return missing && `“${missing.name}” is missing. ${missing.reason}`;
  }
  return isRight(blank, text) ? undefined : blank.reason;
}

function isRight(blank: Exclude<Blank, { form: 'set' }>, text: string): boolean {
  if (blank.form === 'yesOrNo') return text !== '' && yesOrNo(text) === yesOrNo(blank.answer);
  if (blank.form === 'entries') return blank.entries[0] ? holdsEntries(text, blank.entries) : NOTHING.test(text);
  // Books differ on whether a stack or an input shows the end marker.
  const words =
    pattern(
      blank.words.filter((word) => word !== '$'),
      raw`[\s,]*`,
    ) || `${EPSILON_WORD}?`;
  return RegExp(raw`^${END_WORD}?\s*${words}[\s,]*${END_WORD}?$`).test(text);
}

/** `ε` may go unwritten; the empty word stands for an ε that may not. */
const SIGNS = new Map([
  ['→', ARROW],
  ['ε', `${EPSILON_WORD}?`],
  ['', EPSILON_WORD],
  ['·', '[.·•]'],
]);

function pattern(words: readonly string[], gap: string): string {
  return words.map((word) => SIGNS.get(word) ?? literally(word)).join(gap);
}

/** Takes the entries off the front of the text in whatever order they fit. */
function holdsEntries(text: string, entries: readonly AnswerEntry[]): boolean {
  if (!entries[0]) return !text;
  return entries.some((entry) => {
    const verb = RegExp(`^${VERBS[entry.verb]}`, 'i').exec(text)?.[0];
    if (verb === undefined) return false;
    const rests = [text.slice(verb.length)];
    // Where the verb may be left out, a symbol can look like it.
    if (verb && entry.verb === 'expand') rests.push(text);
    return entry.operands.some((words) => {
      const operand = pattern(words, raw`\s*`);
      // A sign at the very end is no separator: `A → ;` is not `A → ε`.
      const form = RegExp(raw`^\s*(?:\(\s*${operand}\s*\)|${operand}(?!(?<=\d)\d))\s*([,;/|](?!$))?\s*`);
      return rests.some(
        (rest) =>
          form.test(rest) &&
          holdsEntries(
            rest.replace(form, ''),
            entries.filter((other) => other !== entry),
          ),
      );
    });
  });
}
