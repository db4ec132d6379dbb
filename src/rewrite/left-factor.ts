import { getOrCreate } from '../grammar/collections.ts';
import type { Grammar } from '../grammar/model.ts';
import type { Body, Workbench } from './workbench.ts';

export function hasCommonPrefixes({ productions }: Grammar): boolean {
  return new Set(productions.map(({ head, body }) => `${head} ${body[0]}`)).size < productions.length;
}

export function leftFactor(bench: Workbench): void {
  const heads = bench.heads();
  bench.apply('Remove repeated rules.', new Map(heads.map((head) => [head, bench.bodiesOf(head)])));
  for (const head of heads) {
    const groups = new Map<string | undefined, Body[]>();
    for (const body of bench.bodiesOf(head)) getOrCreate(groups, body[0], () => []).push(body);
    for (const group of groups.values()) {
      if (group.length < 2) continue;
      const [first] = group;
      const parting = first.findIndex((symbol, index) => group.some((body) => body[index] !== symbol));
      const prefix = parting < 0 ? first : first.slice(0, parting);
      const tail = bench.introduce(bench.names.primed(head), head);
      const factored = bench.bodiesOf(head).flatMap((body) => {
        if (body === first) return [[...prefix, tail]];
        return body[0] === first[0] ? [] : [body];
      });
      const rests = group.map((body) => body.slice(prefix.length));
      bench.apply(
        `${group.length} bodies of ${head} begin with ${prefix.join(' ')}, so put off the choice to ${tail}.`,
        new Map([
          [head, factored],
          [tail, rests.sort((left, right) => Number(left.length === 0) - Number(right.length === 0))],
        ]),
      );
      heads.push(tail);
    }
  }
}
