import { availableParallelism } from 'node:os';
import { pathToFileURL } from 'node:url';
import { Tinypool } from 'tinypool';
import { counted } from '../grammar/wording.ts';
import type { CacheEntry, ReportCache } from './cache.ts';
import { ProjectError } from './errors.ts';
import { packagePath } from './installation.ts';
import { Progress } from './progress.ts';
import { retrieve } from './store.ts';
import type { Job, Listing } from './worker.ts';

export interface Analysed {
  readonly entry: CacheEntry;
  readonly listing: Listing;
}

/** A thread takes about as long to start and warm up as this many small grammars take to analyse. */
const JOBS_PER_THREAD = 2;

/** Analyses what the cache lacks on a pool of threads, the largest grammars first. Results are in the jobs' order. */
export async function analyseAll(
  jobs: readonly Job[],
  cache: ReportCache,
  threads = availableParallelism(),
): Promise<Analysed[]> {
  const tasks = jobs.map((job) => ({ job, entry: cache.entryFor(job) }));
  const sizeOf = ({ job }: (typeof tasks)[number]): number => job.file.grammar.productions.length;
  const missing = tasks.filter(({ entry }) => !cache.has(entry)).sort((left, right) => sizeOf(right) - sizeOf(left));
  const progress = new Progress('Analysing grammars', missing.length);
  const refusals: string[] = [];
  if (missing.length > 0) {
    const maxThreads = Math.min(threads, Math.ceil(missing.length / JOBS_PER_THREAD));
    const pool = new Tinypool({
      filename: pathToFileURL(packagePath('lib', 'worker.js')).href,
      minThreads: maxThreads,
      maxThreads,
      // Most of a report lives long, and a young heap that grows to hold it costs a tenth more memory and no less time.
      resourceLimits: { maxYoungGenerationSizeMb: 16 },
    });
    try {
      await Promise.all(
        missing.map(async (task) => {
          const refusal: string | undefined = await pool.run(task);
          if (refusal) refusals.push(`${task.job.file.path}:1:1: error: ${refusal}`);
          progress.advance();
        }),
      );
    } finally {
      await pool.destroy();
    }
  }
  progress.finish(
    `Analysed ${counted(missing.length, 'grammar')}; ${tasks.length - missing.length} came from the cache.`,
  );
  if (refusals.length > 0) throw new ProjectError(refusals.sort().join('\n'));
  return tasks.map(({ entry }) => ({ entry, listing: retrieve<Listing>(entry.listing) }));
}
