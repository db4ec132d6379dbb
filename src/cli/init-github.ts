/** What `init --github` says about the workflows that it wrote. */
import { listed } from '../grammar/wording.ts';
import { isIgnored, isUnderGit, repositoryOf } from '../project/git.ts';
import type { ServerInstall } from '../project/server-install.ts';
import { realPath } from '../project/spelling.ts';
import type { StarterFile } from '../project/starter.ts';

export function githubAdvice(folder: string, install: ServerInstall, files: readonly StarterFile[]): string[] {
  const { needs, obstacle, remedy } = install;
  const ignored = needs.filter((path) => isIgnored(folder, path));
  const outdated = files.flatMap(({ path, differs }) => (differs && path.startsWith('.github/') ? path : []));
  const top = isUnderGit(folder) ? realPath(repositoryOf(folder)) : undefined;
  return [
    obstacle &&
      `The workflows install only Parsebook, from ${needs[0]}, since ${obstacle}. So a lesson cannot import the project's packages there.`,
    remedy && `To let others install the project too, run: ${remedy}`,
    outdated.length > 0 && `To have ${listed(outdated)} written afresh, delete each and run this again.`,
    top !== undefined &&
      top !== realPath(folder) &&
      `GitHub runs workflows only from the top of a repository, which is ${top}. Run this there, or make this folder a repository of its own.`,
    `Next${folder === '.' ? '' : `, in ${folder}`}: commit the new files. The workflows need ${listed(needs)}.`,
    ignored.length > 0 && `Git ignores ${listed(ignored)}, so run: git add --force ${ignored.join(' ')}`,
    "In the repository's Settings, under Pages, choose GitHub Actions as the source.",
    'The site will show the answers of exercises, unless parsebook.yaml says answers: false.',
  ].filter((line) => typeof line === 'string');
}
