import { dirname, resolve } from 'node:path';
import { Diagnostics, errorsIn } from '../grammar/diagnostic.ts';
import { Source } from '../grammar/source.ts';
import type { GrammarFile, ReadResult } from '../notation/read.ts';
import type { FoundFile } from './discover.ts';
import { isFile, isWithinBoundary } from './file-checks.ts';
import { pathBeside } from './paths.ts';
import { readGrammarFile } from './read-file.ts';

/** Adds the grammars that a file's `compare` setting names. If one cannot be read, neither can the file. */
export function withCompared(found: FoundFile, result: ReadResult): ReadResult & { compared: GrammarFile[] } {
  const { file } = result;
  if (!file) return { ...result, compared: [] };
  const diagnostics = new Diagnostics(new Source(file.path, file.settings.compare.length > 0 ? file.text : ''), [
    ...result.diagnostics,
  ]);
  const compared = file.settings.compare.flatMap((name) => {
    const absolute = resolve(dirname(found.absolute), name);
    if (!isFile(absolute) || !isWithinBoundary(found.boundary, absolute)) {
      const place = Math.max(0, file.text.indexOf(name));
      diagnostics.error(
        place,
        `compare names “${name}”, which is not a file inside the project`,
        "Give its path from this grammar's folder.",
      );
      return [];
    }
    const other = readGrammarFile({ ...found, absolute, path: pathBeside(found.path, name) });
    diagnostics.list.push(...errorsIn(other.diagnostics));
    return other.file ?? [];
  });
  return { ...result, file: diagnostics.failed ? undefined : file, compared, diagnostics: diagnostics.list };
}
