import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import { printable } from '../grammar/diagnostic.ts';
import { listedBriefly } from '../grammar/wording.ts';
import { defaultFolders } from '../project/discover.ts';
import { ProjectError } from '../project/errors.ts';
import { strayGrammars } from '../project/grammar-files.ts';
import { isPlugAndPlay, LEAVE_PLUG_AND_PLAY } from '../project/installation.ts';
import { examples } from './options.ts';

export function addInit(program: Command): void {
  program
    .command('init')
    .description('Write a starter project, with a grammar and a lesson. No file is ever overwritten.')
    .argument('[folder]', 'where it goes', '.')
    .option('--github', 'add workflows that publish to GitHub Pages and review pull requests')
    .addHelpText('after', examples('init my-course', 'init --github'))
    .action(init);
}

async function init(folder: string, { github = false }: { github?: boolean }): Promise<void> {
  if (statSync(folder, { throwIfNoEntry: false })?.isDirectory() === false)
    throw new ProjectError(`${printable(folder)} is a file. Name a folder.`);
  const { missingIgnores, writeStarter } = await import('../project/starter.ts');
  const { serverInstall } = await import('../project/server-install.ts');
  const install = github ? serverInstall(folder) : undefined;
  const strays = strayGrammars(folder);
  const files = writeStarter(folder, strays.length > 0, install);
  const lines = files.map(({ path, isWritten }) => (isWritten ? `wrote ${path}` : `kept  ${path}, which was there`));
  const ignores = missingIgnores(folder);
  if (ignores.length > 0) lines.push('', 'Add these lines to .gitignore:', ...ignores.map((line) => `  ${line}`));
  if (strays.length > 0) {
    const names = listedBriefly(strays);
    lines.push(
      '',
      defaultFolders(folder).length === 0
        ? `There is no starter grammar or lesson, since you have ${names}.`
        : `Without paths, commands look only in content and grammars. To take in ${names}, add the paths to each command and workflow.`,
    );
  }
  if (install) lines.push('', ...(await import('./init-github.ts')).githubAdvice(folder, install, files));
  else {
    const hasNewManifest = files.some(({ path, isWritten }) => path === 'package.json' && isWritten);
    lines.push('', `Next${folder === '.' ? '' : `, in ${folder}`}: ${previewCommand(folder, hasNewManifest)}`);
  }
  process.stdout.write(`${lines.map(printable).join('\n')}\n`);
}

function previewCommand(folder: string, hasNewManifest: boolean): string {
  if (existsSync(join(folder, 'node_modules', 'parsebook'))) return 'npx parsebook dev';
  if (hasNewManifest) return 'npm install, then npm run dev';
  return isPlugAndPlay() ? `${LEAVE_PLUG_AND_PLAY}, then yarn parsebook dev` : 'parsebook dev';
}
