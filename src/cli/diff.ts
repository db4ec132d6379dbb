import { type Command, Option } from 'commander';
import { DEFAULT_PATHS, examples } from './options.ts';
import { expandWildcards } from './wildcards.ts';

export interface DiffOptions {
  readonly since?: string;
  readonly json?: boolean;
  readonly markdown?: boolean;
  readonly all?: boolean;
}

export function addDiff(program: Command): void {
  program
    .command('diff')
    .description(
      'Say what a change does to conflicts, sentences and trees. A new conflict or ambiguity gives exit status 1.',
    )
    .usage('[options] <old> <new>\n       parsebook diff [options] --since <ref> [paths...]')
    .argument('[paths...]', `two grammar files; with --since, files or folders ${DEFAULT_PATHS}`)
    .option('--since <ref>', 'compare the working tree with its merge base with a git branch, tag or commit')
    .addOption(new Option('--json', 'print JSON').conflicts('markdown'))
    .option('--markdown', 'print a pull-request comment')
    .option('--all', 'in the terminal, list everything that was found')
    .addHelpText('after', examples('diff old.y new.y', 'diff --since main', 'diff --since origin/main src --markdown'))
    .action(async (written: string[], options: DiffOptions, command: Command) => {
      const paths = expandWildcards(written);
      if (options.since === undefined && paths.length !== 2)
        command.error('error: name the old and the new file, or give --since');
      (await import('./changes/run.ts')).runDiff(paths, options);
    });
}
