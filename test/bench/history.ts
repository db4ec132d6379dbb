import { parseArgs } from 'node:util';
import { terminalReviews } from '../../src/cli/changes/terminal.ts';
import { entryNames } from '../../src/grammar/entries.ts';
import { diffJson } from '../../src/report/changes/json.ts';
import { reviewOf } from '../../src/report/changes/summary.ts';
import { abnfMatcher } from '../support/abnf.ts';
import { antlrOf } from '../support/antlr.ts';
import { reviewedCommits } from './commits.ts';

const { values, positionals } = parseArgs({
  options: {
    commits: { type: 'string', default: '30' },
    seed: { type: 'string', default: '1' },
    show: { type: 'boolean' },
  },
  allowPositionals: true,
});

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

const totals = { commits: 0, same: 0, different: 0, unknown: 0, listed: 0, unsure: 0, contradicted: 0 };
for (const { commit, versions, changed, seconds } of reviewedCommits(...positionals, Number(values.seed))) {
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
    // An entry that a version lacks was renamed if that version has one of its own, and else reads nothing.
    const has = (side, rule) => versions[side].file.written.some(({ name }) => name === rule);
    const ruleIn = (side) =>
      has(side, entry) ? entry : entryNames(versions[side].file.grammar).find((own) => !entry || !has(1 - side, own));
    return !holds(tools.map((tool, side) => ruleIn(side) && tool(ruleIn(side), text)));
  });
  totals.commits++;
  totals[language.verdict]++;
  totals.listed += claims.length;
  totals.unsure += claims.length - sure.length;
  totals.contradicted += wrong.length;
  console.log(`${commit} ${changed.path} ${language.verdict}, ${claims.length} listed, ${seconds} s`);
  for (const { text } of wrong) console.log(`  contradicted: ${JSON.stringify(text)}`);
  if (values.show) console.log(terminalReviews([reviewOf(changed)]));
  if (totals.commits >= Number(values.commits)) break;
}
console.log(totals);
process.exitCode = totals.contradicted > 0 ? 1 : 0;
