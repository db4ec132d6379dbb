import type { GrammarFile } from '../../notation/read.ts';

export type Version = Pick<GrammarFile, 'grammar' | 'helpers'> &
  Partial<Pick<GrammarFile, 'alphabet' | 'lexer' | 'literals' | 'settings' | 'notation' | 'unmodelled' | 'written'>>;
