import { symbolsByName } from '../../grammar/lookup.ts';
import { type Grammar, isTerminal, type ProductionId, type SymbolId, symbolsText } from '../../grammar/model.ts';
import { listedBriefly, quoted } from '../../grammar/wording.ts';
import { Refusal } from '../../notation/limits.ts';
import { ARROW, EPSILON_WORD } from '../spellings.ts';
import { type Passage, part } from './passage.ts';
import { readForm } from './read-sets.ts';
import { markRemarks, type Remark } from './remarks.ts';
import { productionsHint } from './rules.ts';
import type { Findings, Slip, Work } from './work.ts';

type Order = 'leftmost' | 'rightmost';
type Form = readonly SymbolId[];

interface Chain {
  /** The order that the work says it follows. */
  order?: Order;
  readonly forms: Passage[];
  readonly remarks: Remark[];
}

const DERIVES = /(?:=+>|[⇒⟹])(?:_?\{?([lr])m\b\}?)?/g;
const ARROWS = new RegExp(ARROW, 'g');
/** A remark at the end of a line, such as `(by E → T)` or `[rule 2]`. */
const REMARK = new RegExp(
  String.raw`\s(?:[([]|//|#)\s*(?:(?:by|using|rule|apply|production)\b|\S+\s*${ARROW}).*$`,
  'i',
);
const EPSILON_PATTERN = new RegExp(String.raw`(?<!\S)${EPSILON_WORD}(?!\S)|[εϵ]`, 'g');

const stepsIn = (grammar: Grammar, text: string, sign: RegExp): RegExpExecArray[] =>
  [...text.matchAll(sign)].filter(([written]) => !symbolsByName(grammar).has(written));

/** People use → for a step too; it shows by a second one on a line, or one that begins a line. */
export function holdsDerivation({ grammar, lines }: Work): boolean {
  return lines.some(({ text }) => {
    const arrows = stepsIn(grammar, text, ARROWS);
    return stepsIn(grammar, text, DERIVES).length > 0 || arrows.length > 1 || arrows[0]?.index === 0;
  });
}

/** A derivation may go on after a remark, and then does so as if on a new line. */
function splitAtRemarks(line: Passage): { whole: Passage; remark?: Passage }[] {
  const parts: { whole: Passage; remark?: Passage }[] = [];
  for (let rest = line; rest.text !== ''; ) {
    const from = REMARK.exec(rest.text)?.index;
    if (from === undefined) return [...parts, { whole: rest }];
    const length = rest.text.slice(from).search(/(?<=[)\]]\s*)(?:=+>|[⇒⟹])|$/);
    parts.push({ whole: part(rest, 0, from), remark: part(rest, from, from + length) });
    rest = part(rest, from + length);
  }
  return parts;
}

function readChains({ grammar, lines }: Work): Chain[] {
  const sign = [DERIVES, ARROWS].find((one) => lines.some(({ text }) => stepsIn(grammar, text, one).length > 0));
  const chains: Chain[] = [];
  let order: Order | undefined;
  let goesOn = false;
  const filled = lines.filter(({ text }) => text !== '').flatMap(splitAtRemarks);
  const stepsOf = (line?: Passage): RegExpExecArray[] => (sign && line ? stepsIn(grammar, line.text, sign) : []);
  for (const [number, { whole, remark }] of filled.entries()) {
    const title = /^.*?\b(left|right)[- ]?most\b(?:[^:]*:|.*$)/i.exec(whole.text);
    if (title) order = `${title[1].toLowerCase()}most` as Order;
    const line = part(whole, title?.[0].length ?? /^\d+[.)]\s/.exec(whole.text)?.[0].length ?? 0);
    const steps = stepsOf(line);
    const isForm = !sign || goesOn || steps.length > 0 || stepsOf(filled[number + 1]?.whole)[0]?.index === 0;
    if (!isForm || line.text === '') continue;
    const starts = [0, ...steps.map((step) => step.index + step[0].length)];
    const forms = starts.map((start, index) => part(line, start, steps[index]?.index));
    // A line may begin by repeating the form that the one before it reached.
    const repeats = forms[0].text.replace(/\s/g, '') === chains.at(-1)?.forms.at(-1)?.text.replace(/\s/g, '');
    const isOpening = sign && !goesOn && forms[0].text !== '' && !repeats;
    // `E ⇒ …` under `E ⇒ …` goes on with the same derivation until that one has reached a sentence.
    const last = chains.at(-1)?.forms.at(-1);
    const resumes =
      isOpening &&
      !title &&
      last &&
      forms[0].text === chains.at(-1)?.forms[0].text &&
      !isSentence(grammar, symbolsOf(grammar, last));
    if (chains.length === 0 || (isOpening && !resumes)) chains.push({ order, forms: [], remarks: [] });
    const chain = chains[chains.length - 1];
    const from = chain.forms.length;
    for (const form of forms.slice((repeats && steps.length > 0) || resumes ? 1 : 0))
      if (form.text !== '') chain.forms.push(form);
    for (const [, letter] of steps) if (letter) chain.order = letter === 'l' ? 'leftmost' : 'rightmost';
    goesOn = steps.length > 0 && forms[forms.length - 1].text === '';
    if (remark) chain.remarks.push({ passage: remark, from, to: chain.forms.length - (goesOn ? 0 : 1) });
  }
  return chains.filter(({ forms }) => forms.length > 0);
}

const isSentence = (grammar: Grammar, form: Form): boolean => form.every((symbol) => isTerminal(grammar, symbol));

function symbolsOf(grammar: Grammar, { text, offsetAt }: Passage): Form {
  const blanked = text.replace(EPSILON_PATTERN, (word) =>
    symbolsByName(grammar).has(word) ? word : ' '.repeat(word.length),
  );
  return readForm(grammar, { text: blanked, offsetAt });
}

export function markDerivation(work: Work): Findings {
  const chains = readChains(work);
  if (chains.length === 0)
    throw new Refusal(0, 'there is no derivation here', 'Write its forms with ⇒ or => between them.');
  const marked = chains.map((chain) => markChain(work, chain));
  const slips = marked.flatMap((chain) => chain.slips);
  const remark =
    slips.length === 0 ? `It is ${listedBriefly(marked.map(({ description }) => description))}.` : undefined;
  return { subject: chains.length > 1 ? 'the derivations' : 'the derivation', slips, remark };
}

function markChain(work: Work, chain: Chain): { slips: Slip[]; description: string } {
  const { grammar } = work;
  const forms = chain.forms.map((form) => symbolsOf(grammar, form));
  const slips: Slip[] = [];
  const slip = (index: number, message: string, reason: string): void => {
    slips.push({ offset: chain.forms[index].offsetAt(0), message, explain: () => ({ reasons: [reason] }) });
  };
  const nameOf = (symbol: SymbolId): string => grammar.symbols[symbol].name;
  const spell = (form: Form): string => quoted(symbolsText(grammar, form));
  const isInner = (symbol: SymbolId): boolean => !isTerminal(grammar, symbol);
  if (forms[0].length !== 1 || (forms[0][0] !== grammar.start && forms[0][0] !== grammar.augmented))
    slip(
      0,
      `the derivation begins with ${spell(forms[0])}`,
      `It must begin with the start symbol, ${nameOf(grammar.start)}.`,
    );

  const applied: (ProductionId[] | undefined)[] = [undefined];
  const orders = new Set<Order>(['leftmost', 'rightmost']);
  for (const [index, before] of forms.slice(0, -1).entries()) {
    const after = forms[index + 1];
    const places = replacements(grammar, before, after);
    const legal = places.flatMap(({ at, body }) =>
      grammar.productionsOf[before[at]]
        .filter((production) => grammar.productions[production].body.join() === body.join())
        .map((production) => ({ at, production })),
    );
    applied.push(legal.length > 0 ? legal.map(({ production }) => production) : undefined);
    if (legal.length === 0) {
      const [place] = places;
      const reason = place
        ? `That replaces ${nameOf(before[place.at])} by ${spell(place.body)}. ${productionsHint(grammar, before[place.at])}`
        : 'A step replaces one nonterminal by one of its bodies, and leaves all the other symbols as they are.';
      slip(index + 1, `${spell(after)} does not follow from ${spell(before)} in one step`, reason);
      continue;
    }
    const due = { leftmost: before.findIndex(isInner), rightmost: before.findLastIndex(isInner) };
    for (const order of ['leftmost', 'rightmost'] as const) {
      if (legal.some(({ at }) => at === due[order])) continue;
      orders.delete(order);
      const reason = `It rewrites the ${nameOf(before[legal[0].at])} at position ${legal[0].at + 1} of ${spell(before)}, but the ${order} nonterminal is the ${nameOf(before[due[order]])} at position ${due[order] + 1}.`;
      if (order === chain.order) slip(index + 1, `the step to ${spell(after)} is not ${order}`, reason);
    }
  }
  slips.push(...markRemarks(work, chain.remarks, applied));
  const last = forms[forms.length - 1];
  if (!isSentence(grammar, last)) {
    const left = listedBriefly([...new Set(last.filter(isInner))].map(nameOf));
    slip(
      forms.length - 1,
      `the derivation stops at ${spell(last)}`,
      `A sentence has only terminals, and this still holds ${left}.`,
    );
  }
  const order = chain.order ?? listedBriefly([...orders]);
  return { slips, description: `a ${order ? `${order} ` : ''}derivation of ${spell(last)}` };
}

/** The ways to get `after` by putting something in the place of one nonterminal of `before`. */
function replacements(grammar: Grammar, before: Form, after: Form): { at: number; body: Form }[] {
  const shared = (left: Form, right: Form): number => {
    const index = left.findIndex((symbol, at) => symbol !== right[at]);
    return index < 0 ? left.length : index;
  };
  const [front, back] = [shared(before, after), shared(before.toReversed(), after.toReversed())];
  const length = after.length - before.length + 1;
  return before.flatMap((symbol, at) =>
    length >= 0 && !isTerminal(grammar, symbol) && at <= front && before.length - at - 1 <= back
      ? [{ at, body: after.slice(at, at + length) }]
      : [],
  );
}
