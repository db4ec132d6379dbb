import { withoutQuotes } from '../../grammar/wording.ts';
import { checkProductionCount } from '../limits.ts';
import { type Line, linesOf, type Opening, openingsOf, type Span } from './lines.ts';

export interface RuleText {
  readonly head: Span;
  readonly arrow: string;
  readonly number?: number;
  readonly line: Line;
  /** What follows the arrow, then each line that continues it. */
  readonly spans: Span[];
  /** Set if it shares its line with other rules, and has lost the sign that parted them. */
  readonly isEnded?: boolean;
}

/** A file's lines, sorted by what they are for. */
export interface Layout {
  readonly rules: RuleText[];
  /** Set if the arrow is `:`, `=` or a tab, as in many a file that is no grammar. */
  readonly isWeak: boolean;
  readonly directives: Line[];
  readonly terminals: string[];
  /** Neither rules nor declarations, each with the number of rules before it. */
  readonly others: (Line & { readonly after: number })[];
  start?: Span;
}

const START =
  /^(?:%start|start(?:ing)?(?:[ _-]?(?:symbol|variable|non-?terminal))?|axiom|开始符号)(?:\s*[:=]\s*|\s+(?:is\s+)?)(<[^<>]+>|\S+?)[.;]?$/iu;
const TERMINALS = /^(?:%token\s|(?:terminals|terminal symbols|tokens|alphabet|终结符)\s*[:=\s])/iu;
const SHORT_TERMINALS = /^(?:T|V_?[Tt]|Σ|∑)\s*[:=]/u;
const NONTERMINALS = /^(?:non[- ]?terminals|non[- ]?terminal symbols|variables|非终结符)\s*[:=\s]/iu;

export function layoutOf(text: string): Layout {
  const lines = linesOf(text);
  const { openings, isWeak } = openingsOf(lines);
  const layout: Layout = { rules: [], isWeak, directives: [], terminals: [], others: [] };
  let open: RuleText | undefined;
  for (let index = 0; index < lines.length; index++) {
    const line = open?.number === undefined || hangs(open) ? lines[index] : withoutNumberBeforeBar(lines[index]);
    let opening = openings[index];
    const next = openings[index + 1];
    if (!opening && next?.head.text === '' && /^(?:<[^<>]+>|[\p{L}_][^\s|]*)$/u.test(line.text)) {
      // The head has a line to itself, as in Yacc.
      opening = { ...next, head: line };
      index++;
    } else if (open && continues(open, line, opening, isWeak)) {
      open.spans.push(line);
      continue;
    }
    const isDeclaration =
      (!opening || (isWeak && layout.rules.length === 0 && !/^[a-z]|\|/.test(line.text))) && declare(layout, line);
    const head = opening?.head.text ? opening.head : open?.head;
    if (!isDeclaration && opening && head) addRules(layout.rules, { ...opening, head }, line, isWeak);
    else if (!isDeclaration) layout.others.push({ ...line, after: layout.rules.length });
    open = !isDeclaration && opening && head ? layout.rules.at(-1) : undefined;
  }
  return layout;
}

/** Where rules are numbered, an alternative on a line of its own may have a number too. */
function withoutNumberBeforeBar(line: Line): Line {
  const { length } = /^[([]?\d{1,6}[.):\]]?\s*(?=\|\s*\S)/.exec(line.text)?.[0] ?? '';
  return { ...line, text: line.text.slice(length), offset: line.offset + length };
}

/** Its arrow or its last bar has nothing after it on the line. */
function hangs({ spans }: RuleText): boolean {
  return spans[0].text === '' || spans[spans.length - 1].text.endsWith('|');
}

function continues(rule: RuleText, line: Line, opening: Opening | undefined, isWeak: boolean): boolean {
  if (/^\||^[.;]$/.test(line.text)) return true;
  if (line.text.startsWith('%') || opening?.head.text === '') return false;
  const last = rule.spans[rule.spans.length - 1].text;
  const isIndented = line.indent > rule.line.indent;

  if (opening)
    return (
      isIndented &&
      !line.opensParagraph &&
      (isWeak ? hangs(rule) && !/[.;]$/.test(last) : opening.arrow !== rule.arrow && hangs(rule))
    );
  if (START.test(line.text) && !isIndented) return false;
  if (line.opensParagraph) return isIndented && (last === '' || last.endsWith('|'));
  return isIndented || last === '' || last.endsWith('|');
}

function declare(layout: Layout, line: Line): boolean {
  const { text, offset } = line;
  const start = START.exec(text);
  const terminals =
    TERMINALS.exec(text) ?? (layout.isWeak || layout.rules.length > 0 ? undefined : SHORT_TERMINALS.exec(text));
  if (start) layout.start = { text: start[1], offset };
  else if (terminals) {
    const list = text.slice(terminals[0].length).replace(/^[\s:=]*\{(.*)\}[.;,]?$/, '$1');
    for (const word of list.split(/[\s,]+/)) if (word) layout.terminals.push(withoutQuotes(word));
  } else if (text.startsWith('%')) layout.directives.push(line);
  else return NONTERMINALS.test(text);
  return true;
}

/** One rule, or several that a line holds with commas, semicolons or full stops between them. */
function addRules(rules: RuleText[], { head, arrow, number, body }: Opening, line: Line, isWeak: boolean): void {
  const another = new RegExp(`[,;.]\\s*(<[^<>]{1,200}>|\\p{L}[^\\s|,;."]{0,40}?)\\s*${arrow}`, 'gu');
  let [owner, from] = [head, 0];
  const add = (text: string, isEnded: boolean): void => {
    const isFirst = owner === head;
    const spans = [{ text, offset: body.offset + from }];
    rules.push({
      head: owner,
      arrow,
      number: isFirst ? number : undefined,
      line: isFirst ? line : { ...line, opensParagraph: false },
      spans,
      isEnded,
    });
    checkProductionCount(rules.length, owner.offset);
  };
  for (const match of !isWeak && body.text.includes(arrow) ? body.text.matchAll(another) : []) {
    add(body.text.slice(from, match.index), true);
    owner = { text: match[1], offset: body.offset + match.index + match[0].indexOf(match[1]) };
    from = match.index + match[0].length;
  }
  add(from === 0 ? body.text : body.text.slice(from).replace(/[,;.]$/, ''), from > 0);
}
