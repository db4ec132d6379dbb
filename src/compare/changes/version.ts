import type { GrammarFile } from '../../notation/read.ts';

export type Version = Pick<GrammarFile, 'grammar' | 'helpers'> &
  Partial<Pick<GrammarFile, 'alphabet' | 'literals' | 'notation' | 'unmodelled' | 'written'>>;
