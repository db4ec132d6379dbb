/** What is wrong with a grammar whose parser has no conflicts to fail on, whatever the file expects. */

import { endlessDescents } from '../explain/antlr/refusals.ts';
import { shadowedAlternatives } from '../explain/antlr/shadowed.ts';
import type { Diagnostic } from '../grammar/diagnostic.ts';
import { Diagnostics, errorsIn } from '../grammar/diagnostic.ts';
import { ENTRY_CHOICE } from '../grammar/entries.ts';
import { alternativeText } from '../grammar/lookup.ts';
import { isLrParser, nonterminalsOf } from '../grammar/model.ts';
import { Source } from '../grammar/source.ts';
import { recursesForEver, usefulness } from '../grammar/usefulness.ts';
import { listed } from '../grammar/wording.ts';
import type { GrammarFile } from '../notation/read.ts';
import { quotedNames } from '../notation/reader.ts';

const NO_PARSER = 'As the file stands there is no parser, so nothing that is said of its choices holds.';

/** Those that `check` fails on. */
export function failingDefects(file: GrammarFile): Diagnostic[] {
  return errorsIn(defectsOf(file, false));
}

export function defectsOf({ path, text, grammar }: GrammarFile, withWarnings = true): Diagnostic[] {
  if (isLrParser(grammar.parser)) return [];
  const diagnostics = new Diagnostics(new Source(path, text));
  for (const symbol of nonterminalsOf(grammar)) {
    const { name, position, isHelper } = grammar.symbols[symbol];
    if (recursesForEver(grammar)[symbol] && usefulness(grammar).reachable[symbol] && !isHelper && name !== ENTRY_CHOICE)
      diagnostics.error(position, `no input can finish “${name}”`, 'Give it an alternative that ends the recursion.');
  }
  if (grammar.parser !== 'antlr') return diagnostics.list;

  for (const { rules, position } of endlessDescents(grammar)) {
    if (rules.length === 0)
      diagnostics.error(
        position,
        'this can repeat without reading a token',
        `ANTLR refuses such a loop. Make its body match at least one. ${NO_PARSER}`,
      );
    else
      diagnostics.error(
        position,
        `${quotedNames(rules)} can begin with ${rules.length > 1 ? 'each other' : 'itself'}`,
        `ANTLR takes left recursion only where an alternative opens with the name of its own rule. ${NO_PARSER}`,
      );
  }
  for (const { production, by } of withWarnings ? shadowedAlternatives(grammar) : []) {
    const lines = [...new Set(by.flatMap((one) => grammar.productions[one].position?.line ?? []))];
    diagnostics.warning(
      grammar.productions[production].position,
      `the alternative ${alternativeText(grammar, production)} can never win`,
      `Whatever it matches is taken by an earlier one, on line ${listed(lines.map(String), 'or')}. Move it up, or remove it.`,
    );
  }
  return diagnostics.list;
}
