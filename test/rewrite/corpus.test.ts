import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isInClass } from '../../src/analysis/classes.ts';
import { lrTable } from '../../src/analysis/lr/table.ts';
import { namesOf } from '../../src/grammar/model.ts';
import { runLr } from '../../src/parsing/lr-run.ts';
import { sentenceAround } from '../../src/parsing/sentences.ts';
import { tokenize } from '../../src/parsing/tokenize.ts';
import { yieldOf } from '../../src/parsing/tree.ts';
import { unambiguousTwin } from '../../src/rewrite/twin/twin.ts';
import { corpusFile, hasCorpus } from '../support/grammars.ts';
import { spansOf } from '../support/trees.ts';
import { BUDGETS, readBack } from './support.ts';

/** Sentences around a few random productions in each other, which is where operators meet. */
const sentenceOf = (grammar) =>
  fc.array(fc.noBias(fc.nat()), { minLength: 9, maxLength: 9 }).map(([root, ...choices]) => {
    const grow = (symbol, depth) => {
      const productions = grammar.productionsOf[symbol];
      if (productions.length === 0 || depth === 0 || choices.length === 0) return { symbol };
      const production = productions[choices.pop() % productions.length];
      const children = grammar.productions[production].body.map((child) => grow(child, depth - 1));
      return { symbol, production, children };
    };
    const { head } = grammar.productions[1 + (root % (grammar.productions.length - 1))];
    return namesOf(grammar, yieldOf(sentenceAround(grammar, grow(head, 4))));
  });

describe.skipIf(!hasCorpus)('real grammars', () => {
  test.each(['jq.y', 'php.y'])('the twin of %s is LALR(1) and parses as the original does', (name) => {
    const { grammar } = corpusFile(name);
    const twin = readBack(unambiguousTwin(grammar, BUDGETS).grammar);
    expect(isInClass(twin, 'lalr1', 0)).toBe(true);
    const groups = (parser, names) => {
      const { tree } = runLr(lrTable(parser, 'lalr1'), tokenize(parser, names).tokens);
      return tree && spansOf(tree);
    };
    fc.assert(
      fc.property(fc.oneof(sentenceOf(grammar), sentenceOf(twin)), (names) => {
        expect(groups(twin, names)).toEqual(groups(grammar, names));
      }),
      { numRuns: 600 },
    );
  });

  test('c11.y has a reduce/reduce conflict that no rewrite speaks for', () => {
    expect(unambiguousTwin(corpusFile('c11.y').grammar, BUDGETS)).toMatchObject({ cause: 'no-rewrite' });
  });
});
