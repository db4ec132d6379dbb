/** A branch accepts a change that would fail its review with a line in a commit message. */

import { resolve } from 'node:path';
import type { Effect } from '../report/changes/fail-kinds.ts';
import { EFFECTS } from '../report/changes/fail-kinds.ts';
import type { Acceptor } from '../report/changes/gate.ts';
import { ACCEPT_TRAILER } from '../report/changes/gate.ts';
import { isEditedAfter, messagesSince, repositoryOf } from './git.ts';
import { printNotes } from './print.ts';
import { realPath } from './spelling.ts';

interface Acceptance {
  readonly commit: string;
  readonly kinds: readonly string[];
  /** Without one, it is for every file. */
  readonly path?: string;
}

const TRAILER = new RegExp(`^${ACCEPT_TRAILER}:[ \\t]*(.*?)(?:[ \\t]+in[ \\t]+(.+?))?[ \\t\\r]*$`, 'gim');

/** An acceptance is for the file as it then stood, so that it lets no later slip through. */
export function acceptorSince(root: string, base: string): Acceptor {
  const acceptances = messagesSince(root, base).flatMap(({ commit, message }) =>
    Array.from(
      message.matchAll(TRAILER),
      ([, kinds, path]): Acceptance => ({ commit, kinds: kinds.toLowerCase().split(/[,\s]+/), path }),
    ),
  );
  for (const { commit, kinds } of acceptances) {
    if (kinds.some((kind) => !EFFECTS.includes(kind as Effect)))
      printNotes(`commit ${commit.slice(0, 7)}`, [
        `${ACCEPT_TRAILER} takes some of ${EFFECTS.join(', ')}, and then “in PATH” if you wish.`,
      ]);
  }
  const folders = [root, repositoryOf(root)].map((folder) => realPath(folder));
  const names = (written: string, path: string): boolean =>
    folders.some((folder) => resolve(folder, written) === resolve(folders[0], path));
  return (path, kind) => {
    const commits = acceptances
      .filter((one) => one.kinds.includes(kind) && (!one.path || names(one.path, path)))
      .map(({ commit }) => commit);
    const acceptedBy = commits.find((commit) => !isEditedAfter(root, path, commit, base));
    return acceptedBy ? { acceptedBy } : { outdated: commits[0] };
  };
}
