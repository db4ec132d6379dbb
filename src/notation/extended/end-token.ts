import type { Guess } from '../../grammar/diagnostic.ts';
import type { Source } from '../../grammar/source.ts';
import { type Unmodelled, unmodelledAt } from '../written.ts';
import { alternativesOf, type Definition, leavesOf, nothing, sequenceOf, type Term } from './term.ts';

const isEnd = (term?: Term): boolean =>
  term !== undefined && 'text' in term && term.text === 'EOF' && term.kind === 'name';
const lastSymbol = (alternative: Term): Term | undefined =>
  sequenceOf(alternative).findLast(({ kind }) => kind !== 'note');

export function endsInEndToken({ body }: Definition): boolean {
  return alternativesOf(body).every((alternative) => isEnd(lastSymbol(alternative)));
}

/** An `EOF` that ends each alternative of an otherwise unused start rule is our `$`, which inputs need not spell out. */
export function withoutEndToken(
  definitions: readonly Definition[],
  start: string,
  source: Source,
): { definitions: Definition[]; guesses: Guess[]; unmodelled: Unmodelled[] } {
  const isUsed = definitions.some(({ body }) =>
    leavesOf(body, 'written').some(({ kind, text }) => kind === 'name' && text === start),
  );
  const drops = !isUsed && definitions.filter(({ name }) => name === start).every(endsInEndToken);
  const shortened = (alternative: Term): Term => {
    const last = lastSymbol(alternative);
    const items = sequenceOf(alternative).map((item) =>
      item === last ? { ...item, standsFor: nothing(item.offset) } : item,
    );
    return { kind: 'sequence', items, offset: alternative.offset };
  };
  const changed = definitions.map((rule): Definition => {
    if (!drops || rule.name !== start) return rule;
    return { ...rule, body: { kind: 'choice', items: alternativesOf(rule.body).map(shortened), offset: rule.offset } };
  });
  const others = changed.flatMap(({ body }) => leavesOf(body, 'expanded').filter(isEnd));
  return {
    definitions: changed,
    guesses: drops
      ? [{ message: `The EOF that ends “${start}” is read as the end marker $.`, override: 'terminals: [EOF]' }]
      : [],
    unmodelled: unmodelledAt(
      source,
      others.map(({ offset }) => offset),
      'EOF elsewhere than at the end of the start rule',
      'It is read as an ordinary terminal, which inputs must spell out. A conflict between it and $ is not seen.',
    ),
  };
}
