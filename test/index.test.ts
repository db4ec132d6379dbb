import { expect, test } from 'vitest';
import { compare, GrammarError, read, rewrite } from '../src/index.ts';

test('the library rewrites and compares', () => {
  const grammar = read('%left +\n%left *\nE -> E + E | E * E | ( E ) | id');
  const { language, sizes } = compare(grammar, rewrite(grammar, ['unambiguous']).grammar);
  expect(language.verdict).toBe('same');
  expect(sizes.map(({ lr }) => [lr.slr1.states, lr.slr1.filledCells])).toEqual([
    [10, 34],
    [12, 45],
  ]);
  expect(() => read('S a', { path: 'x.grammar' })).toThrow(GrammarError);
});
