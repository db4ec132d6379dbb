/** What a change can do that a review may be told to fail on. */
export const EFFECTS = ['conflicts', 'lost', 'gained', 'regrouped', 'unknown'] as const;
export type Effect = (typeof EFFECTS)[number];

export const FAIL_KINDS = [...EFFECTS, 'none'] as const;
export type FailKind = (typeof FAIL_KINDS)[number];
