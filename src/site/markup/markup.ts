import { escape as escapeHtml } from 'html-escaper';
import { type Action, actionCode } from '../../analysis/lr/action.ts';
import type { StateId } from '../../analysis/lr/automaton.ts';
import { type ItemId, itemsOf } from '../../analysis/lr/items.ts';
import type { LrMethod } from '../../analysis/lr/table.ts';
import type { SetName } from '../../analysis/sets.ts';
import { type Grammar, isTerminal, type ProductionId, type SymbolId } from '../../grammar/model.ts';
import type { Position } from '../../grammar/source.ts';
import { type SetKind, type SetRef, SYMBOLS, setSize } from '../../report/named-sets.ts';
import { type Html, link } from './html.ts';
import type { Links } from './links.ts';

const MAX_FULLY_LINKED_SYMBOLS = 500;

export const EPSILON: Html = '<span class="pb-epsilon">ε</span>';
export const DOT: Html = '<b class="pb-dot">·</b>';

/**
 * The inline notation of one grammar: symbols, items, actions and sets, linked to its report if it has one.
 * These are functions and not components because a large report holds a million of them.
 */
export class Markup {
  readonly grammar: Grammar;
  readonly links?: Links;
  private readonly symbolHtml: Html[] = [];

  constructor(grammar: Grammar, links?: Links) {
    this.grammar = grammar;
    this.links = links;
  }

  symbol(symbol: SymbolId): Html {
    this.symbolHtml[symbol] ??= this.links
      ? link(this.links.symbol(symbol), escapeHtml(this.grammar.symbols[symbol].name))
      : this.plain([symbol]);
    return this.symbolHtml[symbol];
  }

  symbols(symbols: readonly SymbolId[]): Html {
    return symbols.length === 0 ? EPSILON : symbols.map((symbol) => this.symbol(symbol)).join(' ');
  }

  /** Unlinked, for the stacks of a trace, where the same symbols stand on every row. */
  plain(symbols: readonly SymbolId[]): Html {
    return symbols.map((symbol) => bare(this.grammar.symbols[symbol].name, isTerminal(this.grammar, symbol))).join(' ');
  }

  /** Lookaheads, paths and the like. A very large report has so many that it leaves them unlinked. */
  aside(symbols: readonly SymbolId[]): Html {
    return this.grammar.symbols.length > MAX_FULLY_LINKED_SYMBOLS ? this.plain(symbols) : this.symbols(symbols);
  }

  /** Words of an input, which need not be terminals. */
  words(names: readonly string[]): Html {
    return names.map((name) => bare(name, true)).join(' ');
  }

  /** The body, with the symbols at some indices picked out. */
  body(production: ProductionId, marked: readonly number[] = []): Html {
    const { body } = this.grammar.productions[production];
    if (marked.length === 0) return this.symbols(body);
    return body
      .map((symbol, index) => (marked.includes(index) ? `<mark>${this.symbol(symbol)}</mark>` : this.symbol(symbol)))
      .join(' ');
  }

  rule(production: ProductionId, marked?: readonly number[]): Html {
    return `${this.symbol(this.grammar.productions[production].head)} → ${this.body(production, marked)}`;
  }

  number(production: ProductionId): Html {
    return link(this.links?.production(production), `(${production})`, 'pb-number');
  }

  production(production: ProductionId, marked?: readonly number[]): Html {
    return `${this.number(production)}\u00a0${this.rule(production, marked)}`;
  }

  item(item: ItemId): Html {
    const { production, dot } = itemsOf(this.grammar);
    const { head, body } = this.grammar.productions[production[item]];
    return `${this.symbol(head)} → ${body
      .map((symbol) => this.symbol(symbol))
      .toSpliced(dot[item], 0, DOT)
      .join(' ')}`;
  }

  state(method: LrMethod, state: StateId, text: Html = String(state)): Html {
    return link(this.links?.state(method, state), text);
  }

  /** What goes after our number of a state, where Bison has one for it. */
  bisonState(method: LrMethod, state: StateId): Html {
    const number = this.links?.report.methods[method]?.bisonStates?.[state] ?? -1;
    return number < 0 ? '' : ` <small class="pb-note">(Bison\u00a0${number})</small>`;
  }

  /** `s4`, as in a table cell. */
  actionCode(method: LrMethod, action: Action): Html {
    if (action.kind === 'accept') return '<b>acc</b>';
    const href =
      action.kind === 'shift' ? this.links?.state(method, action.state) : this.links?.production(action.production);
    return link(href, actionCode(action), `pb-${action.kind}`);
  }

  /** `shift 4`, `reduce 1`. */
  action(method: LrMethod, action: Action): Html {
    if (action.kind === 'accept') return 'accept';
    if (action.kind === 'shift') return `shift\u00a0${this.state(method, action.state)}`;
    return `reduce\u00a0${link(this.links?.production(action.production), String(action.production))}`;
  }

  members(members: readonly number[], kind: SetKind = SYMBOLS): Html {
    if (kind.of === 'symbols') return members.map((symbol) => this.symbol(symbol)).join(' ');
    if (kind.of === 'states') return members.map((state) => this.state(kind.method, state)).join(', ');
    return this.transitions(
      kind.method,
      members.map((symbol) => [symbol, kind.targets[symbol]]),
    );
  }

  transitions(method: LrMethod, transitions: readonly (readonly [SymbolId, StateId])[]): Html {
    return transitions
      .map(([symbol, target]) => `${this.symbol(symbol)}\u00a0→\u00a0${this.state(method, target)}`)
      .join(', ');
  }

  set(set: SetRef, kind?: SetKind): Html {
    if (typeof set !== 'number') return set.length === 0 ? '∅' : kind ? this.members(set, kind) : this.aside(set);
    const links = this.links as Links;
    return link(links.namedSet(set), `${setSize(links.report.namedSets[set])} (set ${set + 1})`);
  }

  /** `FIRST(E)`. */
  setName(name: SetName, symbol: SymbolId): Html {
    return `${link(this.links?.set(name, symbol), name.toUpperCase(), 'pb-set')}(${this.symbol(symbol)})`;
  }

  line(position: Position | undefined): Html {
    return position && this.links ? link(this.links.line(position.line), `line\u00a0${position.line}`, 'pb-line') : '';
  }

  /** `%left + -`, and where it is written. */
  declaration(level: number, maxNames = 6): Html {
    const { associativity, names, position } = this.grammar.precedence[level];
    const text = `%${associativity} ${names.slice(0, maxNames).join(' ')}${names.length > maxNames ? ' …' : ''}`;
    return `<code>${escapeHtml(text)}</code> ${this.line(position)}`.trim();
  }
}

function bare(name: string, isToken: boolean): Html {
  return isToken ? `<samp>${escapeHtml(name)}</samp>` : `<var>${escapeHtml(name)}</var>`;
}
