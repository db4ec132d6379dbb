import type { Command } from 'commander';
import { printable } from '../grammar/diagnostic.ts';
import { counted } from '../grammar/wording.ts';
import { EXIT, ProjectError, printDiagnostics } from '../project/errors.ts';
import { loadGrammars, nothingFound, requireAllRead } from '../project/load.ts';
import { failedCheck } from '../report/expectations.ts';
import { annotate, diagnosticAnnotation } from './annotations.ts';
import { examples } from './options.ts';
import { expandWildcards } from './wildcards.ts';

export function addCheck(program: Command): void {
  program
    .command('check')
    .description(
      'Hold grammars to their expect setting and %expect. With neither, an unresolved LALR(1) conflict fails.',
    )
    .argument('[paths...]', 'grammar files or folders (default: content and grammars, or else this folder)')
    .addHelpText('after', examples('check', 'check src/parser.y'))
    .action(check);
}

function check(paths: string[]): void {
  const loaded = loadGrammars(process.cwd(), expandWildcards(paths));
  const errors = [...loaded.errors];
  let failed = 0;
  for (const { file, shownAs } of loaded.grammars) {
    const failures = failedCheck({ ...file, path: shownAs });
    printDiagnostics(failures);
    errors.push(...failures);
    process.stdout.write(`${failures.length === 0 ? 'ok    ' : 'failed'} ${printable(shownAs)}\n`);
    if (failures.length > 0) failed++;
  }
  annotate(errors.map(diagnosticAnnotation));
  requireAllRead(loaded);
  if (loaded.grammars.length === 0) throw nothingFound(paths);
  if (failed > 0)
    throw new ProjectError(`${failed} of ${counted(loaded.grammars.length, 'grammar')} failed.`, EXIT.failed);
}
