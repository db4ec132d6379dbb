/** What was edited, as opposed to what the edit does. */

import { range } from '../../grammar/collections.ts';
import { type Grammar, nonterminalsOf, type ProductionId, type SymbolId, terminalsOf } from '../../grammar/model.ts';
import { AFTER, BEFORE, type Both, both } from '../both.ts';
import { type Alignment, isMidRuleAction, UNMATCHED } from './align.ts';
import { type PrecedenceEdit, precedenceEdits } from './precedence.ts';
import type { Version } from './version.ts';

export interface Edits {
  /** Removed, then added. */
  readonly productions: Both<readonly ProductionId[]>;
  readonly tokens: Both<readonly SymbolId[]>;
  readonly renamed: readonly Both<SymbolId>[];
  readonly precedence: readonly PrecedenceEdit[];
  readonly hasNewStart: boolean;
  /** Productions that both versions have stand in another order. */
  readonly isReordered: boolean;
  /** For each nonterminal whose own alternatives do, the first of them that has moved up. In the new version. */
  readonly movedAlternatives: readonly ProductionId[];
}

export function editsOf(alignment: Alignment, versions: Both<Version>): Edits {
  const { grammars, symbols, productions } = alignment;
  const nameOf = (grammar: Grammar, symbol: SymbolId): string => grammar.symbols[symbol].name;
  const helpers = new Set(versions[BEFORE].helpers.map(({ name }) => name));
  const kept = productions[BEFORE].filter((production) => production !== UNMATCHED);
  return {
    productions: both((side) =>
      range(1, productions[side].length).filter(
        (production) =>
          productions[side][production] === UNMATCHED &&
          !isMidRuleAction(nameOf(grammars[side], grammars[side].productions[production].head)),
      ),
    ),
    tokens: both((side) => terminalsOf(grammars[side]).filter((terminal) => symbols[side][terminal] === UNMATCHED)),
    renamed: nonterminalsOf(grammars[BEFORE]).flatMap((before) => {
      const [name, after] = [nameOf(grammars[BEFORE], before), symbols[BEFORE][before]];
      const isRenamed = after !== UNMATCHED && name !== nameOf(grammars[AFTER], after) && !helpers.has(name);
      return isRenamed ? [[before, after] as const] : [];
    }),
    precedence: precedenceEdits(alignment),
    hasNewStart: productions[BEFORE][0] === UNMATCHED,
    isReordered: kept.some((production, index) => production < kept[index - 1]),
    movedAlternatives: grammars[AFTER].productionsOf.flatMap((alternatives) => {
      const old = alternatives.map((production) => productions[AFTER][production]).filter((one) => one !== UNMATCHED);
      const sorted = old.toSorted((left, right) => left - right);
      const moved = old.find((production, index) => production !== sorted[index]);
      return moved === undefined ? [] : productions[BEFORE][moved];
    }),
  };
}

/** Nothing but names differ, so both versions have one parser. */
export function keepsParser({ productions, precedence, hasNewStart, isReordered }: Edits): boolean {
  return productions.flat().length + precedence.length === 0 && !hasNewStart && !isReordered;
}
