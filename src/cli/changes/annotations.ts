/** A review's findings, each beside the line that causes it. */

import { getOrCreate } from '../../grammar/collections.ts';
import type { Effect } from '../../report/changes/fail-kinds.ts';
import type { Gate } from '../../report/changes/gate.ts';
import { failures } from '../../report/changes/gate.ts';
import type { NotCompared } from '../../report/changes/not-compared.ts';
import type { Review, Topic } from '../../report/changes/review.ts';
import { plainText } from '../../report/changes/review.ts';
import type { Annotation } from '../annotations.ts';

const KINDS: Partial<Record<Topic, readonly [Annotation['level'], string, Effect?]>> = {
  'new-conflicts': ['warning', 'New conflict', 'conflicts'],
  'new-ambiguities': ['warning', 'New ambiguity', 'conflicts'],
  'new-defects': ['warning', 'New defect', 'conflicts'],
  'never-wins': ['warning', 'Alternative never wins'],
  'never-reduced': ['warning', 'Rule never reduced'],
  lost: ['warning', 'Sentence lost', 'lost'],
  regrouped: ['warning', 'Sentence grouped differently', 'regrouped'],
  gained: ['notice', 'Sentence gained', 'gained'],
};

/** What fails the review is an error. GitHub shows few annotations, so the sentences of one line share one. */
export function reviewAnnotations(
  reviews: readonly Review[],
  notCompared: readonly NotCompared[],
  gate: Gate,
): Annotation[] {
  const fails = (path: string, kind?: Effect): boolean =>
    failures(gate).some((one) => one.path === path && one.kind === kind);
  const found = reviews.flatMap(({ path, sections }) =>
    sections.flatMap(({ topic, entries }) => {
      const [level, title, kind] = KINDS[topic] ?? [];
      if (!level) return [];
      const byLine = new Map<number | undefined, string[]>();
      for (const { lead, rows = [], line } of entries) {
        const lines = [plainText(lead), ...rows.map(([label, text]) => `${label}: ${plainText(text)}`)];
        getOrCreate(byLine, line, () => []).push(lines.join('\n'));
      }
      return Array.from(
        byLine,
        ([line, texts]): Annotation => ({
          level: fails(path, kind) ? 'error' : level,
          title,
          path,
          line,
          message: texts.join('\n\n'),
        }),
      );
    }),
  );
  return [
    ...found,
    ...notCompared.map(
      ({ path, reason }): Annotation => ({
        level: fails(path, 'unknown') ? 'error' : 'warning',
        title: 'Not compared',
        path,
        message: reason,
      }),
    ),
  ];
}
