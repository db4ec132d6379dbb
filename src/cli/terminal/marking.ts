import { formatDiagnostic, printable } from '../../grammar/diagnostic.ts';
import type { Marking } from '../../tutor/marking/mark.ts';

/** The result for a terminal: the answer, the guesses, then each mistake. Diagnostics are left to the caller. */
export function formatMarking({ summary, guesses, mistakes }: Marking): string {
  const head = [summary, ...guesses.map(({ message, override }) => `${message} (Otherwise: ${override}.)`)];
  const blocks = mistakes.map((mistake) => {
    const lines = [...mistake.reasons, ...(mistake.consequence ? [mistake.consequence] : [])];
    return [formatDiagnostic(mistake), ...lines.map((line) => `  ${printable(line)}`)].join('\n');
  });
  return [head.map(printable).join('\n'), ...blocks].join('\n\n');
}
