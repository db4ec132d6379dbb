import type { Action } from '../../analysis/lr/action.ts';
import type { LrTable } from '../../analysis/lr/table.ts';
import { range } from '../../grammar/collections.ts';
import { memoize } from '../../grammar/memoize.ts';
import { type Grammar, type ProductionId, type SymbolId, symbolsText } from '../../grammar/model.ts';
import { quoted } from '../../grammar/wording.ts';
import { earley } from '../../parsing/earley.ts';
import { sentenceAround, shortestSentences } from '../../parsing/sentences.ts';
import { tokenize, UNKNOWN_TOKEN } from '../../parsing/tokenize.ts';
import { productionTree, yieldOf } from '../../parsing/tree.ts';
import { lrEntries } from '../worked/cells.ts';
import { lrMachine, type Machine, type Sentence } from './machines.ts';
import type { Work } from './work.ts';

/** In the whole search for one consequence. */
const SEARCH_MOVES = 30_000;
const SHORT_SENTENCES = 40;
const SMALL_GRAMMAR = 100;
const SENTENCES_ALTERED = 20;

const shortSentences = memoize((grammar: Grammar): Sentence[] =>
  grammar.productions.length <= SMALL_GRAMMAR ? shortestSentences(grammar, SHORT_SENTENCES) : [],
);

/** The grammar's own inputs come first, as the sentences that its reader knows. */
function candidates({ grammar, inputs }: Work, productions: readonly ProductionId[]): Sentence[] {
  const trees = productions.slice(0, SHORT_SENTENCES).map((id) => sentenceAround(grammar, productionTree(grammar, id)));
  return [
    ...inputs.map((input) => tokenize(grammar, input).tokens),
    ...shortSentences(grammar),
    ...trees.flatMap((tree) => (tree ? [yieldOf(tree)] : [])),
  ].filter((tokens) => !tokens.includes(UNKNOWN_TOKEN) && !tokens.includes(grammar.errorToken ?? UNKNOWN_TOKEN));
}

/**
 * An input that the right table treats one way and each of the faulty ones the other, confirmed by Earley's parser.
 * `productions` and `symbol` are those of the wrong cell, and steer the search.
 */
export function consequenceOf(
  work: Work,
  right: Machine,
  faulty: readonly Machine[],
  { productions, symbol }: { productions: readonly ProductionId[]; symbol: SymbolId },
): string | undefined {
  const { grammar, budgets } = work;
  const meter = { left: SEARCH_MOVES / 2 };
  const differs = (tokens: Sentence, isSentence: boolean): boolean =>
    faulty.every((machine) => machine(tokens, meter) === !isSentence) &&
    right(tokens, meter) === isSentence &&
    earley(grammar, tokens, budgets.parseSteps).outcome === (isSentence ? 'accepted' : 'rejected');
  const sentences = candidates(work, productions);
  const rejected = sentences.find((tokens) => differs(tokens, true));
  if (rejected) return `wrongly rejects ${quoted(symbolsText(grammar, rejected))}`;
  meter.left += SEARCH_MOVES / 2;
  const inserted = symbol < grammar.end ? [symbol] : [];
  const accepted = sentences
    .slice(0, SENTENCES_ALTERED)
    .flatMap((tokens) =>
      range(0, Math.min(tokens.length, SENTENCES_ALTERED) + 1).flatMap((at) => [
        [...tokens.slice(0, at), ...inserted],
        tokens.toSpliced(at, 1),
        tokens.toSpliced(at, 0, ...inserted),
        tokens.toSpliced(at, 1, ...inserted),
      ]),
    )
    .find((tokens) => differs(tokens, false));
  return accepted && `wrongly accepts ${quoted(symbolsText(grammar, accepted))}`;
}

/** What goes wrong when the right table loses the actions that `isLost` picks. */
export function consequenceOfLoss(
  work: Work,
  table: LrTable,
  productions: readonly ProductionId[],
  isLost: (state: number, symbol: SymbolId, action: Action) => boolean,
): string | undefined {
  const { grammar } = work;
  const right = lrMachine(grammar, 0, (state, symbol) => lrEntries(table, state, symbol));
  const faulty = lrMachine(grammar, 0, (state, symbol) =>
    lrEntries(table, state, symbol).filter((action) => !isLost(state, symbol, action)),
  );
  return consequenceOf(work, right, [faulty], { productions, symbol: grammar.end });
}
