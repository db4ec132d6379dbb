import { range } from '../../grammar/collections.ts';
import type { Rule } from '../../grammar/draft.ts';
import { type Grammar, nonterminalsOf, type SymbolId } from '../../grammar/model.ts';
import { FreshNames } from '../names.ts';
import type { VariantRule, Variants } from './variants.ts';

/** What a nonterminal has become. */
export interface Family {
  readonly origin: SymbolId;
  /** The widest variant first. */
  readonly names: readonly string[];
  readonly rules: readonly Rule[];
  readonly hasUnmatched: boolean;
}

/** What textbooks call the two layers under an expression. */
const LOWER_LAYERS: ReadonlyMap<string, readonly string[]> = new Map([
  ['E', ['T', 'F']],
  ['expr', ['term', 'factor']],
  ['Expr', ['Term', 'Factor']],
  ['exp', ['term', 'factor']],
  ['Exp', ['Term', 'Factor']],
  ['expression', ['term', 'factor']],
]);

/** Names the variants, and lets each refer to a narrower one instead of repeating its rules: `E → E + T | T`. */
export function layeredFamilies(grammar: Grammar, variants: Variants): Family[] {
  const members = grammar.symbols.map((): SymbolId[] => []);
  for (const symbol of range(grammar.augmented + 1, variants.length)) members[variants[symbol].origin].push(symbol);
  const [start] = variants[grammar.augmented].rules[0].body;
  const rank = (symbol: SymbolId): number => [undefined, 'matched', 'unmatched'].indexOf(variants[symbol].role);
  const bySize = (left: SymbolId, right: SymbolId): number =>
    variants[right].rules.length - variants[left].rules.length;

  const names = variants.map(({ origin }) => grammar.symbols[origin].name);
  const supply = new FreshNames(grammar);
  const origins = nonterminalsOf(grammar).filter((origin) => members[origin].length > 0);
  for (const origin of origins) {
    const family = members[origin].sort(
      (left, right) =>
        Number(right === start) - Number(left === start) || rank(left) - rank(right) || bySize(left, right),
    );
    const { name } = grammar.symbols[origin];
    const lower = LOWER_LAYERS.get(name);
    const customary = lower && family.length <= lower.length + 1 && supply.areFree(lower) ? lower : undefined;
    for (const [index, symbol] of family.entries()) {
      const { role } = variants[symbol];
      if (role) names[symbol] = supply.claim(nameInRole(name, role, supply));
      else if (index > 0) names[symbol] = customary ? supply.claim(customary[index - 1]) : supply.numbered(name);
    }
  }

  return origins.map((origin) => {
    const widestFirst = members[origin].toSorted(bySize);
    return {
      origin,
      names: members[origin].map((symbol) => names[symbol]),
      hasUnmatched: members[origin].some((symbol) => variants[symbol].role === 'unmatched'),
      rules: members[origin].flatMap((symbol) =>
        linkedRules(variants, symbol, widestFirst).map(({ body, production }) => ({
          head: names[symbol],
          body: body.map((part) => names[part]),
          prec: production === undefined ? undefined : grammar.productions[production].prec,
        })),
      ),
    };
  });
}

function nameInRole(name: string, role: 'matched' | 'unmatched', supply: FreshNames): string {
  const initial = role[0].toUpperCase();
  if (/^[A-Z]$/.test(name)) return supply.areFree([initial]) ? initial : `${name}_${role}`;
  if (/^<.*>$/.test(name)) return `<${role}-${name.slice(1)}`;
  return /^[A-Z][a-z]/.test(name) ? initial + role.slice(1) + name : `${role}_${name}`;
}

function linkedRules(variants: Variants, symbol: SymbolId, widestFirst: readonly SymbolId[]): readonly VariantRule[] {
  const { rules } = variants[symbol];
  const keyOf = ({ production, body }: VariantRule): string => `${production} ${body}`;
  const left = new Set(rules.map(keyOf));
  const links: VariantRule[] = [];
  for (const other of widestFirst) {
    const shared = variants[other].rules;
    if (shared.length >= rules.length || !shared.every((rule) => left.has(keyOf(rule)))) continue;
    for (const rule of shared) left.delete(keyOf(rule));
    links.push({ body: [other] });
  }
  return [...rules.filter((rule) => left.has(keyOf(rule))), ...links];
}
