import { range } from '../../src/grammar/collections.ts';
import { buildGrammar, type Rule } from '../../src/grammar/draft.ts';
import type { Grammar } from '../../src/grammar/model.ts';

function operands(head: string, top: string): Rule[] {
  return [
    { head, body: ['(', top, ')'] },
    { head, body: ['id'] },
  ];
}

/** `E → E op1 E | … | E opn E | ( E ) | id`, each operator left-associative and tighter than the one before. */
export function ambiguousOperators(n: number): Grammar {
  const operators = range(1, n + 1).map((level) => `op${level}`);
  return buildGrammar({
    rules: [...operators.map((operator) => ({ head: 'E', body: ['E', operator, 'E'] })), ...operands('E', 'E')],
    precedence: operators.map((operator) => ({ associativity: 'left', names: [operator] })),
  });
}

/** The same language and grouping, with a nonterminal for each level. */
export function layeredOperators(n: number): Grammar {
  const layers = range(1, n + 1).flatMap((level): Rule[] => [
    { head: `E${level}`, body: [`E${level}`, `op${level}`, `E${level + 1}`] },
    { head: `E${level}`, body: [`E${level + 1}`] },
  ]);
  return buildGrammar({ rules: [...layers, ...operands(`E${n + 1}`, 'E1')] });
}

/** `S → Ai bi`, `Ai → aj Ai | aj` for all i ≠ j up to n ≥ 2. A state has to remember which of the `aj` it has seen. */
export function exponentialStates(n: number): Grammar {
  const indices = range(1, n + 1);
  const lists = indices.flatMap((i) =>
    indices
      .filter((j) => j !== i)
      .flatMap((j): Rule[] => [
        { head: `A${i}`, body: [`a${j}`, `A${i}`] },
        { head: `A${i}`, body: [`a${j}`] },
      ]),
  );
  return buildGrammar({ rules: [...indices.map((i) => ({ head: 'S', body: [`A${i}`, `b${i}`] })), ...lists] });
}
