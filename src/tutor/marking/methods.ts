import { METHOD_NAMES, type Method } from '../../analysis/lr/table.ts';
import type { Work } from './work.ts';

const METHOD_WORDS: readonly (readonly [Method, RegExp])[] = [
  ['lr0', /\bLR\s*\(?0/],
  ['slr1', /\bSLR/],
  ['lalr1', /\bLALR/],
  ['lr1', /\b(?:LR\s*\(?1|CLR)/],
];

/** The methods to hold the work against: the one asked for, else the only one that the work names, else all. */
export function methodsToTry<Some extends Method>(work: Work, all: readonly Some[]): readonly Some[] {
  if (work.method) return all.filter((method) => method === work.method);
  const named = METHOD_WORDS.filter(([, word]) => word.test(work.source.text)).map(([method]) => method);
  const chosen = all.filter((method) => named.length === 1 && method === named[0]);
  return chosen.length > 0 ? chosen : all;
}

export function noteMethod(work: Work, method: Method, tried: readonly Method[]): void {
  if (work.method) return;
  const why = tried.length === 1 ? 'which the work names' : 'which the work comes closest to';
  work.guesses.push({ message: `Marked as ${METHOD_NAMES[method]}, ${why}.`, override: '--method' });
}
