/**
 * Parsebook's conflict explanations beside Bison's counterexamples, on every .y file of a folder.
 *
 *   node test/bench/conflicts.ts FOLDER [--keep DIR]
 *
 * --keep stores Bison's runs in DIR and reuses those it finds there. Exits with 1 if a target is missed.
 */
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { unresolvedConflicts } from '../../src/analysis/lr/conflicts.ts';
import { lrTable } from '../../src/analysis/lr/table.ts';
import { explainConflicts } from '../../src/explain/conflicts.ts';
import { bison } from '../support/bison.ts';
import { fileOf } from '../support/grammars.ts';
import { counterexampleReport } from './bison-counterexamples.ts';

const { values, positionals } = parseArgs({ options: { keep: { type: 'string' } }, allowPositionals: true });
const [folder] = positionals;
const names = folder ? readdirSync(folder).filter((name) => name.endsWith('.y')) : [];
if (names.length === 0 || !bison) {
  console.error('Usage: node test/bench/conflicts.ts FOLDER [--keep DIR]\nIt needs Bison, and .y files in FOLDER.');
  process.exit(2);
}
const scratch = values.keep ?? mkdtempSync(join(tmpdir(), 'parsebook-bench-'));

function measure(name) {
  const [began, usage] = [performance.now(), process.cpuUsage()];
  const file = fileOf(readFileSync(join(folder, name), 'utf8'), name);
  const table = lrTable(file.grammar, 'lalr1');
  const all = explainConflicts(table, file.settings.budgets);
  const seconds = (performance.now() - began) / 1000;
  const { user, system } = process.cpuUsage(usage);

  const open = new Set(unresolvedConflicts(table));
  const unresolved = all.filter(({ conflict }) => open.has(conflict));
  const cellOf = ({ conflict }) => `${conflict.state} ${conflict.terminal}`;
  const proved = new Set(unresolved.filter(({ kind }) => kind === 'ambiguity').map(cellOf));
  const theirs = counterexampleReport(file, scratch);
  const shown = new Set(unresolved.map(cellOf).filter((cell) => theirs.claims.some((cells) => cells.includes(cell))));
  const missed = [...shown].filter((cell) => !proved.has(cell));
  for (const cell of missed) console.error(`${name}: only Bison shows an ambiguity at state and terminal ${cell}`);
  const ofKind = (wanted) => unresolved.filter(({ kind }) => kind === wanted).length;
  return {
    unresolved: unresolved.length,
    'with example': unresolved.filter(({ examples }) => examples.length > 0).length,
    ambiguity: ofKind('ambiguity'),
    lookahead: ofKind('lookahead'),
    method: ofKind('method'),
    unknown: ofKind('unknown'),
    settled: all.length - unresolved.length,
    seconds,
    'CPU seconds': (user + system) / 1e6,
    'Bison: ambiguity': shown.size,
    'only Bison': missed.length,
    'false claims': theirs.claims.filter((cells) => cells.length === 0).length,
    'Bison: seconds': theirs.seconds,
  };
}

const rows = names.sort().map((name) => [name, measure(name)]);
if (!values.keep) rmSync(scratch, { recursive: true });
const mapValues = (row, change) => Object.fromEntries(Object.keys(row).map((column) => [column, change(column)]));
const total = mapValues(rows[0][1], (column) => rows.reduce((sum, [, row]) => sum + row[column], 0));
console.table(
  Object.fromEntries(
    [...rows, ['total', total]].map(([name, row]) => [name, mapValues(row, (column) => +row[column].toFixed(2))]),
  ),
);
const ratio = total.seconds / total['Bison: seconds'];
console.log(
  `Counts are of table cells, but false claims are Bison's examples. Parsebook took ${(100 * ratio).toFixed(1)}% of Bison's time.`,
);
if (total['with example'] < total.unresolved || total['only Bison'] > 0 || ratio > 0.1) process.exitCode = 1;
