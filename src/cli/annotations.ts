/** GitHub Actions shows lines of this form beside the source. Anywhere else nothing is printed. */
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { type Diagnostic, printable } from '../grammar/diagnostic.ts';
import { isWithinBoundary } from '../project/file-checks.ts';
import { posixRelative } from '../project/paths.ts';
import { realPath } from '../project/spelling.ts';

export interface Annotation {
  readonly level: 'error' | 'warning' | 'notice';
  /** From the working folder. */
  readonly path: string;
  readonly line?: number;
  readonly column?: number;
  readonly title?: string;
  readonly message: string;
}

/** From one step, GitHub shows no more of each level beside the source. The rest are only in its log. */
const MAX_OF_A_LEVEL = 10;

export function diagnosticAnnotation({ severity, path, line, column, message, hint }: Diagnostic): Annotation {
  return { level: severity, path, line, column, message: hint ? `${message}\n${hint}` : message };
}

/** The runner reads both streams, and standard error leaves JSON and Markdown whole. */
export function annotate(annotations: readonly Annotation[], limit = MAX_OF_A_LEVEL): void {
  if (process.env.GITHUB_ACTIONS !== 'true') return;
  const workspace = process.env.GITHUB_WORKSPACE ?? process.cwd();
  const counts = { error: 0, warning: 0, notice: 0 };
  for (const { level, path, line, column, title, message } of annotations) {
    if (++counts[level] > limit) continue;
    const properties = Object.entries({ file: placeIn(workspace, path), line, col: column, title })
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => `${name}=${escaped(String(value), /[%\n:,]/g)}`);
    process.stderr.write(`::${level} ${properties.join()}::${escaped(message, /[%\n]/g)}\n`);
  }
}

/** GitHub knows a file by its own path, and not by a link to it. */
function placeIn(workspace: string, path: string): string {
  const [top, file] = [workspace, resolve(path)];
  const isThere = existsSync(top) && existsSync(file) && isWithinBoundary(top, file);
  return isThere ? posixRelative(realPath(top), realPath(file)) : posixRelative(top, file);
}

function escaped(text: string, special: RegExp): string {
  return text.split('\n').map(printable).join('\n').replace(special, encodeURIComponent);
}
