import type { Command } from 'commander';
import { INTERRUPTS } from '../project/signals.ts';
import { DEFAULT_PATHS, examples, positiveInteger } from './options.ts';
import { expandWildcards } from './wildcards.ts';

export function addDev(program: Command): void {
  program
    .command('dev')
    .description('Preview the site on this machine, and show each edit at once.')
    .argument('[paths...]', `grammars, lessons or folders ${DEFAULT_PATHS}`)
    .option('--port <number>', 'the port to listen on', positiveInteger, 4321)
    .addHelpText('after', examples('dev', 'dev src/parser.y --port 8080'))
    .action(dev);
}

async function dev(written: string[], { port }: { port: number }): Promise<void> {
  const paths = expandWildcards(written);
  (await import('./shares.ts')).refuseModulesOnShares(process.cwd(), paths);
  const { astroConfig, importAstro } = await import('./astro.ts');
  // Ending by a signal would skip the removal of the temporary folders.
  for (const signal of INTERRUPTS) process.once(signal, () => process.exit());
  const astro = await importAstro();
  const { address } = await astro.dev({
    ...astroConfig('dev', { root: process.cwd(), paths }),
    server: { port, host: '127.0.0.1' },
  });
  process.stdout.write(`Open http://127.0.0.1:${address.port}/index.html\n`);
}
