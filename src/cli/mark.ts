import { readFileSync, statSync } from 'node:fs';
import { type Command, Option } from 'commander';
import { METHODS, type Method } from '../analysis/lr/table.ts';
import { decodeText } from '../notation/encoding.ts';
import { MAX_FILE_BYTES, overLimit, Refusal } from '../notation/limits.ts';
import { EXIT, ProjectError, printDiagnostics } from '../project/errors.ts';
import { loadGrammar } from '../project/load.ts';
import { forwardSlashes } from '../project/paths.ts';
import { isFile } from '../project/read-file.ts';
import { formatMarking, markWork, WORK_KINDS, type WorkKind } from '../tutor/marking/mark.ts';
import { examples } from './options.ts';

interface Options {
  readonly kind?: WorkKind;
  readonly method?: Method;
}

export function addMark(program: Command): void {
  program
    .command('mark')
    .description('Check written work on a grammar, and explain its first mistakes.')
    .argument('<grammar>', 'a grammar file')
    .argument('<work>', 'sets, item sets, a table, a derivation or a grammar, as text, Markdown or CSV')
    .addOption(new Option('--kind <kind>', 'what the work is (default: recognised from it)').choices(WORK_KINDS))
    .addOption(new Option('--method <method>', 'the method asked for (default: the closest)').choices(METHODS))
    .addHelpText('after', examples('mark expr.grammar sets.txt', 'mark expr.grammar table.csv --method slr1'))
    .action(mark);
}

function mark(grammarPath: string, path: string, options: Options): void {
  const { grammar, settings, alphabet } = loadGrammar(process.cwd(), grammarPath);
  const marking = markWork(
    grammar,
    readWork(path),
    { ...options, path: forwardSlashes(path), inputs: settings.inputs, alphabet },
    settings.budgets,
  );
  printDiagnostics(marking.diagnostics);
  if (marking.verdict === 'unreadable') throw new ProjectError(marking.summary);
  process.stdout.write(`${formatMarking(marking)}\n`);
  if (marking.verdict === 'wrong') process.exitCode = EXIT.failed;
}

function readWork(path: string): string {
  if (!isFile(path)) throw new ProjectError(`${path}: there is no such file.`);
  if (statSync(path).size > MAX_FILE_BYTES)
    throw new ProjectError(`${path}: ${overLimit('it has more bytes', MAX_FILE_BYTES)}`);
  try {
    return decodeText(readFileSync(path)).text;
  } catch (error) {
    throw error instanceof Refusal ? new ProjectError(`${path}: ${error.message}. ${error.hint}`) : error;
  }
}
