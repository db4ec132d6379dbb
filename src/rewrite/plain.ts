/** What the `.grammar` notation cannot say is written out of a grammar, in steps that tell the reader so. */

import { buildGrammar, draftOf, type Rule } from '../grammar/draft.ts';
import { ENTRY_CHOICE, entriesOf, hasSelectors, unionOfEntries } from '../grammar/entries.ts';
import { type Grammar, namesOf, nonterminalsOf, type SymbolId } from '../grammar/model.ts';
import { withoutUselessRules } from '../grammar/usefulness.ts';
import { endFree } from '../parsing/end-free.ts';
import { FreshNames } from './names.ts';
import { type Rewritten, stepBetween } from './result.ts';

export function asWritten(grammar: Grammar): Rewritten {
  return { outcome: 'rewritten', grammar, steps: [] };
}

function followedBy(before: Rewritten, summary: string, grammar: Grammar): Rewritten {
  if (grammar === before.grammar) return before;
  const step = stepBetween(summary, draftOf(before.grammar).rules, draftOf(grammar).rules);
  return { ...before, grammar, steps: [...before.steps, step] };
}

/** In a body that is rewritten or printed, `$` would be taken for a token. */
export function withoutEnd(before: Rewritten): Rewritten {
  const { grammar } = before;
  const { grammar: recast } = endFree(grammar);
  if (recast === grammar) return before;
  return followedBy(
    before,
    'Write the end of the input out of the rules, since the .grammar notation has no symbol for it. A rule that can meet it gets a copy for that case, and useless rules go.',
    withoutUselessRules(hasSelectors(grammar) ? withEntriesOf(grammar, recast) : buildGrammar(draftOf(recast))),
  );
}

/** The recast has up to two productions for a selector, under a start symbol of its own. */
function withEntriesOf(written: Grammar, recast: Grammar): Grammar {
  const names = new FreshNames(recast);
  const draft = draftOf(recast);
  const choices = entriesOf(written).flatMap(({ rule, selector }): Rule[] => {
    const [name, token] = namesOf(written, [rule, selector as SymbolId]);
    const ways = draft.rules.filter(({ body }) => body[0] === token);
    if (ways.length === 1) return ways;
    const head = names.claim(`${name}_whole`);
    return [{ head: ENTRY_CHOICE, body: [token, head] }, ...ways.map(({ body }) => ({ head, body: body.slice(1) }))];
  });
  const rest = draft.rules.filter(({ head }) => head !== ENTRY_CHOICE);
  return buildGrammar({ ...draft, start: ENTRY_CHOICE, rules: [...choices, ...rest] });
}

/** Printed, a nonterminal without rules would be read back as a token. */
export function withoutRuleless(before: Rewritten): Rewritten {
  const { grammar } = before;
  if (nonterminalsOf(grammar).every((symbol) => grammar.productionsOf[symbol].length > 0)) return before;
  const summary = 'Remove the useless rules, since the .grammar notation has no symbol that matches nothing.';
  return followedBy(before, summary, withoutUselessRules(grammar));
}

export function withEntriesJoined(before: Rewritten): Rewritten {
  const summary = 'Join the entry rules under one start symbol, since this rewrite cannot keep them apart.';
  return followedBy(before, summary, unionOfEntries(before.grammar));
}
