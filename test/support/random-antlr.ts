import fc from 'fast-check';

const token = fc.constantFrom("'a'", "'b'", "'c'");
const sign = fc.constantFrom('', '', '', '', '', '', '?', '*', '+', '??', '*?', '+?');
const rare = fc.constantFrom('.', "~'a'", "('c' | EOF)");

function sequenceOver(names) {
  const atom = fc.oneof({ weight: 8, arbitrary: token }, { weight: 5, arbitrary: fc.constantFrom(...names) }, rare);
  const row = (item, minLength) => fc.array(item, { minLength, maxLength: 3 }).map((items) => items.join(' '));
  const group = fc.array(row(atom, 1), { minLength: 1, maxLength: 2 }).map((rows) => `(${rows.join(' | ')})`);
  const item = fc.tuple(fc.oneof({ weight: 5, arbitrary: atom }, group), sign).map((parts) => parts.join(''));
  return fc.oneof({ weight: 9, arbitrary: row(item, 1) }, fc.constant(''));
}

const alternatives = (one, maxLength) => fc.array(one, { minLength: 1, maxLength }).map((all) => all.join(' | '));

const operator = fc
  .tuple(
    fc.constantFrom('', '', '<assoc=right> '),
    fc.constantFrom(
      'e X e',
      'e X e',
      'e X e',
      'X e',
      'e X',
      'e X e Y e',
      'X e Y',
      'e (X | Y) e',
      'e e',
      'e X (e)',
      'e X e?',
      'X e Y e',
      'e X Y e',
      'Y',
    ),
    token,
    token,
  )
  .map(([option, form, x, y]) => option + form.replace('X', x).replace('Y', y));

const file = (rules) => `grammar G;\n${rules.join(' ;\n')} ;\nD : 'd' ;\nWS : ' ' -> skip ;\n`;

/** Rules with groups, loops, wildcards and inner EOFs. ANTLR refuses some of them. */
export const antlrWithLoops = fc
  .tuple(
    alternatives(sequenceOver(['p', 'q']), 2),
    alternatives(sequenceOver(['q', 'q', 'p']), 3),
    alternatives(sequenceOver(['r']), 3),
  )
  .map(([s, p, q]) => file([`s : (${s}) EOF`, `p : ${p}`, `q : ${q}`, "r : 'a' | 'b' 'c'?"]));

/** A left-recursive rule with operators of every shape, often on the same tokens. */
export const antlrWithOperators = fc
  .tuple(fc.constantFrom('e', 'e', 'e+', "e 'a' e"), fc.array(operator, { minLength: 2, maxLength: 5 }), fc.nat(5))
  .map(([s, operators, at]) => file([`s : ${s} EOF`, `e : ${operators.toSpliced(at, 0, "'d'").join(' | ')}`]));

export const antlrGrammar = fc.oneof(antlrWithLoops, antlrWithOperators);
