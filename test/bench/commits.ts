/** A repository's edits to grammar files, for the benchmarks that review them. */
import { execFileSync } from 'node:child_process';
import { posix } from 'node:path';
import { grammarChange } from '../../src/compare/changes/change.ts';
import { seededRandom } from '../../src/grammar/random.ts';
import { readGrammar } from '../../src/notation/read.ts';

/** In a seeded order, each commit that modifies at most three matching files, with its review of the first of them. */
export function* reviewedCommits(repository, pattern, seed) {
  const git = (...words) =>
    execFileSync('git', ['-C', repository, ...words], { encoding: 'utf8', maxBuffer: 2 ** 28, stdio: 'pipe' });

  function versionAt(commit, path) {
    const companions = [];
    const load = (name) => {
      try {
        return { path: name, text: git('show', `${commit}:${name}`) };
      } catch {
        return undefined;
      }
    };
    const companion = (name) => companions[companions.push(load(posix.join(posix.dirname(path), name))) - 1];
    const { file } = readGrammar(load(path) ?? { path, text: '' }, undefined, companion);
    return file && { file, companions };
  }

  const edits = git('log', '--format=%x00%H', '--name-only', '--diff-filter=M', '--no-merges', '--', pattern)
    .split('\0')
    .slice(1)
    .map((entry) => entry.trim().split(/\n+/))
    .filter((lines) => lines.length <= 4);
  const random = seededRandom(seed);
  while (edits.length > 0) {
    const [commit, ...paths] = edits.splice(random(edits.length), 1)[0];
    const path = paths.find((one) => !/Lexer\.g4$/.test(one));
    const versions = path ? [versionAt(`${commit}^`, path), versionAt(commit, path)] : [undefined];
    if (versions.includes(undefined)) continue;
    const began = performance.now();
    const change = grammarChange(versions[0].file, versions[1].file, versions[1].file.settings.budgets);
    const seconds = ((performance.now() - began) / 1000).toFixed(1);
    yield { commit: commit.slice(0, 9), versions, changed: { path, change }, seconds };
  }
}
