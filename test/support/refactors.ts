/** Edits to a list of rules. None changes what the rules derive, but any may change what a parser with conflicts does. */
import fc from 'fast-check';

const usesOf = (rules) =>
  rules.flatMap((rule, index) =>
    rule.body.flatMap((symbol, dot) =>
      rules.some(({ head }) => head === symbol) ? [{ rule, index, dot, symbol }] : [],
    ),
  );
const rulesOf = (rules, symbol) => rules.filter(({ head }) => head === symbol);
const freshName = (rules, stem) => `${stem}${rules.length}`;

/** Each takes the rules and a function that picks from a list. One that does not apply gives nothing. */
export const REFACTORS = {
  marker(rules, pick) {
    const [rule, head] = [pick(rules), freshName(rules, 'M')];
    const body = rule.body.toSpliced(pick([...rule.body.keys(), rule.body.length]), 0, head);
    return [...rules.with(rules.indexOf(rule), { ...rule, body }), { head, body: [] }];
  },
  inline(rules, pick) {
    const use = pick(usesOf(rules));
    const filled = ({ body }) => ({ ...use.rule, body: use.rule.body.toSpliced(use.dot, 1, ...body) });
    return use && rules.toSpliced(use.index, 1, ...rulesOf(rules, use.symbol).map(filled));
  },
  extract(rules, pick) {
    const [rule, head] = [pick(rules), freshName(rules, 'X')];
    const from = pick([...rule.body.keys()]) ?? 0;
    const part = rule.body.slice(from, from + pick([1, 2, 3]));
    const body = rule.body.toSpliced(from, part.length, head);
    return [...rules.with(rules.indexOf(rule), { ...rule, body }), { head, body: part }];
  },
  copy(rules, pick) {
    const [use, head] = [pick(usesOf(rules)), freshName(rules, 'Y')];
    if (!use) return undefined;
    const copies = rulesOf(rules, use.symbol).map((rule) => ({ ...rule, head }));
    return [...rules.with(use.index, { ...use.rule, body: use.rule.body.with(use.dot, head) }), ...copies];
  },
  alias(rules, pick) {
    const [{ head }, inner] = [pick(rules), freshName(rules, 'Z')];
    return [{ head, body: [inner] }, ...rules.map((rule) => (rule.head === head ? { ...rule, head: inner } : rule))];
  },
  redundant(rules, pick) {
    const use = pick(usesOf(rules));
    return (
      use && [
        ...rules,
        { ...use.rule, body: use.rule.body.toSpliced(use.dot, 1, ...pick(rulesOf(rules, use.symbol)).body) },
      ]
    );
  },
  reorder(rules, pick) {
    const rule = pick(rules.slice(1));
    return rule && [...rules.filter((other) => other !== rule), rule];
  },
};

/** These are no refactors, but look like them. */
export const SLIPS = {
  turn(rules, pick) {
    const rule = pick(rules.filter(({ head, body }) => body.length > 1 && body.at(-1) === head));
    return rule && rules.with(rules.indexOf(rule), { ...rule, body: rule.body.toReversed() });
  },
  drop(rules, pick) {
    const rule = pick(rules.filter(({ head }) => rulesOf(rules, head).length > 1));
    return rule && rules.filter((other) => other !== rule);
  },
  replace(rules, pick) {
    const rule = pick(rules.filter(({ body }) => body.length > 0));
    const symbol = pick(rules.flatMap(({ body }) => body));
    return (
      rule && rules.with(rules.indexOf(rule), { ...rule, body: rule.body.with(pick([...rule.body.keys()]), symbol) })
    );
  },
};

/** A function that makes up to three of these edits. */
export const someOf = (edits) =>
  fc
    .array(fc.tuple(fc.constantFrom(...Object.keys(edits)), fc.array(fc.nat(1000), { minLength: 3, maxLength: 3 })), {
      minLength: 1,
      maxLength: 3,
    })
    .map(
      (steps) => (rules) =>
        steps.reduce((edited, [name, numbers]) => {
          const left = [...numbers];
          return edits[name](edited, (list) => list[left.pop() % list.length]) ?? edited;
        }, rules),
    );
