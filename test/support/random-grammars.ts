import fc from 'fast-check';
import { buildGrammar } from '../../src/grammar/draft.ts';
import { usefulness } from '../../src/grammar/usefulness.ts';
import { printGrammar } from '../../src/notation/native/print.ts';

const TERMINALS = ['a', 'b', 'c'];
const HEADS = ['S', 'A', 'B', 'C'];

const rules = fc.integer({ min: 1, max: HEADS.length }).chain((count) => {
  const heads = HEADS.slice(0, count);
  const body = fc.array(fc.constantFrom(...TERMINALS, ...heads), { maxLength: 3 });
  return fc
    .tuple(
      ...heads.map((head) =>
        fc.array(
          body.map((symbols) => ({ head, body: symbols })),
          { minLength: 1, maxLength: 3 },
        ),
      ),
    )
    .map((lists) => lists.flat());
});

/** Small grammars over a, b and c, with ε-rules, cycles, repeated rules and useless symbols. */
export const anyGrammar = rules.map((list) => buildGrammar({ rules: list }));

const isReduced = (grammar) => usefulness(grammar).usefulProductions.every(Boolean);

export const reducedGrammar = anyGrammar.filter(isReduced);

/** Reduced grammars where some tokens have a precedence and some rules have `%prec`. */
export const grammarWithPrecedence = fc
  .tuple(
    rules,
    fc.array(fc.constantFrom('left', 'right', 'nonassoc', 'precedence'), { minLength: 3, maxLength: 3 }),
    fc.array(fc.constantFrom(0, 1, 2, 0, 1, -1), { minLength: 3, maxLength: 3 }),
    fc.array(fc.constantFrom(0, 1, 2, -1, -1, -1), { minLength: 12, maxLength: 12 }),
  )
  .map(([list, kinds, levels, marks]) =>
    buildGrammar({
      rules: list.map((rule, index) => (levels[marks[index]] >= 0 ? { ...rule, prec: TERMINALS[marks[index]] } : rule)),
      precedence: kinds
        .map((associativity, level) => ({
          associativity,
          names: TERMINALS.filter((_, index) => levels[index] === level),
        }))
        .filter(({ names }) => names.length > 0),
    }),
  )
  .filter(isReduced);

/** A failure prints its grammar. FC_RUNS=2000 tries more of them. */
export function forAll(grammars, check) {
  const shown = grammars.map((grammar) => Object.assign(grammar, { [fc.toStringMethod]: () => printGrammar(grammar) }));
  fc.assert(
    fc.property(shown, (grammar) => void check(grammar)),
    { numRuns: Number(process.env.FC_RUNS ?? 100) },
  );
}
