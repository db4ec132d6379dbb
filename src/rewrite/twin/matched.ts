import { getOrCreate } from '../../grammar/collections.ts';
import type { Grammar, SymbolId } from '../../grammar/model.ts';
import { reachableVariants, type Variant, type VariantRule, type Variants } from './variants.ts';

/**
 * A statement has come out in two variants: any statement, and one that may stand before an `else`. Textbooks call
 * the second matched and write the first as `matched | unmatched`, so this works out their difference.
 */
export function splitMatched(grammar: Grammar, variants: Variants, statements: ReadonlySet<SymbolId>): Variants {
  let result = variants;
  for (const origin of statements) {
    const pair = [...result.keys()].filter((symbol) => result[symbol].origin === origin);
    if (pair.length !== 2) continue;
    result = withDifference(result, pair[0], pair[1]) ?? withDifference(result, pair[1], pair[0]) ?? result;
  }
  return reachableVariants(grammar, result);
}

/** Nothing unless each rule of `part` is one of `whole`, but for a last symbol of which the same holds. */
function withDifference(variants: Variants, whole: SymbolId, part: SymbolId): Variants | undefined {
  const pairs = new Map<SymbolId, { part: SymbolId; rest: SymbolId }>([[whole, { part, rest: variants.length }]]);
  const shapeOf = ({ body }: VariantRule): string => `${body.slice(0, -1)} ${variants[body.at(-1) ?? -1]?.origin}`;
  const result: Variant[] = [...variants];
  for (const [symbol, pair] of pairs) {
    const { origin, rules, role } = variants[symbol];
    const counterparts = new Map(variants[pair.part].rules.map((rule) => [shapeOf(rule), rule]));
    if (role || counterparts.size < variants[pair.part].rules.length) return undefined;
    const rest: VariantRule[] = [];
    for (const rule of rules) {
      const counterpart = counterparts.get(shapeOf(rule));
      counterparts.delete(shapeOf(rule));
      if (!counterpart) rest.push(rule);
      if (!counterpart || rule.body.at(-1) === counterpart.body.at(-1)) continue;
      const last = rule.body.length - 1;
      const inner = getOrCreate(pairs, rule.body[last], () => ({
        part: counterpart.body[last],
        rest: variants.length + pairs.size,
      }));
      if (inner.part !== counterpart.body[last]) return undefined;
      rest.push({ ...rule, body: rule.body.with(last, inner.rest) });
    }
    if (counterparts.size > 0 || pairs.has(pair.part)) return undefined;
    result[symbol] = { origin, rules: [{ body: [pair.part] }, { body: [pair.rest] }] };
    result[pair.part] = { ...variants[pair.part], role: 'matched' };
    result[pair.rest] = { origin, rules: rest, role: 'unmatched' };
  }
  return [...pairs.values()].some((pair) => pairs.has(pair.part)) ? undefined : result;
}
