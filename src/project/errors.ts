import { type Diagnostic, errorsIn, formatDiagnostic } from '../grammar/diagnostic.ts';

export const EXIT = { fine: 0, failed: 1, unusable: 2 } as const;

/** A failure that is the user's to mend, so it is shown without a stack trace. */
export class ProjectError extends Error {
  readonly exitStatus: number;

  constructor(message: string, exitStatus: number = EXIT.unusable) {
    super(message);
    this.name = 'ProjectError';
    this.exitStatus = exitStatus;
  }
}

/** A failure whose diagnostics are already printed. It keeps them for the live preview, which shows them in the browser. */
export class DiagnosedError extends ProjectError {
  readonly details: string;

  constructor(message: string, diagnostics: readonly Diagnostic[], exitStatus?: number) {
    super(message, exitStatus);
    this.details = errorsIn(diagnostics).map(formatDiagnostic).join('\n\n');
  }
}
