import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { has } from '../../src/analysis/bitset.ts';
import { NO_STATE, successor } from '../../src/analysis/lr/automaton.ts';
import { followInState } from '../../src/analysis/lr/lalr.ts';
import { lr0Automaton } from '../../src/analysis/lr/lr0.ts';
import { allNullable, firstOf } from '../../src/analysis/sets.ts';
import { bison } from '../support/bison.ts';

/** A symbol as Bison prints it: a character, a string or a name. */
const SYMBOL = /'(?:\\.|[^'\\])+'|"(?:\\.|[^"\\])*"|[^\s,:]+/g;

function runIn(folder, flag) {
  const env = { ...process.env, LC_ALL: 'C' };
  const { status, stderr } = spawnSync(bison, [flag, '-d', '-o', 'g.c', 'g.y'], {
    cwd: folder,
    encoding: 'utf8',
    env,
    maxBuffer: 2 ** 28,
  });
  if (status !== 0) throw new Error(`Bison failed: ${stderr.match(/^.*error: .*$/m)?.[0] ?? stderr}`);
  return stderr;
}

/** Runs Bison's search on the file's text in the folder, unless a run on the same text is kept there. */
export function counterexampleReport({ text, grammar }, folder) {
  const run = join(folder, createHash('sha256').update(text).digest('hex').slice(0, 16));
  const read = (name) => readFileSync(join(run, name), 'utf8');
  if (!existsSync(join(run, 'seconds'))) {
    mkdirSync(run, { recursive: true });
    writeFileSync(join(run, 'g.y'), text);
    const began = performance.now();
    writeFileSync(join(run, 'warnings'), runIn(run, '-Wcounterexamples'));
    writeFileSync(join(run, 'seconds'), `${(performance.now() - began) / 1000}`);
  }
  const claims = read('warnings')
    .split(/ conflict on tokens? /)
    .filter((example) => /^ +Example: /m.test(example));
  if (claims.length > 0) runIn(run, '--report=state');
  const ids = claims.length > 0 && idsByName(grammar, read('g.output'));
  return { seconds: Number(read('seconds')), claims: claims.map((claim) => cellsShownBy(grammar, ids, claim)) };
}

/** Our id for each of Bison's names, from laying its list of rules over ours. */
function idsByName(grammar, report) {
  const ids = new Map([['$end', grammar.end]]);
  const listing = report.slice(report.search(/^Grammar$/m), report.search(/^Terminals, with rules/m));
  for (const [, number, rule] of listing.matchAll(/^ *(\d+) +(.*)$/gm)) {
    const [first, ...names] = rule.match(SYMBOL).filter((name) => name !== '%empty');
    const { head, body } = grammar.productions[number];
    const ours = number === '0' ? [...body, grammar.end] : body;
    if (names.length !== ours.length) throw new Error(`Bison reads rule ${number} differently: ${rule}`);
    if (first !== '|') ids.set(first, head);
    for (const [index, name] of names.entries()) ids.set(name, ours[index]);
  }
  return ids;
}

/**
 * The cells, as `state terminal`, in which one of Bison's ambiguous forms forks: one for each place where its root can
 * stand. There are none if its two derivations have different roots, or if none of its tokens can come at the dot.
 */
function cellsShownBy(grammar, ids, claim) {
  const idsOf = (names) => names.map((name) => ids.get(name));
  const terminals = idsOf(claim.slice(0, claim.indexOf(' [-W')).match(SYMBOL));
  const form = claim.match(/^ +Example: (.*)$/m)[1].match(SYMBOL);
  const [before, after] = [form.slice(0, form.indexOf('.')), form.slice(form.indexOf('.') + 1)].map(idsOf);
  const [root, otherRoot] = idsOf([...claim.matchAll(/derivation\n +(\S+)/g)].map(([, name]) => name));
  if (root !== otherRoot) return [];
  const automaton = lr0Automaton(grammar);
  return [...automaton.states.keys()].flatMap((home) => {
    if (root === grammar.augmented ? home !== 0 : successor(automaton, home, root) === NO_STATE) return [];
    const state = before.reduce((from, symbol) => successor(automaton, from, symbol), home);
    const comesNext = (terminal) =>
      has(firstOf(grammar, after), terminal) ||
      (allNullable(grammar, after) && has(followInState(grammar, home, root), terminal));
    return terminals.filter(comesNext).map((terminal) => `${state} ${terminal}`);
  });
}
