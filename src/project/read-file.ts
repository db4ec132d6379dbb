import { readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { Diagnostics } from '../grammar/diagnostic.ts';
import { Source } from '../grammar/source.ts';
import { MAX_FILE_BYTES } from '../notation/limits.ts';
import type { ReadResult } from '../notation/read.ts';
import { type Beside, readGrammarBytes } from './decode.ts';
import type { FoundFile } from './discover.ts';
import { isInside, pathBeside } from './paths.ts';
import { realPath } from './spelling.ts';

/** A file too large to be read stands in as blanks just past the limit, so that the reader refuses it. */
function bytesOf(path: string): Uint8Array {
  return statSync(path).size > MAX_FILE_BYTES ? new Uint8Array(MAX_FILE_BYTES + 1) : readFileSync(path);
}

/** Links are followed first, so that neither `..` nor a link can bring a file from outside the project into a site. */
export function isWithinBoundary(boundary: string, path: string): boolean {
  return isInside(realPath(boundary), realPath(path));
}

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function refusal(path: string, message: string, hint: string): ReadResult {
  const diagnostics = new Diagnostics(new Source(path, ''));
  diagnostics.error(0, message, hint);
  return { diagnostics: diagnostics.list };
}

/** `shownAs` is the path in the file's diagnostics and report. */
export function readGrammarFile({ absolute, path, boundary, folder }: FoundFile, shownAs = path): ReadResult {
  const beside: Beside = (relativePath) => {
    const other = resolve(dirname(absolute), relativePath);
    if (!isFile(other) || !isWithinBoundary(boundary, other)) return undefined;
    return { path: pathBeside(shownAs, relativePath), bytes: bytesOf(other) };
  };
  try {
    if (!isFile(absolute)) return refusal(shownAs, 'this is not a file', 'Name a grammar file.');
    if (folder && !isWithinBoundary(boundary, absolute) && !isWithinBoundary(folder, absolute)) {
      return refusal(
        shownAs,
        'this is a link to a file outside the project',
        'Copy the file in, or name it on the command line.',
      );
    }
    return readGrammarBytes(shownAs, bytesOf(absolute), beside);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    return refusal(shownAs, `this file cannot be read (${code})`, 'Check its permissions.');
  }
}
