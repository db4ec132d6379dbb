import type { Diagnostics } from '../../grammar/diagnostic.ts';
import { isShortName } from '../course/context.ts';
import { mayMeanEmpty } from '../course/empty.ts';
import { quotedNames } from '../reader.ts';
import type { NativeSyntax } from './parse.ts';

/** A `.grammar` file is never reinterpreted. Where it looks like a course file, say which setting would. */
export function warnOfCourseHabits({ alternatives, tokens, levels }: NativeSyntax, diagnostics: Diagnostics): void {
  const heads = new Set(alternatives.map(({ head }) => head.text));
  const declared = new Set([...tokens, ...levels.flatMap(({ words }) => words)].map(({ text }) => text));
  const bodies = alternatives.map(({ words }) => words);
  const terminals = bodies
    .flat()
    .filter(({ kind, text }) => kind === 'bare' && !heads.has(text) && !declared.has(text));

  const isShort = [...heads].every(isShortName);
  const isSpaced = bodies.some(({ length }) => length > 1);
  const holdsHead = (text: string): boolean => {
    const parts = isShort && (!isSpaced || /^[a-z]{1,2}[A-Z]/.test(text)) ? text.match(/\p{Lu}'*/gu) : null;
    const names = /[()[\]{}+*,;]/.test(text) ? text.match(/[\p{L}\p{N}_]+'*/gu) : null;
    return [...(parts ?? []), ...(names ?? [])].some((name) => heads.has(name));
  };
  const [glued, ...alike] = terminals.filter(({ text }) => holdsHead(text));
  if (glued) {
    const others = alike.map(({ text }) => text).filter((text) => text !== glued.text);
    const likewise = others.length > 0 ? `, as ${new Set(others).size > 1 ? 'are' : 'is'} ${quotedNames(others)}` : '';
    const hint =
      'If it is several symbols, put spaces between them, set spacing: unspaced, or name the file .txt. If not, put quotes round it.';
    diagnostics.warning(glued.offset, `“${glued.text}” is read as one terminal${likewise}`, hint);
  }

  if (bodies.some((body) => body.length === 0 || /^(?:ε|%empty|)$/.test(body[0].text))) return;
  const accompanied = new Set(bodies.flatMap((body) => (body.length > 1 ? body.map(({ text }) => text) : [])));
  const isAmongLetters = accompanied.has('d') || terminals.some(({ text }) => text === 'd');
  const empty = terminals.find(
    ({ text }) => mayMeanEmpty(text) && !accompanied.has(text) && !(text === 'e' && isAmongLetters),
  );
  if (empty) {
    const hint = `If it is the empty string, write ε or set empty: ${JSON.stringify(empty.text)}. If not, put quotes round it.`;
    diagnostics.warning(empty.offset, `“${empty.text}” is read as a terminal`, hint);
  }
}
