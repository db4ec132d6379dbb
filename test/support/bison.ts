import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { findProgram } from './programs.ts';

export const bison = findProgram('bison');

/** For grammars whose names are plain identifiers. */
export function toYacc(grammar) {
  const name = (symbol) => grammar.symbols[symbol].name;
  return [
    ...grammar.symbols.slice(0, grammar.end).map((symbol) => `%token ${symbol.name}`),
    ...grammar.precedence.map(({ associativity, names }) => `%${associativity} ${names.join(' ')}`),
    '%%',
    ...grammar.productions
      .slice(1)
      .map(({ head, body, prec }) => `${name(head)}: ${body.map(name).join(' ')} ${prec ? `%prec ${prec}` : ''};`),
  ].join('\n');
}

/** Bison's warnings and conflict counts, its rules, and for each state the action that it takes on each symbol. */
export function runBison(text, ...options) {
  const folder = mkdtempSync(join(tmpdir(), 'parsebook-bison-'));
  try {
    writeFileSync(join(folder, 'g.y'), text);
    const flags = ['-Dlr.default-reduction=accepting', '--xml=g.xml', ...options];
    const { status, stderr } = spawnSync(bison, [...flags, 'g.y'], {
      cwd: folder,
      encoding: 'utf8',
      env: { ...process.env, LC_ALL: 'C', M4: fileURLToPath(new URL('no-m4.sh', import.meta.url)) },
    });
    if (status !== 0) throw new Error(stderr);
    const xml = readFileSync(join(folder, 'g.xml'), 'utf8');
    const count = (kind) => Number(stderr.match(new RegExp(`(\\d+) ${kind}/reduce conflict`))?.[1] ?? 0);
    const rules = [...xml.matchAll(/<rule number="\d+" usefulness="(?!useless-in-grammar)[\s\S]*?<\/rule>/g)].map(
      ([rule]) => ({
        head: /<lhs>(.*?)</.exec(rule)[1],
        body: Array.from(rule.matchAll(/<symbol>(.*?)</g), ([, name]) => unescaped(name)),
      }),
    );
    const states = xml.split('<state number=').slice(1);
    return {
      warnings: stderr,
      unresolved: { shiftReduce: count('shift'), reduceReduce: count('reduce') },
      rules,
      states: states.map(actionsOf),
      finalStates: [...states.keys()].filter((state) =>
        [...states[state].matchAll(/<item rule-number="(\d+)" dot="(\d+)"/g)].some(
          ([, rule, dot]) => rules[rule].head === '$accept' && rules[rule].body.length === Number(dot),
        ),
      ),
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const ENTITIES = { lt: '<', gt: '>', quot: '"', amp: '&' };
const unescaped = (name) => name.replace(/&(\w+);/g, (_, entity) => ENTITIES[entity]);

function actionsOf(xml) {
  const actions = new Map();
  for (const [, symbol, state] of xml.matchAll(/<transition type="\w+" symbol="(.*?)" state="(\d+)"/g))
    actions.set(unescaped(symbol), { state: Number(state) });
  for (const [, symbol, rule] of xml.matchAll(/<reduction symbol="(.*?)" rule="(\d+)" enabled="true"/g))
    actions.set(unescaped(symbol), { rule: Number(rule) });
  for (const [, symbol] of xml.matchAll(/<error symbol="(.*?)"/g)) actions.delete(unescaped(symbol));
  return actions;
}

/** Drives what `runBison` gives, with no code of ours. Gives the tree, or nothing for a sentence that is rejected. */
export function parseOnTables({ rules, states }, sentence) {
  const [input, stack, trees] = [[...sentence, '$end'], [0], []];
  for (let steps = 0; steps < 100_000 && input.length > 0; steps++) {
    const action = states[stack.at(-1)].get(input[0]);
    if (!action) return undefined;
    if (action.rule === undefined) {
      trees.push({ symbol: input.shift() });
      stack.push(action.state);
    } else {
      const { head, body } = rules[action.rule];
      trees.push({ symbol: head, children: trees.splice(trees.length - body.length) });
      stack.length -= body.length;
      stack.push(states[stack.at(-1)].get(head).state);
    }
  }
  return input.length === 0 ? trees[0] : undefined;
}
