import { expect, test } from 'vitest';
import { grammarChange } from '../../src/compare/changes/change.ts';
import { compare, read } from '../../src/index.ts';
import { diffJson } from '../../src/report/changes/json.ts';
import { reviewOf } from '../../src/report/changes/summary.ts';
import { markWork } from '../../src/tutor/marking/mark.ts';
import { budgets, fileOf } from '../support/grammars.ts';

function diff(before, after, path) {
  const changed = { path, change: grammarChange(fileOf(before, path), fileOf(after, path), budgets) };
  return { ...diffJson([changed]).grammars[0], ...reviewOf(changed) };
}

test('ranges that two grammars cut differently are compared character by character', () => {
  expect(diff('n = 1*%x30-39', 'n = 1*%x30-39 / "0" "."', 'g.abnf').language).toMatchObject({
    lost: [],
    gained: [['0', '.']],
  });
  const [whole, halves, less] = ['[a-z]+', '([a-m] | [n-z])+', '[a-y]+'].map((body) =>
    read(`n ::= ${body}`, { path: 'g.ebnf' }),
  );
  expect(compare(whole, halves).language.verdict).toBe('same');
  expect(compare(whole, less).language.onlyLeft[0]).toEqual(['z']);
  const { grammar, alphabet } = fileOf('n = 1*%x30-39', 'g.abnf');
  expect(markWork(grammar, 'n = 1*(%x30-34 / %x35-39)', { path: 'mine.abnf', alphabet }, budgets).verdict).toBe(
    'correct',
  );
});

test('diff says when error recovery changes', () => {
  expect(diff("%%\nl: | l s; s: 'a' ';' | error ';';", "%%\nl: | l s; s: 'a' ';';", 'g.y').headline).toContain(
    'alters error recovery',
  );
});
