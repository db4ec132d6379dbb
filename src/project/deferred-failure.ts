/** A reviewer most needs the preview of a change that fails, so a build with `--since` fails only once its site is written. */
import type { ProjectError } from './errors.ts';

/** On the process, because the routes are bundled with their own copy of this module. */
const KEY = Symbol.for('parsebook.deferred-failure');
const holder = globalThis as { [KEY]?: ProjectError };

export function deferFailure(error: ProjectError): void {
  holder[KEY] ??= error;
}

/** The first one since the last call. */
export function takeDeferredFailure(): ProjectError | undefined {
  const error = holder[KEY];
  holder[KEY] = undefined;
  return error;
}
