import { expect, test } from 'vitest';
import { lrTable } from '../../src/analysis/lr/table.ts';
import { neverReduced, unusedPrecedence } from '../../src/explain/precedence-use.ts';
import { bison, runBison, toYacc } from '../support/bison.ts';
import { forAll, grammarWithPrecedence } from '../support/random-grammars.ts';

test.skipIf(!bison)('the same unused declarations and dead productions as Bison warns of', () => {
  forAll(grammarWithPrecedence, (grammar) => {
    const text = toYacc(grammar);
    const { warnings } = runBison(text, '-Wprecedence', '-fno-caret');
    const table = lrTable(grammar, 'lalr1');

    const unused = [...warnings.matchAll(/useless (precedence|associativity)(?: and associativity)? for (\w+)/g)];
    expect(
      unusedPrecedence(table)
        .map((one) => `${one.name} ${one.unused}`)
        .sort(),
    ).toEqual(unused.map(([, what, name]) => `${name} ${what}`).sort());
    const linesBeforeRules = text.split('\n').indexOf('%%') + 1;
    const dead = [...warnings.matchAll(/g\.y:(\d+).*rule useless in parser/g)];
    expect(neverReduced(table)).toEqual(dead.map(([, line]) => line - linesBeforeRules));
  });
});
