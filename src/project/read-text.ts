import { readFileSync, statSync } from 'node:fs';
import { Diagnostics } from '../grammar/diagnostic.ts';
import { Source } from '../grammar/source.ts';
import { decodeText } from '../notation/encoding.ts';
import { MAX_FILE_BYTES, Refusal } from '../notation/limits.ts';
import type { FoundFile } from './discover.ts';
import { isWithinBoundary } from './file-checks.ts';

/** A file too large to be read stands in as blanks just past the limit, so that the decoder refuses it. */
export function bytesOf(path: string): Uint8Array {
  return statSync(path).size > MAX_FILE_BYTES ? new Uint8Array(MAX_FILE_BYTES + 1) : readFileSync(path);
}

/** Throws a `Refusal` for a link that a walk found and that leads out of the project. */
export function refuseStrayLink({ absolute, boundary, folder }: FoundFile): void {
  if (folder && !isWithinBoundary(boundary, absolute) && !isWithinBoundary(folder, absolute))
    throw new Refusal(
      0,
      'this is a link to a file outside the project',
      'Copy the file in, or name it on the command line.',
    );
}

/** Why a file could not be opened or decoded, as an error at its start. Any other error is thrown again. */
export function unreadable(path: string, error: unknown): Diagnostics {
  const { code } = error as NodeJS.ErrnoException;
  const diagnostics = new Diagnostics(new Source(path, ''));
  if (error instanceof Refusal) diagnostics.error(0, error.message, error.hint);
  else if (code !== undefined) diagnostics.error(0, `this file cannot be read (${code})`, 'Check its permissions.');
  else throw error;
  return diagnostics;
}

/** A text other than a grammar, ready for diagnostics. One that cannot be read stands in as an empty one, with an error. */
export function openText(found: FoundFile): Diagnostics {
  try {
    refuseStrayLink(found);
    const { text, guess } = decodeText(bytesOf(found.absolute));
    const diagnostics = new Diagnostics(new Source(found.path, text));
    if (guess)
      diagnostics.warning(
        0,
        'this file is not valid Unicode, so it may be misread',
        `${guess.message} Save it as UTF-8.`,
      );
    return diagnostics;
  } catch (error) {
    return unreadable(found.path, error);
  }
}
