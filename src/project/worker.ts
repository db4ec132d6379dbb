import { LR_METHODS, type LrMethod } from '../analysis/lr/table.ts';
import type { Diagnostic } from '../grammar/diagnostic.ts';
import { PastLimit } from '../grammar/past-limit.ts';
import type { GrammarFile } from '../notation/read.ts';
import { failedExpectations } from '../report/expectations.ts';
import { type PlacedCause, placedCauses } from '../report/explained-conflicts.ts';
import { analyzeJson, fixesJson } from '../report/json.ts';
import { jsonText } from '../report/json-text.ts';
import type { Pagination } from '../report/pagination.ts';
import { buildReport, type Report, type Summary, summaryOf } from '../report/report.ts';
import type { CacheEntry } from './cache.ts';
import { rulesKey } from './lessons/withhold.ts';
import { store } from './store.ts';

/** All that a report depends on. */
export interface Job {
  readonly file: GrammarFile;
  readonly compared: readonly GrammarFile[];
  /** In a site without answers, the `rulesKey`s of the grammars that no report may arrive at by a rewrite. */
  readonly withheld?: readonly string[];
}

/** The little of a report that the main thread needs to plan the site. */
export interface Listing {
  readonly summary: Summary;
  readonly pagination: Pagination;
  /** Of the LALR(1) conflicts, for the search. */
  readonly causes: readonly PlacedCause[];
  readonly failedExpectations: readonly Diagnostic[];
}

/** LR(0) and SLR(1) tables of a real grammar can have 100,000 conflicts, which `parsebook analyze` prints on request. */
const MAX_PUBLISHED_CELLS = 10_000;

function publishedMethods({ classes }: Report): LrMethod[] {
  const cellsOf = (method: LrMethod): number => classes.find((fact) => fact.method === method)?.lr?.conflictCells ?? 0;
  return LR_METHODS.filter((method) => method === 'lalr1' || cellsOf(method) <= MAX_PUBLISHED_CELLS);
}

/** Analyses one grammar into the cache. Gives the reason if it is past a limit. */
export default function analyse({
  job: { file, compared, withheld = [] },
  entry,
}: {
  job: Job;
  entry: CacheEntry;
}): string | undefined {
  try {
    const report = buildReport(file, compared, (made) => withheld.includes(rulesKey(made)));
    store(entry.report, report);
    store(
      entry.json,
      jsonText({ ...analyzeJson(file, { methods: publishedMethods(report) }), fixes: fixesJson(report.advice) }),
    );
    const listing: Listing = {
      summary: summaryOf(report),
      pagination: report.pagination,
      causes: placedCauses(report.methods.lalr1),
      failedExpectations: failedExpectations(file),
    };
    store(entry.listing, listing);
    return undefined;
  } catch (error) {
    if (error instanceof PastLimit) return error.message;
    throw error;
  }
}
