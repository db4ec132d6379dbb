import { itemText } from '../../analysis/lr/items.ts';
import { AFTER, BEFORE, type Both, both } from '../../compare/both.ts';
import type { GrammarChange, WholeGrammar } from '../../compare/changes/change.ts';
import type { ConflictChange } from '../../compare/changes/conflict-causes.ts';
import { type Grammar, namesOf, terminalsOf } from '../../grammar/model.ts';
import { tokensOf } from '../../parsing/tree.ts';
import type { DiffJson } from '../diff-schema.ts';
import { treeJson } from '../json.ts';
import { conflictCount, conflictType, itemLine } from './conflicts.ts';
import { precedenceEntry, ruleText } from './edits.ts';
import { type ChangedGrammar, plainText } from './review.ts';

type GrammarJson = DiffJson['grammars'][number];
type Body = Omit<GrammarJson, 'path' | 'oldPath'>;

export function diffJson(changed: readonly ChangedGrammar[]): DiffJson {
  return {
    format: 1,
    grammars: changed.map(({ path, oldPath, change }) => ({
      path,
      oldPath: oldPath === path ? undefined : oldPath,
      ...(change.kind === 'edited' ? editJson(change) : wholeJson(change)),
    })),
  };
}

function addedAndRemoved<Item>([removed, added]: Both<Item[]>): { added: Item[]; removed: Item[] } {
  return { added, removed };
}

function conflictJson(grammar: Grammar, change: ConflictChange): GrammarJson['conflicts']['added'][number] {
  return {
    type: conflictType(change),
    symbols: namesOf(grammar, change.terminals),
    count: conflictCount([change]),
    state: change.conflict.state,
    items: change.items.map((item) => itemText(grammar, item)),
    lines: change.items.map((item) => itemLine(grammar, item) ?? null),
    example: { kind: change.kind, trees: change.examples.map(({ tree }) => treeJson(grammar, tree)) },
  };
}

function editJson({
  grammars,
  unmodelled,
  unseen,
  edits,
  conflicts,
  neverReduced,
  language,
  measures,
}: GrammarChange): Body {
  const { verdict, proof, tried, exhaustiveLength } = language;
  const [lost, gained] = both((side) => language.only[side].map(({ tree }) => namesOf(grammars[side], tokensOf(tree))));
  return {
    unmodelled: unmodelled.length > 0 ? [...unmodelled] : undefined,
    unseen: unseen.length > 0 ? [...unseen] : undefined,
    status: measures || unseen.length > 0 || edits.renamed.length > 0 ? 'changed' : 'unchanged',
    productions: addedAndRemoved(both((side) => edits.productions[side].map((one) => ruleText(grammars[side], one)))),
    tokens: addedAndRemoved(both((side) => namesOf(grammars[side], edits.tokens[side]))),
    renamed: edits.renamed.map((pair) => {
      const [before, after] = both((side) => grammars[side].symbols[pair[side]].name);
      return { before, after };
    }),
    precedence: edits.precedence.map((edit) => {
      const { sign, lead } = precedenceEntry(grammars, edit);
      return `${sign} ${plainText(lead)}`;
    }),
    conflicts: addedAndRemoved(both((side) => conflicts[side].map((one) => conflictJson(grammars[side], one)))),
    neverReduced: neverReduced.length > 0 ? neverReduced.map((one) => ruleText(grammars[AFTER], one)) : undefined,
    language: { verdict, proof, gained, lost, ...(proof === 'moves' ? {} : { tried, exhaustiveLength }) },
    regrouped: language.regrouped.map(({ trees }) => {
      const [before, after] = both((side) => treeJson(grammars[side], trees[side]));
      return { before, after };
    }),
    before: measures?.[BEFORE],
    after: measures?.[AFTER],
  };
}

function wholeJson({ side, grammar, productions, conflicts, sentences, measures }: WholeGrammar): Body {
  const onItsSide = <Item>(items: Item[]): Both<Item[]> => both((own) => (own === side ? items : []));
  const [lost, gained] = onItsSide(sentences.map((sentence) => namesOf(grammar, sentence)));
  return {
    status: side === AFTER ? 'added' : 'deleted',
    productions: addedAndRemoved(onItsSide(productions.map((production) => ruleText(grammar, production)))),
    tokens: addedAndRemoved(onItsSide(namesOf(grammar, terminalsOf(grammar)))),
    renamed: [],
    precedence: [],
    conflicts: addedAndRemoved(onItsSide(conflicts.map((conflict) => conflictJson(grammar, conflict)))),
    language: { verdict: sentences.length > 0 ? 'different' : 'unknown', gained, lost },
    regrouped: [],
    [side === AFTER ? 'after' : 'before']: measures,
  };
}
