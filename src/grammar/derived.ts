import { freshName } from './draft.ts';
import type { Grammar, GrammarSymbol, Production, SymbolId } from './model.ts';

/** Makes a grammar from another in which every symbol keeps its id, so that one list of tokens serves both. */
export class Derivative {
  readonly productions: Production[] = [];
  private readonly base: Grammar;
  private readonly symbols: GrammarSymbol[];
  private readonly names: Set<string>;

  constructor(base: Grammar) {
    this.base = base;
    this.symbols = [...base.symbols];
    this.names = new Set(base.symbols.map(({ name }) => name));
  }

  /** A new nonterminal, named after one that exists. */
  helper(origin: SymbolId, suffix: string): SymbolId {
    const { name: stem, position } = this.symbols[origin];
    const name = freshName(stem + suffix, (candidate) => this.names.has(candidate));
    this.names.add(name);
    return this.symbols.push({ name, position, isHelper: true }) - 1;
  }

  /** The first production must be the augmented one. */
  build(): Grammar {
    const { symbols, productions } = this;
    const productionsOf = symbols.map((): number[] => []);
    for (const [id, { head }] of productions.entries()) productionsOf[head].push(id);
    return { ...this.base, symbols, productions, productionsOf, start: productions[0].body[0] };
  }
}
