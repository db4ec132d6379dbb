import { Refusal } from '../limits.ts';
import { NotAGrammar, noRules } from '../reader.ts';
import { type Context, type CourseRule, isNonterminal, isShortName } from './context.ts';
import type { Layout } from './layout.ts';
import { hasArrow, type Span } from './lines.ts';
import { plainName } from './pieces.ts';

const WORDS = /<[^<>]{1,200}>|[\p{L}\p{N}_]+(?:-[\p{L}\p{N}_]+)*'*/gu;
const LABEL = /^(?:G\b|[NV]\s*[:=]|V_?[Nn]\b|[PR]\s*[:=]\s*\{?$|grammar|productions|rules|文法)/i;
const NEW_GRAMMAR = /^(?:(?:grammar|exercise|problem|question|example|task)\b|G\d|文法)/i;
const SEVERAL_HINT = 'Keep one grammar in a file. If it is all one, name its start symbol with the setting start.';

const wordsOf = (text: string): string[] => (text.match(WORDS) ?? []).map(plainName);

/** Passes over a README or a settings file, where a colon or an arrow is not a rule's. */
export function requireRules(
  { rules, others, isWeak }: Layout,
  { heads, settings, diagnostics }: Context,
  from: number,
): void {
  if (rules.length === 0) {
    const arrowed = others.find(({ text }) => hasArrow(text));
    if (!arrowed) throw noRules(from);
    throw new NotAGrammar(
      arrowed.offset,
      'this file has no rules',
      'One name, without spaces, stands before the arrow of a rule.',
    );
  }
  const bodies = rules.flatMap(({ spans }) => spans.map(({ text }) => text));
  const isShort = [...heads].every(isShortName);
  const mentionsHead = (text: string): boolean => (isShort ? [...text] : wordsOf(text)).some((word) => heads.has(word));
  const telling = bodies.filter((text) => text.includes('|') || mentionsHead(text)).length;
  const isReadme = /(?:^|[\\/])read_?me[^\\/]*$/i.test(diagnostics.source.path) && others.length > 0;
  const isPlausible = isWeak
    ? [...heads].some((head) => /^\p{L}/u.test(head)) &&
      telling * 3 >= rules.length &&
      others.length <= 3 * rules.length
    : telling > 0 || others.length <= 1;
  if ((isPlausible && !isReadme) || settings.notation || /\.(?:e?bnf|wsn|grammar)$/i.test(diagnostics.source.path))
    return;
  throw new NotAGrammar(
    rules[0].head.offset,
    'this file does not look like a grammar',
    'If it is one, set notation: course.',
  );
}

/** Skips titles and remarks, but never a line that may be a rule gone wrong. Gives a start symbol that stands alone above the rules. */
export function checkOtherLines(layout: Layout, context: Context): Span | undefined {
  const { heads, diagnostics, guesses, settings } = context;
  const known = new Set([...heads, ...layout.rules.flatMap(({ spans }) => spans.flatMap(({ text }) => wordsOf(text)))]);
  const skipped: number[] = [];
  let start: Span | undefined;
  for (const [index, line] of layout.others.entries()) {
    const { text, offset, after, opensParagraph } = line;
    const lone = plainName(text.replace(/^S\s*[:=]\s*/, ''));
    const followsRule = after > 0 && !opensParagraph && layout.others[index - 1]?.after !== after;
    if (after === 0 && heads.has(lone)) start = { text: lone, offset };
    else if (hasArrow(text) && !text.startsWith('|') && !LABEL.test(text)) {
      const message = /^[\p{L}\p{N}<]/u.test(text)
        ? 'more than one symbol stands before the arrow'
        : 'this rule has no head';
      diagnostics.error(offset, message, 'The head of a context-free rule is one name. Start a remark with #.');
    } else if (after > 0 && after < layout.rules.length && NEW_GRAMMAR.test(text) && settings.start === undefined) {
      throw new Refusal(offset, 'another grammar seems to start here', SEVERAL_HINT);
    } else if (mayBeRule(text, known, heads) || (followsRule && !/^(?:end|\}[.;]?)$/i.test(text))) {
      diagnostics.error(
        offset,
        'this line is not a rule',
        `Write a rule as “Head ${layout.rules[0].arrow} symbols”. Start a line with | to continue one, or with # to skip it.`,
      );
    } else skipped.push(diagnostics.source.position(offset).line);
  }
  if (skipped.length > 0) {
    const numbers = skipped.slice(0, 10).join(', ') + (skipped.length > 10 ? ` and ${skipped.length - 10} more` : '');
    guesses.push({
      message: `Skipped as no part of the rules: ${skipped.length > 1 ? 'lines' : 'line'} ${numbers}.`,
      override: 'Give a rule its arrow, or start a remark with #. The setting title names the report.',
    });
  }
  return start;
}

function mayBeRule(text: string, known: ReadonlySet<string>, heads: ReadonlySet<string>): boolean {
  const words = wordsOf(text);
  const [first, ...rest] = words;
  if (text.startsWith('|')) return true;
  if (rest.length === 0 || LABEL.test(text)) return false;
  const hasSign = /^(?:<[^<>]+>|[\p{L}\p{N}_']+)\s*(?:[>=:~<]|[-–—](?!\p{Ll}))/u.test(text);
  if (text.includes('|') || (hasSign && (known.has(first) || isShortName(first)))) return true;
  const isListOfHeads = !hasSign && words.every((word) => heads.has(word));
  const isGlued = isShortName(first) && rest.length === 1 && [...rest[0]].some((letter) => heads.has(letter));
  return (
    !isListOfHeads &&
    (isGlued || (rest.every((word) => known.has(word)) && (heads.has(first) || rest.some((word) => heads.has(word)))))
  );
}

/** Stops where the numbers start again, the first head returns after a gap, or a paragraph has nothing to do with the rest. */
export function refuseSeveralGrammars(rules: readonly CourseRule[], layout: Layout, context: Context): void {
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
