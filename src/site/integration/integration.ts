import type { AstroIntegration } from 'astro';
import { integrationFor, type ParsebookOptions } from './hooks.ts';

export type { ParsebookOptions };

export default function parsebook(options: ParsebookOptions = {}): AstroIntegration {
  return integrationFor(options);
}
