/**
 * Reviews real commits to ANTLR or ABNF grammars, and tries every listed sentence on the real tool.
 *
 *   node test/bench/history.ts REPOSITORY '*.g4' [--commits N] [--seed N] [--show]
 *
 * It takes a seeded sample of the commits that change a grammar's rules. An ANTLR sentence goes to antlr-ng's
 * interpreter as text, and an ABNF one to a literal matcher. Exits with 1 if one that is not marked unsure is contradicted.
 */
import { execFileSync } from 'node:child_process';
import { posix } from 'node:path';
import { parseArgs } from 'node:util';
import { terminalReviews } from '../../src/cli/changes/terminal.ts';
import { grammarChange } from '../../src/compare/changes/change.ts';
import { entryNames } from '../../src/grammar/entries.ts';
import { seededRandom } from '../../src/grammar/random.ts';
import { readGrammar } from '../../src/notation/read.ts';
import { diffJson } from '../../src/report/changes/json.ts';
import { reviewOf } from '../../src/report/changes/summary.ts';
import { abnfMatcher } from '../support/abnf.ts';
import { antlrOf } from '../support/antlr.ts';

const { values, positionals } = parseArgs({
  options: {
    commits: { type: 'string', default: '30' },
    seed: { type: 'string', default: '1' },
    show: { type: 'boolean' },
  },
  allowPositionals: true,
});
const [repository, pattern] = positionals;
const git = (...words) =>
  execFileSync('git', ['-C', repository, ...words], { encoding: 'utf8', maxBuffer: 2 ** 28, stdio: 'pipe' });

function versionAt(commit, path) {
  const companions = [];
  const load = (name) => {
    try {
      return { path: name, text: git('show', `${commit}:${name}`) };
    } catch {
      return undefined;
    }
  };
  const companion = (name) => companions[companions.push(load(posix.join(posix.dirname(path), name))) - 1];
  const { file } = readGrammar(load(path) ?? { path, text: '' }, undefined, companion);
  return file && { file, companions };
}

/** Gives what the tool makes of a text: nothing if it rejects it. The interpreter loads no imports. */
function toolFor({ file, companions }) {
  if (file.notation.id === 'abnf') {
    const matches = abnfMatcher(file.text);
    return (rule, text) => matches(rule, text) || undefined;
  }
  if (/^\s*import\b/m.test(file.text) || companions.length > 1 || companions.includes(undefined)) return undefined;
  const antlr = antlrOf(file.text, companions[0]?.text);
  return antlr.errors.length > 0 ? undefined : (rule, text) => (antlr.has(rule) ? antlr.parse(rule, text) : undefined);
}

const edits = git('log', '--format=%x00%H', '--name-only', '--diff-filter=M', '--no-merges', '--', pattern)
  .split('\0')
  .slice(1)
  .map((entry) => entry.trim().split(/\n+/))
  .filter((lines) => lines.length <= 4);
const random = seededRandom(Number(values.seed));
const totals = { commits: 0, same: 0, different: 0, unknown: 0, listed: 0, unsure: 0, contradicted: 0 };
while (edits.length > 0 && totals.commits < Number(values.commits)) {
  const [commit, ...paths] = edits.splice(random(edits.length), 1)[0];
  const path = paths.find((one) => !/Lexer\.g4$/.test(one));
  const versions = path ? [versionAt(`${commit}^`, path), versionAt(commit, path)] : [undefined];
  if (versions.includes(undefined)) continue;
  const began = performance.now();
  const changed = {
    path,
    change: grammarChange(versions[0].file, versions[1].file, versions[1].file.settings.budgets),
  };
  const seconds = (performance.now() - began) / 1000;
  const [{ after, language, regrouped }] = diffJson([changed]).grammars;
  const tools = after ? versions.map(toolFor) : [undefined];
  if (tools.includes(undefined)) continue;

  const claims = [
    ...language.aboutLost.map((about) => ({ ...about, holds: ([old, now]) => old && !now })),
    ...language.aboutGained.map((about) => ({ ...about, holds: ([old, now]) => !old && now })),
    ...regrouped.map((about) => ({ ...about, holds: ([old, now]) => old && now && (old === true || old !== now) })),
  ];
  const sure = claims.filter(({ unsure, text }) => !unsure && text !== undefined);
  const wrong = sure.filter(({ entry, text, holds }) => {
    const ruleIn = ({ file }) =>
      entry && file.written.some(({ name }) => name === entry) ? entry : entryNames(file.grammar)[0];
    return !holds(tools.map((tool, side) => tool(ruleIn(versions[side]), text)));
  });
  totals.commits++;
  totals[language.verdict]++;
  totals.listed += claims.length;
  totals.unsure += claims.length - sure.length;
  totals.contradicted += wrong.length;
  console.log(`${commit.slice(0, 9)} ${path} ${language.verdict}, ${claims.length} listed, ${seconds.toFixed(1)} s`);
  for (const { text } of wrong) console.log(`  contradicted: ${JSON.stringify(text)}`);
  if (values.show) console.log(terminalReviews([reviewOf(changed)]));
}
console.log(totals);
process.exitCode = totals.contradicted > 0 ? 1 : 0;
