/**
 * Glossary
 *
 * symbol      A terminal or a nonterminal. Terminals have the lowest ids, the end marker `$` is the last of them,
 *             and the augmented start symbol follows it.
 * production  One alternative, `head → body`. Production 0 is the augmented one.
 * item        A production with a dot in its body.
 * state       A set of items in an LR automaton: its kernel, and the closure that the kernel implies.
 * resolved    After precedence, then Yacc's defaults (shift, else the earlier production).
 */

import { range } from './collections.ts';
import type { Position } from './source.ts';

/** Any number fits, but an index of one kind is never accepted as another. */
export type Index<Kind extends string> = number & { readonly indexKind?: Kind };
export type SymbolId = Index<'symbol'>;
export type ProductionId = Index<'production'>;

export type Associativity = 'left' | 'right' | 'nonassoc' | 'precedence';

/** One declaration line. Later levels bind tighter. Its names need not occur in any production. */
export interface PrecedenceLevel {
  readonly associativity: Associativity;
  readonly names: readonly string[];
  readonly position?: Position;
}

export interface GrammarSymbol {
  /** Unique in its grammar. A terminal whose bare name would collide keeps its quotes. */
  readonly name: string;
  /** Another spelling that input may use: a Yacc string alias, or a quoted name without its quotes. */
  readonly alias?: string;
  /** Index into `Grammar.precedence`. */
  readonly level?: number;
  readonly position?: Position;
}

export interface Production {
  readonly head: SymbolId;
  readonly body: readonly SymbolId[];
  /** The name after `%prec`, where one is written. */
  readonly prec?: string;
  /** Index into `Grammar.precedence`: that of `%prec`, else of the last terminal. */
  readonly level?: number;
  readonly position?: Position;
}

/** Immutable plain data. Analyses are functions of it, memoised on its identity. */
export interface Grammar {
  readonly symbols: readonly GrammarSymbol[];
  /** Counts the end marker. */
  readonly terminalCount: number;
  readonly end: SymbolId;
  readonly augmented: SymbolId;
  readonly start: SymbolId;
  readonly productions: readonly Production[];
  /** By symbol; empty for a terminal. */
  readonly productionsOf: readonly (readonly ProductionId[])[];
  readonly precedence: readonly PrecedenceLevel[];
  /** Yacc's `error` token, which no real input holds. */
  readonly errorToken?: SymbolId;
  /** Set by `%define lr.keep-unreachable-state`: conflicts count even in states that precedence cuts off. */
  readonly keepsUnreachableStates?: boolean;
}

export function isTerminal(grammar: Grammar, symbol: SymbolId): boolean {
  return symbol < grammar.terminalCount;
}

/** The terminals without the end marker. */
export function terminalsOf(grammar: Grammar): SymbolId[] {
  return range(0, grammar.end);
}

/** The nonterminals without the augmented one. */
export function nonterminalsOf(grammar: Grammar): SymbolId[] {
  return range(grammar.augmented + 1, grammar.symbols.length);
}

export function namesOf(grammar: Grammar, symbols: readonly SymbolId[]): string[] {
  return symbols.map((symbol) => grammar.symbols[symbol].name);
}

/** Symbols as a reader sees them: spaced, and `ε` for none. */
export function symbolsText(grammar: Grammar, symbols: readonly SymbolId[]): string {
  return symbols.length === 0 ? 'ε' : namesOf(grammar, symbols).join(' ');
}

export function productionText(grammar: Grammar, production: ProductionId): string {
  const { head, body } = grammar.productions[production];
  return `${grammar.symbols[head].name} → ${symbolsText(grammar, body)}`;
}

export function bodiesOf(grammar: Grammar, symbol: SymbolId): (readonly SymbolId[])[] {
  return grammar.productionsOf[symbol].map((production) => grammar.productions[production].body);
}

/** The one that gives the production its precedence, unless `%prec` names another. */
export function lastTerminal(grammar: Grammar, { body }: Production): GrammarSymbol | undefined {
  return grammar.symbols[body.findLast((symbol) => isTerminal(grammar, symbol)) ?? -1];
}
