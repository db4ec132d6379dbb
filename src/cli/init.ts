import { statSync } from 'node:fs';
import type { Command } from 'commander';
import { printable } from '../grammar/diagnostic.ts';
import { ProjectError } from '../project/errors.ts';
import { packagePath } from '../project/installation.ts';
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
  const { hasOwnParsebook, writeStarter } = await import('../project/starter.ts');
  const files = writeStarter(folder, github);
  const lines = files.map(({ path, isWritten }) => (isWritten ? `wrote ${path}` : `kept  ${path}, which was there`));
  const place = folder === '.' ? 'Next' : `Next, in ${folder}`;
  const hasNewManifest = files.some(({ path, isWritten }) => path === 'package.json' && isWritten);
  const command = hasOwnParsebook(folder) ? 'npx parsebook dev' : 'parsebook dev';
  lines.push('', `${place}: ${hasNewManifest ? 'npm install, then npm run dev' : command}`);
  if (github && !hasOwnParsebook(folder)) {
    lines.push(
      '',
      'The workflows install Parsebook with npm ci, so the repository needs a copy of it. Run these, then commit the',
      'archive, package.json and package-lock.json:',
      `  npm pack "${packagePath()}"`,
      '  npm install --save-dev ./parsebook-*.tgz',
    );
  }
  process.stdout.write(`${lines.map(printable).join('\n')}\n`);
}
