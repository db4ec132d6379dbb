import { Refusal } from '../limits.ts';
import { type CourseContext, type CourseRule, isNonterminal } from './context.ts';
import type { Layout } from './layout.ts';

export const NEW_GRAMMAR = /^(?:(?:grammar|exercise|problem|question|example|task)\b|G\d|文法)/i;
export const SEVERAL_HINT =
  'Keep one grammar in a file. If it is all one, name its start symbol with the setting start.';

/** Stops where the numbers start again, the first head returns after a gap, or a paragraph has nothing to do with the rest. */
export function refuseSeveralGrammars(rules: readonly CourseRule[], layout: Layout, context: CourseContext): void {
  if (context.settings.start !== undefined || layout.start) return;
  const refuse = (index: number, cause: string): never => {
    throw new Refusal(rules[index].offset, `another grammar seems to start here: ${cause}`, SEVERAL_HINT);
  };
  const paragraphs: { from: number; heads: Set<string> }[] = [];
  let number = Number.NEGATIVE_INFINITY;
  for (const [index, { head }] of rules.entries()) {
    const { line, number: own } = layout.rules[index];
    if (own !== undefined && own <= 1 && own < number) refuse(index, 'the numbers start again');
    number = own ?? number;
    if (index === 0 || line.opensParagraph) {
      const isBack =
        index > 0 &&
        head === rules[0].head &&
        (rules[index - 1].head !== head || rules[index - 1].pieces.some(({ kind }) => kind === 'bar'));
      if (isBack) refuse(index, `“${head}” is defined again after a gap`);
      paragraphs.push({ from: index, heads: new Set() });
    }
    paragraphs[paragraphs.length - 1].heads.add(head);
  }

  const home = new Map(
    paragraphs.flatMap((paragraph) => [...paragraph.heads].map((head) => [head, paragraph] as const)),
  );
  const linked = new Set<object | undefined>();
  for (const [index, paragraph] of paragraphs.entries()) {
    for (const { head, pieces } of rules.slice(paragraph.from, paragraphs[index + 1]?.from)) {
      const names = [head, ...pieces.filter((piece) => isNonterminal(piece, context)).map(({ text }) => text)];
      for (const name of names) if (home.get(name) !== paragraph) linked.add(paragraph).add(home.get(name));
    }
  }
  const apart = paragraphs.find((paragraph, index) => index > 0 && paragraph.heads.size > 1 && !linked.has(paragraph));
  if (apart) refuse(apart.from, 'these rules share no nonterminal with the others');
}
