import { constants } from 'node:os';
import { IS_WINDOWS } from './paths.ts';

/** What Windows sends for Ctrl+Break and for a closed window. */
const WINDOWS_SIGNALS = IS_WINDOWS ? (['SIGBREAK', 'SIGHUP'] as const) : [];

/** Those by which a user stops a command in its terminal. */
export const INTERRUPTS = ['SIGINT', ...WINDOWS_SIGNALS] as const;

/** A signal would otherwise end the process without its exit handlers, which remove temporary folders. */
export function exitOnSignals(): void {
  for (const signal of [...INTERRUPTS, 'SIGTERM'] as const)
    process.once(signal, () => process.exit(128 + constants.signals[signal]));
}
