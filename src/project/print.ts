/** What commands say on standard error. */

import { type Diagnostic, formatDiagnostic, printable } from '../grammar/diagnostic.ts';
import { namesSetting, settingsPlace } from '../notation/settings.ts';

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  const MAX_SHOWN = 50;
  const ordered = diagnostics.toSorted(
    (left, right) => Number(left.severity !== 'error') - Number(right.severity !== 'error') || left.line - right.line,
  );
  for (const diagnostic of ordered.slice(0, MAX_SHOWN)) process.stderr.write(`${formatDiagnostic(diagnostic)}\n`);
  if (ordered.length > MAX_SHOWN)
    process.stderr.write(`${ordered[MAX_SHOWN].path}: and ${ordered.length - MAX_SHOWN} more.\n`);
  const asking = ordered.find(({ hint = '' }) => namesSetting(hint));
  if (asking && !/\.yaml$/.test(asking.path)) printNotes(asking.path, [settingsPlace(asking.path)]);
}

export function printNotes(path: string, notes: readonly string[]): void {
  for (const note of notes) process.stderr.write(`${printable(`${path}: note: ${note}`)}\n`);
}
