import { symbolsByName } from '../../grammar/lookup.ts';
import { type Grammar, type ProductionId, productionText } from '../../grammar/model.ts';
import { listedBriefly } from '../../grammar/wording.ts';
import { UNKNOWN_TOKEN } from '../../parsing/tokenize.ts';
import { tokenizeForm } from '../forms.ts';
import { ARROW } from '../spellings.ts';
import { type Numbering, numberingsOf } from './numbering.ts';
import { matchRules } from './rules.ts';
import type { Snippet } from './snippet.ts';
import type { Slip, Work } from './work.ts';

/** A remark beside a derivation, such as `(by E → T)` or `[rule 2]`. */
export interface Remark {
  readonly snippet: Snippet;
  /** The first and the last form of its line, as places in the derivation. */
  readonly from: number;
  readonly to: number;
}

/** By form, the productions that could have led to it: none for the first, or after a wrong step. */
export type Applied = readonly (readonly ProductionId[] | undefined)[];

const RULE = new RegExp(String.raw`(?<![^\s,;:([/#"“\x60])[^\s,;:([/#"“\x60]+?\s*${ARROW}`, 'g');
const NUMBER = /(?<=\b(?:rule|production)\s*[(#]?)\d+\b|(?<=\b(?:by|using|apply)\s*[(#]?)\d+\b(?!\s*[a-z])/gi;

/**
 * Holds each production that a remark names to the steps of its line. People put it beside the form that it makes or
 * the one that it rewrites, and number from 0 or 1, so the reading with the fewest mistakes counts.
 */
export function markRemarks(work: Work, remarks: readonly Remark[], applied: Applied): Slip[] {
  const used = new Set(remarks.flatMap(({ snippet }) => snippet.text.match(NUMBER) ?? []).map(Number));
  const readings = numberingsOf(work, used).flatMap((numbering) =>
    [0, 1].map((ahead) =>
      remarks.flatMap(({ snippet, from, to }) => {
        const steps = applied.slice(Math.max(1, from + ahead), to + ahead + 1);
        // A wrong step has been reported, and what was meant by it is unknown.
        if (steps.includes(undefined)) return [];
        return slipsIn(work.grammar, snippet, numbering, steps.flat() as ProductionId[]);
      }),
    ),
  );
  return readings.reduce((best, slips) => (slips.length < best.length ? slips : best));
}

function slipsIn(grammar: Grammar, snippet: Snippet, numbering: Numbering, due: readonly ProductionId[]): Slip[] {
  const spell = (productions: readonly ProductionId[]): string =>
    listedBriefly([...new Set(productions.map((production) => productionText(grammar, production)))]);
  const reason = due.length > 0 ? `The derivation applies ${spell(due)} here.` : 'No step is taken here.';
  return namedIn(grammar, snippet.text, numbering)
    .filter(({ productions }) => !productions.some((production) => due.includes(production)))
    .map(({ at, productions }) => ({
      offset: snippet.offsetAt(at),
      message: `the remark names ${spell(productions.slice(0, 1)) || 'no production of the grammar'}`,
      explain: () => ({ reasons: [reason] }),
    }));
}

/** Each mention of a production, with all that it may mean. */
function namedIn(grammar: Grammar, text: string, numbering: Numbering): { at: number; productions: ProductionId[] }[] {
  // A whole rule with its bars does not say which body is meant.
  if (text.includes('|') && !symbolsByName(grammar).has('|')) return [];
  const written = Array.from(text.matchAll(RULE), ({ index }) => ({
    at: index,
    productions: matchRules(grammar, text, index)
      .filter(({ end }) => !goesOnAsBody(grammar, text.slice(end)))
      .map(({ production }) => production),
  }));
  if (written.length > 0) return written;
  return Array.from(text.matchAll(NUMBER), ({ 0: digits, index }) => {
    const production = numbering.productions.get(Number(digits));
    return { at: index, productions: production === undefined ? [] : [production] };
  });
}

/** Whether the rest of a remark is more symbols, and so belongs to the production. Anything else is a comment on it. */
function goesOnAsBody(grammar: Grammar, rest: string): boolean {
  const [run] = rest.split(/[)\],;.:"”`]/);
  const { tokens } = tokenizeForm(grammar, run);
  return tokens.length > 0 && !tokens.includes(UNKNOWN_TOKEN);
}
