/** How a build server gets Parsebook: by the project's own lock file where that can work, and else from an archive. */
import { isAbsolute, resolve } from 'node:path';
import { isFile, isWithinBoundary } from './file-checks.ts';
import { isIgnored } from './git.ts';
import { isYarnClassic, type Packages, packagesOf } from './package-manager.ts';
import { posixRelative } from './paths.ts';

/** It has no version in its name, so that replacing it is the whole of an upgrade. */
export const OWN_ARCHIVE = '.github/parsebook.tgz';

export interface ServerInstall {
  /** Shell commands that put `parsebook` on the PATH of a workflow's later steps. */
  readonly script: readonly string[];
  /** The files that they read, from the project's folder. */
  readonly needs: readonly string[];
  /** Why the project's own packages are not installed, where it has a package.json. */
  readonly obstacle?: string;
  /** The command that would make package.json take Parsebook from the archive. */
  readonly remedy?: string;
}

const REMOTE_ARCHIVE = /^https?:\/\/.*\.(?:tgz|tar\.gz)(?:[?#].*)?$/;
const PUBLIC_GIT = /^(?:(?:git\+)?https?:\/\/|git:\/\/|(?:github|gitlab|bitbucket):|\w[\w-]*\/[\w.-]+(?:#|$))/;

export function serverInstall(folder: string): ServerInstall {
  const packages = packagesOf(folder);
  if (!packages) return fromArchive(OWN_ARCHIVE);
  const { source, lock } = packages;
  const remedy = addCommand(packages);
  if (source === undefined) return { ...fromArchive(OWN_ARCHIVE), obstacle: 'package.json does not list Parsebook' };

  const path = source.replace(/^file:/, '');
  const isHere = isFile(resolve(folder, path)) && isWithinBoundary(folder, resolve(folder, path));
  const archive = isHere ? posixRelative(folder, resolve(folder, path)) : undefined;
  const isRemote = !archive && (REMOTE_ARCHIVE.test(source) || (PUBLIC_GIT.test(source) && !/\.tgz$/.test(source)));
  if (!isRemote && (!archive || isAbsolute(path))) {
    const obstacle = `package.json takes Parsebook from “${source}”, which a server cannot install`;
    return { ...fromArchive(OWN_ARCHIVE), obstacle, remedy };
  }
  if (!lock || isIgnored(folder, lock)) {
    const obstacle = lock ? `git ignores ${lock}` : 'no lock file of npm, pnpm or Yarn lists Parsebook';
    return { ...fromArchive(archive ?? OWN_ARCHIVE), obstacle };
  }
  // From version 12, npm fetches from outside a registry only when it is told to.
  const permission = archive ? '' : ` --allow-${REMOTE_ARCHIVE.test(source) ? 'remote' : 'git'}=root`;
  return {
    script: [...(packages.manager === 'npm' ? [`npm ci${permission}`] : byCorepack(packages)), onPath('$PWD')],
    needs: ['package.json', lock, ...(archive ? [archive] : [])],
  };
}

function onPath(prefix: string): string {
  return `echo "${prefix}/node_modules/.bin" >> "$GITHUB_PATH"`;
}

function fromArchive(path: string): ServerInstall {
  const quoted = `'./${path.replaceAll("'", "'\\''")}'`;
  const prefix = '$RUNNER_TEMP/parsebook';
  return { script: [`npm install --prefix "${prefix}" --ignore-scripts ${quoted}`, onPath(prefix)], needs: [path] };
}

/** Corepack runs the version that package.json names, and so follows its upgrades. */
function byCorepack(packages: Packages): string[] {
  const { manager, version, isPinned } = packages;
  const isBerry = manager === 'yarn' && !isYarnClassic(packages);
  return [
    'npm install --global --prefix "$RUNNER_TEMP/corepack" corepack@0',
    'export PATH="$RUNNER_TEMP/corepack/bin:$PATH"',
    ...(isPinned ? [] : [`corepack install --global ${manager}@${version}`]),
    // No site can be built under Plug'n'Play, and the lock file is the same without it.
    isBerry ? 'YARN_NODE_LINKER=node-modules yarn install --immutable' : `${manager} install --frozen-lockfile`,
  ];
}

function addCommand(packages: Packages): string {
  if (packages.manager === 'npm') return `npm install --save-dev ./${OWN_ARCHIVE}`;
  // Astro asks for Node 22, though it runs on 20, and Yarn 1 takes it at its word.
  const isRefused = isYarnClassic(packages) && Number.parseInt(process.versions.node, 10) < 22;
  return `${packages.manager} add -D ${isRefused ? '--ignore-engines ' : ''}parsebook@file:./${OWN_ARCHIVE}`;
}
