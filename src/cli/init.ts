import { statSync } from 'node:fs';
import type { Command } from 'commander';
import { printable } from '../grammar/diagnostic.ts';
import { listedBriefly } from '../grammar/wording.ts';
import { defaultFolders } from '../project/discover.ts';
import { ProjectError } from '../project/errors.ts';
import { strayGrammars } from '../project/grammar-files.ts';
import { packagePath, packageVersion } from '../project/installation.ts';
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
  const { hasOwnParsebook, missingIgnores, writeStarter } = await import('../project/starter.ts');
  const strays = strayGrammars(folder);
  const files = writeStarter(folder, github, strays.length > 0);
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
  const place = folder === '.' ? 'Next' : `Next, in ${folder}`;
  const hasNewManifest = files.some(({ path, isWritten }) => path === 'package.json' && isWritten);
  if (hasOwnParsebook(folder))
    lines.push(
      '',
      github
        ? `${place}: commit these with package-lock.json and any archive that Parsebook was installed from.`
        : `${place}: npx parsebook dev`,
    );
  else if (!github) lines.push('', `${place}: ${hasNewManifest ? 'npm install, then npm run dev' : 'parsebook dev'}`);
  else {
    lines.push(
      '',
      `The workflows install Parsebook with npm ci, so the repository needs a copy of it. ${place}:`,
      `  npm pack "${packagePath()}"`,
      `  npm install --save-dev ./parsebook-${packageVersion()}.tgz`,
      'Then commit the archive, package.json and package-lock.json.',
    );
  }
  if (github)
    lines.push(
      "In the repository's Settings, under Pages, choose GitHub Actions as the source.",
      'The site will show the answers of exercises, unless parsebook.yaml says answers: false.',
    );
  process.stdout.write(`${lines.map(printable).join('\n')}\n`);
}
