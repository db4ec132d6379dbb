/**
 * Reviews real commits that change a Yacc file's rules or precedence, and tries to refute each review on Bison's tables.
 *
 *   node test/bench/yacc-history.ts REPOSITORY 'parser.y' [--commits N] [--seed N] [--show]
 *
 * Every listed sentence must be accepted by just the version that the review says. Random sentences are made from the
 * rules that Bison reports, half of them through a rule that only one version has. Where the review says "same", both
 * tables must agree on each, and on its tree but for the nodes that the review names. Exits with 1 on a refutation.
 */
import { parseArgs } from 'node:util';
import { terminalReviews } from '../../src/cli/changes/terminal.ts';
import { seededRandom } from '../../src/grammar/random.ts';
import { diffJson } from '../../src/report/changes/json.ts';
import { reviewOf } from '../../src/report/changes/summary.ts';
import { parseOnTables, runBison } from '../support/bison.ts';
import { reviewedCommits } from './commits.ts';

const SENTENCES = 2000;

const { values, positionals } = parseArgs({
  options: {
    commits: { type: 'string', default: '50' },
    seed: { type: 'string', default: '1' },
    show: { type: 'boolean' },
  },
  allowPositionals: true,
});
const random = seededRandom(Number(values.seed));
const pick = (list) => list[random(list.length)];

/** Bison's rules and tables, with each symbol under the name that the review gives it in the new version. */
function tablesOf(text, grammar, renamed) {
  const { rules, states } = runBison(text);
  const known = new Map(
    grammar.symbols.flatMap(({ name, alias }) => [[name, name], ...(alias ? [[`"${alias}"`, name]] : [])]),
  );
  const heads = new Set(rules.map(({ head }) => head));
  const end = rules[0].body.at(-1);
  const nameOf = (name) => {
    const own = known.get(name) ?? known.get(name.slice(1, -1).replace(/^\\(?=[\\'"])/, '')) ?? name;
    return name === end ? '$end' : heads.has(name) && /^\$?@/.test(name) ? name : (renamed.get(own) ?? own);
  };
  return {
    rules: rules.map(({ head, body }) => ({ head: nameOf(head), body: body.map(nameOf) })),
    states: states.map((actions) => new Map(Array.from(actions, ([name, action]) => [nameOf(name), action]))),
  };
}

/** Gives a function that makes a random sentence, through a rule if it is given one. */
function sentenceMaker(all) {
  const heads = new Set(all.map(({ head }) => head));
  const [heights, users] = [new Map([['error', Infinity]]), new Map([['$accept', []]])];
  const heightOf = ({ body }) =>
    1 + Math.max(0, ...body.map((one) => heights.get(one) ?? (heads.has(one) ? Infinity : 0)));
  for (let size = -1; size < heights.size; ) {
    size = heights.size;
    for (const rule of all)
      if (!heights.has(rule.head) && heightOf(rule) < Infinity) heights.set(rule.head, heightOf(rule));
  }
  const rulesOf = Map.groupBy(
    all.filter((rule) => heightOf(rule) < Infinity),
    ({ head }) => head,
  );
  const depths = new Map([['$accept', 0]]);
  for (const [head, depth] of depths)
    for (const rule of rulesOf.get(head) ?? [])
      for (const symbol of rule.body) {
        if (!depths.has(symbol)) depths.set(symbol, depth + 1);
        users.set(symbol, [...(users.get(symbol) ?? []), rule]);
      }
  return (through = all[0]) => {
    if (!depths.has(through.head) || heightOf(through) === Infinity) return undefined;
    let freedom = random(40);
    const expand = (symbol) => {
      if (!heads.has(symbol)) return [symbol];
      const rules = rulesOf.get(symbol).filter((rule) => freedom > 0 || heightOf(rule) <= heights.get(symbol));
      freedom--;
      return pick(rules).body.flatMap(expand);
    };
    let [head, tokens] = [through.head, through.body.flatMap(expand)];
    for (let detours = random(4); head !== '$accept'; detours--) {
      const user = pick(users.get(head).filter((rule) => detours > 0 || depths.get(rule.head) < depths.get(head)));
      const dot = pick([...user.body.keys()].filter((at) => user.body[at] === head));
      [head, tokens] = [user.head, user.body.flatMap((symbol, at) => (at === dot ? tokens : expand(symbol)))];
    }
    return tokens.slice(0, -1);
  };
}

function randomSentences(tables) {
  const keyOf = (rule) => JSON.stringify(rule).replace(/\$?@\d+/g, '@');
  return tables.flatMap(({ rules }, side) => {
    const others = new Set(tables[1 - side].rules.map(keyOf));
    const edited = rules.filter((rule) => !others.has(keyOf(rule)));
    const make = sentenceMaker(rules);
    return Array.from({ length: SENTENCES / 2 }, (_, index) =>
      make(pick(index % 2 && edited.length > 0 ? edited : rules)),
    ).filter(Boolean);
  });
}

const totals = { commits: 0, same: 0, different: 0, unknown: 0, listed: 0, refuted: 0, unlisted: 0, refusedByBison: 0 };
for (const { commit, versions, changed, seconds } of reviewedCommits(...positionals, Number(values.seed))) {
  const [{ status, renamed, language, regrouped }] = diffJson([changed]).grammars;
  if (status === 'unchanged') continue;
  const names = [new Map(renamed.map(({ before, after }) => [before, after])), new Map()];
  let tables = [];
  try {
    tables = versions.map(({ file }, side) => tablesOf(file.text, changed.change.grammars[side], names[side]));
  } catch {
    totals.refusedByBison++;
    continue;
  }
  const loose = new Set(language.reshaped?.flatMap((name) => [name, names[0].get(name)]));
  const shape = ({ symbol, children }) =>
    !children
      ? [symbol]
      : loose.has(symbol) || /^\$?@/.test(symbol)
        ? children.flatMap(shape)
        : [[symbol, ...children.flatMap(shape)]];
  const outcome = (sentence) => {
    const [old, now] = tables.map((one) => parseOnTables(one, sentence));
    if (!old || !now) return old ? 'lost' : now ? 'gained' : 'rejected';
    return JSON.stringify(shape(old)) === JSON.stringify(shape(now)) ? 'kept' : 'accepted';
  };
  const leaves = (tree) => (tree.children ? tree.children.flatMap(leaves) : [tree.symbol]);
  const claims = [
    ...language.lost.map((sentence) => [sentence.map((name) => names[0].get(name) ?? name), ['lost']]),
    ...language.gained.map((sentence) => [sentence, ['gained']]),
    ...regrouped.map(({ after }) => [leaves(after), ['accepted', 'kept']]),
  ];
  const allowed = ['rejected', 'kept', ...(language.reshaped ? [] : ['accepted'])];
  const tried = randomSentences(tables).map((sentence) => [sentence, outcome(sentence)]);
  const wrong = [
    ...claims.filter(([sentence, outcomes]) => !outcomes.includes(outcome(sentence))),
    ...tried.filter(([, found]) => language.verdict === 'same' && !allowed.includes(found)).slice(0, 1),
  ];
  const unlisted = ['lost', 'gained'].flatMap((kind) =>
    tried
      .filter(([, found]) => found === kind && language[kind].length === 0)
      .sort(([left], [right]) => left.length - right.length)
      .slice(0, 1),
  );
  totals.commits++;
  totals[language.verdict]++;
  totals.listed += claims.length;
  totals.refuted += Math.sign(wrong.length);
  totals.unlisted += Math.sign(unlisted.length);
  const accepted = tried.filter(([, found]) => found !== 'rejected').length;
  console.log(
    `${commit} ${changed.path} ${language.verdict}, ${claims.length} listed, ${accepted} random sentences parsed, ${seconds} s`,
  );
  for (const [sentence] of wrong) console.log(`  refuted: ${sentence.join(' ')} is ${outcome(sentence)}`);
  for (const [sentence, found] of unlisted) console.log(`  unlisted: ${sentence.join(' ')} is ${found}`);
  if (values.show) console.log(terminalReviews([reviewOf(changed)]));
  if (totals.commits >= Number(values.commits)) break;
}
console.log(totals);
process.exitCode = totals.refuted > 0 ? 1 : 0;
