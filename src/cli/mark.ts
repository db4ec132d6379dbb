import { type Command, Option } from 'commander';
import { TABLE_METHODS, type TableMethod } from '../analysis/lr/table.ts';
import type { Source } from '../grammar/source.ts';
import { namedFile } from '../project/discover.ts';
import { EXIT, ProjectError } from '../project/errors.ts';
import { loadGrammar } from '../project/load.ts';
import { printDiagnostics } from '../project/print.ts';
import { openText } from '../project/read-text.ts';
import { markWork, WORK_KINDS, type WorkKind } from '../tutor/marking/mark.ts';
import { examples } from './options.ts';
import { formatMarking } from './terminal/marking.ts';

interface Options {
  readonly kind?: WorkKind;
  readonly method?: TableMethod;
}

export function addMark(program: Command): void {
  program
    .command('mark')
    .description('Check written work on a grammar, and explain its first mistakes.')
    .argument('<grammar>', 'a grammar file')
    .argument('<work>', 'sets, item sets, a table, a derivation or a grammar, as text, Markdown or CSV')
    .addOption(new Option('--kind <kind>', 'what the work is (default: recognised from it)').choices(WORK_KINDS))
    .addOption(new Option('--method <method>', 'the method asked for (default: the closest)').choices(TABLE_METHODS))
    .addHelpText('after', examples('mark expr.grammar sets.txt', 'mark expr.grammar table.csv --method slr1'))
    .action(mark);
}

function mark(grammarPath: string, workPath: string, options: Options): void {
  const { grammar, settings, alphabet } = loadGrammar(process.cwd(), grammarPath);
  const { text, path } = readWork(workPath);
  const marking = markWork(grammar, text, { ...options, path, inputs: settings.inputs, alphabet }, settings.budgets);
  printDiagnostics(marking.diagnostics);
  if (marking.verdict === 'unreadable') throw new ProjectError(marking.summary);
  process.stdout.write(`${formatMarking(marking)}\n`);
  if (marking.verdict === 'wrong') process.exitCode = EXIT.failed;
}

function readWork(path: string): Source {
  const work = openText(namedFile(process.cwd(), path));
  printDiagnostics(work.list);
  if (work.failed) throw new ProjectError('The work could not be read.');
  return work.source;
}
