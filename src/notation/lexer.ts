/** A lexer as plain data. Readers fill it in, and `parsing/lexer/` runs it. */

export type Pattern =
  /** One character, as a regular expression with the flag `u`. */
  | { readonly kind: 'character'; readonly source: string; readonly ignoresCase: boolean; readonly sample?: string }
  | { readonly kind: 'sequence' | 'choice'; readonly items: readonly Pattern[] }
  | { readonly kind: 'option' | 'loop'; readonly item: Pattern; readonly isReluctant?: boolean }
  /** Another of the lexer's `patterns`. */
  | { readonly kind: 'named'; readonly name: string }
  | { readonly kind: 'end' };

export interface TokenRule {
  readonly pattern: Pattern;
  /** The text, where the pattern is one literal. */
  readonly literal?: string;
  /** By its name in the grammar, if it has one there. Missing where the text never reaches the parser. */
  readonly token?: string;
  /** `mode`: it applies in a mode of its own, or changes the mode. `code`: it has a predicate or an action. */
  readonly steeredBy?: 'mode' | 'code';
  /** It does not apply in the mode that the lexer starts in. */
  readonly isInOtherMode?: boolean;
}

export interface Lexer {
  /** The longest match wins, and then the first rule. */
  readonly rules: readonly TokenRule[];
  readonly patterns: readonly (readonly [name: string, pattern: Pattern])[];
}
