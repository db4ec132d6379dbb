import type { Names } from './names.ts';
import type { YaccSyntax } from './parse.ts';
import type { YaccToken } from './scan.ts';

/**
 * The names in the order of Bison's symbol numbers. It sorts them by place: that of a symbol's `%token`, its `%nterm`
 * or its first rule, whichever comes last, or else of its first mention. A token with an alias has the earlier place.
 */
export function symbolOrder({ mentions, rules }: YaccSyntax, nameOf: Names['nameOf']): string[] {
  const uses = [
    ...mentions.map(({ symbol, declares }) => ({ symbol, role: declares ? 'declared' : 'used' })),
    ...rules.flatMap(({ head, body, prec }) => [
      { symbol: head, role: 'head' },
      ...[...body, ...(prec ? [prec] : [])].map((symbol) => ({ symbol, role: 'used' })),
    ]),
  ].sort((left, right) => left.symbol.offset - right.symbol.offset);
  const places = new Map<string, YaccToken>();
  const seen = new Set<string>();
  for (const { symbol, role } of uses) {
    const spelling = `${symbol.kind} ${symbol.text}`;
    const moves = role !== 'used' && symbol.kind !== 'string' && seen.size < seen.add(`${role} ${spelling}`).size;
    if (moves || !places.has(spelling)) places.set(spelling, symbol);
  }
  const written = [...places.values()].sort((left, right) => left.offset - right.offset).map(nameOf);
  return [...new Set(['error', 'YYUNDEF', ...written])];
}
