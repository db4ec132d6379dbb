import { resolve } from 'node:path';
import { ProjectError } from '../project/errors.ts';
import { packagePath } from '../project/installation.ts';
import { findLessons } from '../project/lessons/find.ts';
import { isOnShare } from '../project/paths.ts';

/** Vite's server takes the id of a module on a network share for a URL. Grammars are no modules, so they may be there. */
export function refuseModulesOnShares(root: string, paths: readonly string[]): void {
  const mayHaveLessons = [root, ...paths].some((path) => isOnShare(resolve(root, path)));
  const lessons = mayHaveLessons ? findLessons(root, paths).map(({ absolute }) => absolute) : [];
  const refused = [packagePath(), ...lessons].find(isOnShare);
  if (refused)
    throw new ProjectError(
      `The preview cannot load ${refused} from a network path. Give the share a drive letter, or use parsebook build.`,
    );
}
