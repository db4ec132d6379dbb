import type { Grammar, SymbolId } from '../grammar/model.ts';
import { usefulness } from '../grammar/usefulness.ts';
import { bisimilarBlocks, type LabelledBody } from '../rewrite/bisimulation.ts';
import type { Side } from './side.ts';

export function usefulBodies(grammar: Grammar): (readonly SymbolId[])[][] {
  const { usefulProductions } = usefulness(grammar);
  return grammar.productionsOf.map((productions) =>
    productions
      .filter((production) => usefulProductions[production])
      .map((production) => grammar.productions[production].body),
  );
}

/** The useful rules are the same but for names, order and repetition. */
export function haveSameRules(left: Side, right: Side): boolean {
  const offset = left.grammar.symbols.length;
  const blocksOf = ({ grammar, letters }: Side): number[] =>
    grammar.symbols.map((_, symbol) => (letters[symbol]?.charCodeAt(0) ?? -1) + 1);
  const bodiesOf = ({ grammar }: Side, shift: number): LabelledBody[][] =>
    usefulBodies(grammar).map((bodies) => bodies.map((body) => ({ body: body.map((symbol) => symbol + shift) })));
  const blocks = bisimilarBlocks(
    [...blocksOf(left), ...blocksOf(right)],
    [...bodiesOf(left, 0), ...bodiesOf(right, offset)],
  );
  return blocks[left.grammar.start] === blocks[offset + right.grammar.start];
}
