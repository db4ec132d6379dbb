/** What a lesson says that its author is unlikely to have meant. */
import { posix } from 'node:path';
import type { Diagnostics } from '../../grammar/diagnostic.ts';
import type { LessonFindings, Written } from './lesson.ts';
import { BRACE_HINT } from './syntax-errors.ts';

/** As TeX has it: no space inside either dollar, which sets it apart from most pairs of end markers. */
const BETWEEN_DOLLARS = /(?<![\\$])\$([\w\\([|][^$`\n]*)(?<![\s,\\])\$(?![\w$])/y;
const BETWEEN_BRACKETS = /\\[([]([^`]{1,500}?)\\[)\]]/y;
/** A command, a superscript, or a subscript that is not just part of a name such as `if_stmt`. */
const TEX = /\\[a-zA-Z]{2}|\S\^[\w{*+\\]|(?<!\w)[a-zA-Z]_(?:[{\\]|[a-z\d]\b)/;

/** Such as `G` or `L(G)`. Small letters are left alone, since `$a$` may be an input between end markers. */
const MATHS_NAME = /^[A-Z]'*(?:\([A-Za-z]'*\))?(?: ?= ?.+)?$/;

/** `from` and `to` are the offsets of a run of prose. A formula that starts there may go on past it. */
export function warnOfUnsetMaths(diagnostics: Diagnostics, from: number, to: number): void {
  const { text } = diagnostics.source;
  // Markdown takes the backslashes of `\(…\)` and `\[…\]` for escapes, and drops them.
  const start = text[from - 1] === '\\' ? from - 1 : from;
  for (const { 0: opener, index } of text.slice(start, to).matchAll(/\$|\\[([]/g)) {
    const between = opener === '$' ? BETWEEN_DOLLARS : BETWEEN_BRACKETS;
    between.lastIndex = start + index;
    const tex = between.exec(text)?.[1].trim() ?? '';
    if (!TEX.test(tex) && !MATHS_NAME.test(tex)) continue;
    const hint = `For maths, write $$${tex}$$.`;
    if (opener !== '$') diagnostics.warning(start + index, 'this is not shown as maths', hint);
    else
      diagnostics.warning(
        start + index,
        'this is shown as it is written, because a single $ is the end marker',
        `${hint} To keep it as text, write \\$ for the first sign.`,
      );
  }
}

/** Reports a set such as `{a, b}` in prose, and says whether it would stop the lesson from running. */
export function reportBareSet(diagnostics: Diagnostics, { text, position }: Written, scripts: string): boolean {
  const members = text.split(',').map((member) => member.trim());
  const known = new Set([...wordsOf(scripts), 'props', 'true', 'false', 'null', 'this']);
  const stranger = members.find(
    (member) => /^[\p{L}_$][\p{L}\d_$]*$/u.test(member) && !known.has(member) && !(member in globalThis),
  );
  if (stranger && members.every((member) => wordsOf(member)[0] === member)) {
    diagnostics.error(position, `“${stranger}” is not defined`, BRACE_HINT);
    return true;
  }
  if (members.length > 1 && members.every((member) => /^\d+$/.test(member)))
    diagnostics.warning(position, `this is shown as just “${members.at(-1)}”`, BRACE_HINT);
  return false;
}

export function wordsOf(script: string): string[] {
  return script.match(/[\p{L}\d_$]+/gu) ?? [];
}

/** Markdown cuts a table's row into cells before it looks for code or maths, and drops the cells that are left over. */
export function warnOfBarInCell(diagnostics: Diagnostics, line: number): void {
  for (const { 0: span, index } of diagnostics.source.line(line).matchAll(/(`+|\$\$).+?\1/g)) {
    const bar = span.search(/(?<!\\)\|/);
    if (bar >= 0)
      diagnostics.warning(
        { line, column: index + bar + 1 },
        'this | ends a cell of the table',
        'Write \\| for a bar inside a cell, or \\mid in maths.',
      );
  }
}

/** An exercise shows no rules itself, since an author may mean students to work them out first. */
export function warnOfUnseenGrammars(diagnostics: Diagnostics, { bareExercises, shown, fences }: LessonFindings): void {
  const stem = (name: string): string => posix.parse(name).name;
  const seen = new Set([...shown.map(stem), ...fences.map(({ name }) => name)]);
  for (const { text, position } of bareExercises.filter((exercise) => !seen.has(stem(exercise.text))))
    diagnostics.warning(
      position,
      'the lesson does not show the rules that this exercise is about',
      `Add <Grammar grammar=${JSON.stringify(text)} />, or write your own task between <Exercise> and </Exercise>.`,
    );
}
