import { errorsIn } from '../../grammar/diagnostic.ts';
import { changesBetween, changesSince } from '../../project/changes.ts';
import { EXIT } from '../../project/errors.ts';
import { nothingFound, requireAllRead } from '../../project/load.ts';
import { printDiagnostics } from '../../project/print.ts';
import { diffJson } from '../../report/changes/json.ts';
import { plainText, type Review } from '../../report/changes/review.ts';
import { newConflictCount, reviewOf } from '../../report/changes/summary.ts';
import { jsonText } from '../../report/json-text.ts';
import { type Annotation, annotate, diagnosticAnnotation } from '../annotations.ts';
import type { DiffOptions } from '../diff.ts';
import { markdownReviews } from './markdown.ts';
import { terminalReviews } from './terminal.ts';

export function runDiff(paths: string[], { since, json, markdown, all }: DiffOptions): void {
  const root = process.cwd();
  const past = since === undefined ? undefined : changesSince(root, since, paths);
  const notCompared = past?.notCompared ?? [];
  if (past && !past.hasGrammars && notCompared.length === 0) throw nothingFound(paths);
  const { grammars, diagnostics } = past ?? changesBetween(root, paths[0], paths[1]);
  const errors = errorsIn(diagnostics);
  const reviews = grammars.map(reviewOf);
  printDiagnostics(diagnostics);
  annotate([
    ...diagnostics.map(diagnosticAnnotation),
    ...reviews.flatMap(annotationsOf),
    ...notCompared.map(
      ({ path, reason }): Annotation => ({ level: 'warning', title: 'Not compared', path, message: reason }),
    ),
  ]);
  if (markdown) process.stdout.write(markdownReviews(grammars, errors, notCompared));
  else if (grammars.length > 0 || errors.length === 0)
    process.stdout.write(
      json ? `${jsonText(diffJson(grammars, notCompared))}\n` : terminalReviews(reviews, all, notCompared),
    );
  requireAllRead(errors);
  if (grammars.some((changed) => newConflictCount(changed) > 0)) process.exitCode = EXIT.failed;
}

const LEVELS = new Map<string, readonly [Annotation['level'], string]>([
  ['new-conflicts', ['error', 'New conflict']],
  ['new-ambiguities', ['error', 'New ambiguity']],
  ['never-wins', ['warning', 'Alternative never wins']],
  ['never-reduced', ['warning', 'Rule never reduced']],
  ['lost', ['warning', 'Sentence lost']],
  ['regrouped', ['warning', 'Sentence grouped differently']],
  ['gained', ['notice', 'Sentence gained']],
]);

function annotationsOf({ path, sections }: Review): Annotation[] {
  return sections.flatMap(({ topic, entries, brief }) => {
    const [level, title] = LEVELS.get(topic) ?? [];
    if (!level) return [];
    return entries.slice(0, level === 'error' ? undefined : brief).map(({ lead, rows = [], line }) => {
      const lines = [plainText(lead), ...rows.map(([label, text]) => `${label}: ${plainText(text)}`)];
      return { level, title, path, line, message: lines.join('\n') };
    });
  });
}
