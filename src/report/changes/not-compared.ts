/** A file, folder or submodule that has changed, or may have, and that a review says nothing else about. */
export interface NotCompared {
  /** From the working folder. */
  readonly path: string;
  /** Whole sentences, with what to do. They hold no text of the user's. */
  readonly reason: string;
}

/** For a review with no changed grammar. */
export function noChangeSentence(notCompared: readonly NotCompared[]): string {
  return notCompared.length > 0
    ? 'No change was found, but not everything was compared.'
    : 'No grammar file has changed.';
}
