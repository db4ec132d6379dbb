/** The decisions that ANTLR cannot make on the next token alone, and for which it so runs its adaptive prediction. */
import { addAll, type Bitset, emptySet, intersection, isEmpty, members } from '../../analysis/bitset.ts';
import { allNullable, firstOf, followSets } from '../../analysis/sets.ts';
import { type Grammar, nonterminalsOf, type ProductionId, type SymbolId } from '../../grammar/model.ts';
import type { Position } from '../../grammar/source.ts';
import { usefulness } from '../../grammar/usefulness.ts';
import { decisionGrammar } from '../../parsing/antlr/decisions.ts';

export interface LongDecision {
  /** The written rule that it stands in. */
  readonly rule: SymbolId;
  /** The rule itself, or the helper for a group, an option or a loop in it. */
  readonly symbol: SymbolId;
  /** The tokens that more than one way can go on with, and those ways. Leaving a loop of operators has no number. */
  readonly terminals: readonly SymbolId[];
  readonly productions: readonly ProductionId[];
  readonly position?: Position;
}

/** Equal parts share a helper, but each use is a decision of its own, with its own followers. */
export function longDecisions(written: Grammar): LongDecision[] {
  const { grammar, parts } = decisionGrammar(written);
  const { useful, usefulProductions } = usefulness(grammar);
  const isInline = (symbol: SymbolId): boolean => grammar.symbols[symbol].isHelper === true && !parts.has(symbol);
  const after = (body: readonly SymbolId[], from: number, follow: Bitset): Bitset => {
    const set = firstOf(grammar, body, from);
    if (allNullable(grammar, body, from)) addAll(set, follow);
    return set;
  };
  const found: LongDecision[] = [];
  const visit = (rule: SymbolId, symbol: SymbolId, follow: Bitset, place?: Position): void => {
    const ways = grammar.productionsOf[symbol].filter((production) => usefulProductions[production]);
    const predicts = ways.map((production) => after(grammar.productions[production].body, 0, follow));
    const [seen, shared] = [emptySet(grammar.terminalCount), emptySet(grammar.terminalCount)];
    for (const predict of predicts) {
      addAll(shared, intersection(seen, predict));
      addAll(seen, predict);
    }
    const rivals = ways.filter((_, index) => !isEmpty(intersection(predicts[index], shared)));
    if (rivals.length > 0) {
      found.push({
        rule,
        symbol: isInline(symbol) ? symbol : rule,
        terminals: members(shared),
        productions: rivals.filter((production) => production < written.productions.length),
        position: place ?? grammar.productions[rivals[0]].position,
      });
    }
    for (const production of ways) {
      const { body, position } = grammar.productions[production];
      for (const [index, part] of body.entries()) {
        if (part !== symbol && isInline(part)) visit(rule, part, after(body, index + 1, follow), place ?? position);
      }
    }
  };
  for (const symbol of nonterminalsOf(grammar)) {
    if (useful[symbol] && !isInline(symbol))
      visit(parts.get(symbol)?.rule ?? symbol, symbol, followSets(grammar)[symbol]);
  }
  return found.sort((left, right) => left.rule - right.rule);
}
