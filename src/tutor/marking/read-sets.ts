import { members } from '../../analysis/bitset.ts';
import { firstOf, followSets } from '../../analysis/sets.ts';
import { didYouMean, symbolsByName } from '../../grammar/lookup.ts';
import { type Grammar, namesOf, nonterminalsOf, range, type SymbolId } from '../../grammar/model.ts';
import { quoted } from '../../grammar/wording.ts';
import { Refusal } from '../../notation/limits.ts';
import { UNKNOWN_TOKEN } from '../../parsing/tokenize.ts';
import { tokenizeForm } from '../forms.ts';
import { cutMembers, splitMembers, yesOrNo } from '../spellings.ts';
import { EPSILON, type SetKind } from '../worked/set-members.ts';
import { checkQuotes, checkWidth, gridsOf, type Row } from './grid.ts';
import { type Passage, part } from './passage.ts';
import { symbolNamed, type Work } from './work.ts';

export interface WrittenSet {
  readonly kind: SetKind;
  /** One nonterminal, or for FIRST any string of symbols. */
  readonly form: readonly SymbolId[];
  readonly offset: number;
  /** Each with its offset. */
  readonly members: ReadonlyMap<SymbolId, number>;
}

export interface WrittenSets {
  readonly sets: readonly WrittenSet[];
  readonly nullables: ReadonlyMap<SymbolId, { readonly offset: number; readonly isNullable: boolean }>;
}

type Kind = SetKind | 'nullable';

/** `FIRST(A) = value`, however it was laid out. Without a subject it is the list of nullable symbols. */
interface Statement {
  readonly kind: Kind;
  readonly subject?: Passage;
  readonly value: Passage;
}

const HEADING = /^(first|follow|nullable)\s*(?:sets?|\([^()=]{0,20}\)|\?)?:?$/i;
const EQUATION = /\b(first|follow|nullable)\s*[([]((?:(?!first\s*\(|follow\s*\().){1,200}?)[)\]]\s*(?:=|:=?|->|→)/gi;
const UNBRACKETED = /^(first|follow)(?:\s+of\s+|[\s_]+)(\S+?)\s*[=:](?!:)/di;
const NULLABLE_LIST = /^nullables?(?:\s+(?:set|symbols|nonterminals))?\s*[=:](?=\s*\S)/i;

const kindOf = (text: string): Kind | undefined => HEADING.exec(text)?.[1].toLowerCase() as Kind | undefined;
const isHeader = (row: Row): boolean =>
  row.some(
    ({ text }, column) => kindOf(text) && (column > 0 || /^(?:non-?terminal|symbol)s?$/i.test(row[1]?.text ?? '')),
  );
const hasKindsAsRows = (rows: readonly Row[]): boolean => rows.some((row) => row.length > 1 && kindOf(row[0].text));
const fits = (rows: readonly Row[]): boolean => rows.some(isHeader) || hasKindsAsRows(rows);

export function holdsSets(work: Work): boolean {
  return gridsOf(work, fits).length > 0 || statementsInLines(work).length > 0;
}

/** Where a set is given twice, as in work done round by round, the later one counts. */
export function readSets(work: Work): WrittenSets {
  const { grammar } = work;
  const statements = [...statementsInGrids(work), ...statementsInLines(work)];
  if (statements.length === 0)
    throw new Refusal(
      0,
      'there are no sets here',
      'Write lines such as FIRST(A) = { a, ε }, or a table with FIRST and FOLLOW columns.',
    );
  const sets = new Map<string, WrittenSet>();
  const nullables = new Map<SymbolId, { offset: number; isNullable: boolean }>();
  for (const { kind, subject, value } of statements) {
    const offset = value.offsetAt(0);
    if (!subject) {
      const listed = readMembers(grammar, value);
      for (const [symbol, at] of listed) if (symbol < grammar.augmented) throw notANonterminal(at);
      for (const symbol of nonterminalsOf(grammar))
        nullables.set(symbol, { offset: listed.get(symbol) ?? offset, isNullable: listed.has(symbol) });
      continue;
    }
    const form = readForm(grammar, subject);
    if (kind !== 'first' && (form.length !== 1 || form[0] < grammar.augmented)) {
      if (value.text === '' || value.text === '-') continue;
      throw notANonterminal(subject.offsetAt(0));
    }
    if (kind !== 'nullable')
      sets.set(`${kind} ${form}`, {
        kind,
        form,
        offset,
        members: readMembers(grammar, value, terminalsIn(grammar, kind, form)),
      });
    else {
      const isNullable = yesOrNo(value.text);
      if (isNullable === undefined)
        throw new Refusal(offset, `${quoted(value.text)} is neither yes nor no`, 'Write yes or no.');
      nullables.set(form[0], { offset, isNullable });
    }
  }
  return { sets: [...sets.values()], nullables };
}

const notANonterminal = (offset: number): Refusal =>
  new Refusal(offset, 'this is not a nonterminal', 'Only a nonterminal is nullable or has a FOLLOW set.');

function noSymbol(grammar: Grammar, word: string, offset: number): Refusal {
  const hint = `${didYouMean(word, symbolsByName(grammar).keys())}Spell symbols as the grammar does, with commas or spaces between them.`;
  return new Refusal(offset, `the grammar has no symbol ${quoted(word)}`, hint);
}

export function readForm(grammar: Grammar, { text, offsetAt }: Passage): readonly SymbolId[] {
  const { tokens, names } = tokenizeForm(
    grammar,
    text.replace(/(?<!\S)'(\S+)'(?!\S)/g, (whole, bare) => (symbolsByName(grammar).has(whole) ? whole : bare)),
  );
  const stranger = names[tokens.indexOf(UNKNOWN_TOKEN)];
  if (stranger !== undefined) throw noSymbol(grammar, stranger, offsetAt(text.indexOf(stranger)));
  return tokens;
}

export function terminalsIn(grammar: Grammar, kind: WrittenSet['kind'], form: readonly SymbolId[]): SymbolId[] {
  return members(kind === 'follow' ? followSets(grammar)[form[0]] : firstOf(grammar, form));
}

export function readMembers(
  grammar: Grammar,
  { text, offsetAt }: Passage,
  due: readonly SymbolId[] = [],
): Map<SymbolId, number> {
  const found = new Map<SymbolId, number>();
  let from = 0;
  const names = [...symbolsByName(grammar).keys()].filter((name) => text.includes(name));
  const words = splitMembers(text, names, namesOf(grammar, due)).flatMap((word) =>
    symbolNamed(grammar, word) === undefined ? (cutMembers(word, names) ?? word) : word,
  );
  for (const word of words) {
    const at = Math.max(from, text.indexOf(word, from));
    const member = word === 'ε' ? EPSILON : symbolNamed(grammar, word);
    if (member === undefined) throw noSymbol(grammar, word, offsetAt(at));
    found.set(member, offsetAt(at));
    from = at + 1;
  }
  return found;
}

function statementsInLines({ grammar, lines }: Work): Statement[] {
  let section: Kind | undefined;
  return lines.flatMap((line): Statement[] => {
    const list = NULLABLE_LIST.exec(line.text);
    if (list) return [{ kind: 'nullable', value: part(line, list[0].length) }];
    section = kindOf(line.text) ?? section;
    const equations = [...line.text.matchAll(EQUATION)];
    if (equations.length === 0) {
      const bare = UNBRACKETED.exec(line.text);
      if (bare?.indices?.[2] && !kindOf(bare[0])) {
        return [
          {
            kind: bare[1].toLowerCase() as Kind,
            subject: part(line, ...bare.indices[2]),
            value: part(line, bare[0].length),
          },
        ];
      }
      const short = /^(\S+?)\s*[=:](?!:)/.exec(line.text);
      if (!section || !short || symbolNamed(grammar, short[1]) === undefined || kindOf(line.text)) return [];
      return [{ kind: section, subject: part(line, 0, short[1].length), value: part(line, short[0].length) }];
    }
    const values = equations.map((match, index) =>
      part(line, match.index + match[0].length, equations[index + 1]?.index),
    );
    return equations.map((match, index) => {
      const start = match.index + match[0].search(/[([]/) + 1;
      return {
        kind: match[1].toLowerCase() as Kind,
        subject: part(line, start, start + match[2].length),
        // In `FIRST(E) = FIRST(T) = { a }` both have the last value.
        value: values.slice(index).find(({ text }) => text !== '') ?? values[index],
      };
    });
  });
}

/** Rows of two cells, such as `FIRST(A)` and its members. */
function pairsIn(grammar: Grammar, rows: readonly Row[]): Statement[] {
  const named = rows.filter(([name]) => kindOf(name.text) && symbolNamed(grammar, subjectOf(name).text) !== undefined);
  if (new Set(named.map(([name]) => subjectOf(name).text)).size < Math.min(2, nonterminalsOf(grammar).length))
    return [];
  return named.map((row) => {
    checkWidth(row, [row[0], row[0]]);
    return {
      kind: kindOf(row[0].text) as Kind,
      subject: subjectOf(row[0]),
      value: row[1] ?? part(row[0], row[0].text.length),
    };
  });
}

const subjectOf = (name: Passage): Passage => part(name, name.text.indexOf('(') + 1, name.text.lastIndexOf(')'));

function statementsInGrids(work: Work): Statement[] {
  return gridsOf(work, fits).flatMap((grid) => {
    checkQuotes(grid);
    const pairs = pairsIn(work.grammar, grid.rows);
    if (pairs.length > 0) return pairs;
    const headerAt = grid.rows.findIndex(isHeader);
    const isTurned = headerAt < 0;
    const [header, ...body] = grid.rows.slice(
      isTurned ? Math.max(0, grid.rows.findIndex((row) => kindOf(row[0].text)) - 1) : headerAt,
    );
    const rows = body.filter(
      (row) => row.slice(1).some(({ text }) => text !== '') || symbolNamed(work.grammar, row[0].text) !== undefined,
    );
    for (const row of rows) checkWidth(row, header);
    const cell = (row: Row, column: number): Passage =>
      row[column] ?? part(row[row.length - 1], row[row.length - 1].text.length);
    const counts = header.map(({ text }, column) =>
      kindOf(text) ? -1 : rows.filter((row) => symbolNamed(work.grammar, cell(row, column).text) !== undefined).length,
    );
    const labelColumn = counts.lastIndexOf(Math.max(...counts));
    return rows.flatMap((row) =>
      range(isTurned ? 1 : 0, header.length).flatMap((column): Statement[] => {
        const kind = kindOf((isTurned ? row[0] : header[column]).text);
        const subject = isTurned ? header[column] : cell(row, labelColumn);
        return kind && subject.text !== '' && !isHeader(row) ? [{ kind, subject, value: cell(row, column) }] : [];
      }),
    );
  });
}
