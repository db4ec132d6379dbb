import fc from 'fast-check';
import { usefulness } from '../../src/grammar/usefulness.ts';
import { readGrammar } from '../../src/notation/read.ts';

const TOKENS = ['a', 'b', 'c', 'd'];
const HEADS = ['S', 'A', 'B', 'C'];

const some = (values, maxLength) => fc.shuffledSubarray(values, { maxLength });

/** Some rules put one of two alike nonterminals between tokens, which is what makes merging states matter. */
function alternatives(tokens) {
  const token = fc.constantFrom(...tokens);
  const body = fc.oneof(
    fc.array(fc.constantFrom(...tokens, ...HEADS), { maxLength: 3 }),
    fc.tuple(token, fc.constantFrom('A', 'B'), token),
    fc.constantFrom(['a'], ['a'], ['a', 'b'], ['a', 'C']),
  );
  const prec = fc.oneof(
    { arbitrary: fc.constant([]), weight: 4 },
    token.map((name) => ['%prec', name]),
  );
  const alternative = fc.tuple(body, prec).map((parts) => parts.flat().join(' '));
  return fc.array(alternative, { minLength: 1, maxLength: 4, size: 'max' }).map((list) => list.join(' | '));
}

/** Texts of Yacc files, with declarations in any order, and at times useless rules. */
export function yaccText({ type = 'lalr', withEnd = false, starts = ['S'] } = {}) {
  const tokens = withEnd ? [...TOKENS, 'END'] : TOKENS;
  const kind = fc.constantFrom('left', 'right', 'nonassoc', 'precedence');
  const levels = fc
    .tuple(some(tokens, tokens.length), fc.array(kind, { minLength: 5, maxLength: 5 }), fc.boolean())
    .map(([names, kinds, joins]) =>
      names.map((name, index) => (joins && index === 1 ? name : `%${kinds[index]} ${name}`)).join('\n'),
    );
  const declared = fc.shuffledSubarray(tokens, { minLength: tokens.length });
  const heads = fc.shuffledSubarray(HEADS, { minLength: HEADS.length });
  const rules = fc.array(alternatives(tokens), { minLength: HEADS.length, maxLength: HEADS.length });
  return fc
    .tuple(levels, declared, some(HEADS, 2), heads, rules, fc.boolean())
    .map(([precedence, names, nonterminals, order, bodies, keepsStates]) =>
      [
        `%define lr.type ${type}`,
        `%define lr.keep-unreachable-state ${keepsStates}`,
        precedence,
        `%token ${names.join(' ').replace('END', 'END 0')}`,
        ...nonterminals.map((name) => `%nterm ${name}`),
        `%start ${starts.join(' ')}`,
        '%%',
        ...order.map((head, index) => `${head}: ${bodies[index]};`),
      ].join('\n'),
    )
    .filter((text) => {
      const { file } = readGrammar({ path: 'g.y', text });
      if (!file || !usefulness(file.grammar).productive[file.grammar.start]) return false;
      // Useless rules can make Bison 3.8.2 split other states than it does without them, or fail an assertion.
      return type === 'lalr' || file.useless.droppedProductions === 0;
    });
}
