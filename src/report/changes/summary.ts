import { METHOD_NAMES, METHODS } from '../../analysis/lr/table.ts';
import { AFTER, BEFORE, type Both } from '../../compare/both.ts';
import type { GrammarChange, Measures, WholeGrammar } from '../../compare/changes/change.ts';
import type { LanguageChange } from '../../compare/changes/language.ts';
import { counted, formatCount, listed } from '../../grammar/wording.ts';
import { aliasNotes } from './aliases.ts';
import { conflictCount, conflictEntries } from './conflicts.ts';
import { editEntries } from './edits.ts';
import { neverReducedEntry, regroupedEntry, sentenceEntry } from './effects.ts';
import type { ChangedGrammar, Review, ReviewEntry, ReviewSection, Topic } from './review.ts';

/** In the order of a review: the title, and how many entries the brief form shows. */
const TOPICS: Readonly<Record<Topic, readonly [string, number]>> = {
  'new-conflicts': ['New conflicts', 3],
  'removed-conflicts': ['Removed conflicts', 2],
  'never-reduced': ['Rules that the parser can never reduce by', 4],
  lost: ['Sentences lost', 4],
  gained: ['Sentences gained', 4],
  regrouped: ['Sentences grouped differently', 2],
  edits: ['Edits', 12],
};

const PROOFS: Readonly<Record<NonNullable<LanguageChange['proof']>, string>> = {
  moves: 'Proof: the two parsers make the same moves on every input, up to any syntax error.',
  rules: 'Proof of the same sentences: with precedence written in and helper rules inlined, the rules are the same.',
  automata: 'Proof of the same sentences: both versions reduce to the same finite automata.',
};

export function newConflictCount({ change }: ChangedGrammar): number {
  if (change.kind === 'edited') return conflictCount(change.conflicts[AFTER]);
  return change.side === AFTER ? conflictCount(change.conflicts) : 0;
}

export function reviewOf({ path, oldPath, wasUnreadable, change }: ChangedGrammar): Review {
  const name = oldPath === undefined || oldPath === path ? path : `${oldPath} → ${path}`;
  return { path, name, ...(change.kind === 'edited' ? ofEdit(change) : ofWhole(change, wasUnreadable)) };
}

type Body = Omit<Review, 'path' | 'name'>;

function sectionsOf(entries: Partial<Record<Topic, ReviewEntry[]>>): ReviewSection[] {
  return (Object.keys(TOPICS) as Topic[])
    .map((topic) => ({ topic, title: TOPICS[topic][0], brief: TOPICS[topic][1], entries: entries[topic] ?? [] }))
    .filter((section) => section.entries.length > 0);
}

function ofWhole({ side, grammar, conflicts, measures }: WholeGrammar, wasUnreadable = false): Body {
  if (side === BEFORE) return { headline: 'The grammar is deleted.', sections: [], notes: [] };
  const size = [
    counted(measures.productions, 'production'),
    counted(measures.states, 'state'),
    counted(measures.unresolved, 'unresolved conflict'),
  ];
  const sections = sectionsOf({ 'new-conflicts': conflictEntries(grammar, side, conflicts) });
  return {
    headline: `${wasUnreadable ? 'The old version could not be read. This one has' : 'A new grammar, with'} ${listed(size)}.`,
    sections,
    notes: aliasNotes([grammar], sections),
  };
}

function ofEdit(change: GrammarChange): Body {
  const { grammars, conflicts, language, measures, unmodelled, unseen } = change;
  const sections = sectionsOf({
    'new-conflicts': conflictEntries(grammars[AFTER], AFTER, conflicts[AFTER]),
    'removed-conflicts': conflictEntries(grammars[BEFORE], BEFORE, conflicts[BEFORE]),
    'never-reduced': change.neverReduced.map((production) => neverReducedEntry(grammars[AFTER], production)),
    lost: language.only[BEFORE].map((found) => sentenceEntry(change, BEFORE, found)),
    gained: language.only[AFTER].map((found) => sentenceEntry(change, AFTER, found)),
    regrouped: language.regrouped.map((found) => regroupedEntry(change, found)),
    edits: editEntries(change),
  });
  if (!measures && unseen.length === 0) {
    // Such a file may hold more, like a lexer.
    const subject = unmodelled.length > 0 ? "The parser's rules are" : 'The grammar is';
    return { headline: `${subject} unchanged${sections.length > 0 ? ' but for names' : ''}.`, sections, notes: [] };
  }
  const caveats =
    unseen.length > 0 ? [`Not modelled, so its part in this change is not seen: ${unseen.join('; ')}.`] : [];
  const facts = [...caveats, ...verdictNotes(language), ...(measures ? measureNotes(measures) : [])];
  return {
    headline: headlineOf(change),
    sections,
    notes: [...aliasNotes(grammars, sections), ...facts.map((fact) => [fact])],
  };
}

function headlineOf({
  grammars,
  edits,
  unseen,
  conflicts,
  neverReduced,
  language: { only, regrouped, proof, verdict },
}: GrammarChange): string {
  const verbs = ['loses', 'gains'].filter((_, side) => only[side].length > 0);
  const effects = [
    conflicts[AFTER].length > 0 && `adds ${counted(conflictCount(conflicts[AFTER]), 'conflict')}`,
    conflicts[BEFORE].length > 0 && `removes ${counted(conflictCount(conflicts[BEFORE]), 'conflict')}`,
    neverReduced.length > 0 && `leaves ${counted(neverReduced.length, 'rule')} unusable`,
    verbs.length > 0 && `${listed(verbs)} sentences`,
    regrouped.length > 0 && `groups ${verbs.length > 0 ? 'others' : 'sentences'} differently`,
    grammars.some(({ productions, errorToken }, side) =>
      edits.productions[side].some((id) => productions[id].body.includes(errorToken as number)),
    ) && 'alters error recovery',
  ].filter((effect) => effect !== false);
  const sentences = effects.length > 0 ? [`The change ${listed(effects)}.`] : [];
  if (verdict === 'same')
    sentences.push(`The parser accepts the same sentences${proof === 'moves' ? ' and builds the same trees' : ''}.`);
  if (verdict === 'unknown' && unseen.length > 0)
    sentences.push(
      `${effects.length > 0 ? 'It may also' : 'The change may'} alter sentences or trees through what is not modelled.`,
    );
  else if (verdict === 'unknown') sentences.push('No sentence was found to be gained or lost.');
  return sentences.join(' ');
}

function verdictNotes({ verdict, proof, regrouped, tried, exhaustiveLength }: LanguageChange): string[] {
  const all = exhaustiveLength > 0 ? `, among them all of up to ${counted(exhaustiveLength, 'token')}` : '';
  const sample = `${counted(tried, 'sentence')}${all}`;
  if (verdict === 'unknown' && tried > 0)
    return [
      `Not proved to accept the same sentences: both parsers ran on ${sample}. budgets.compareSteps allows more.`,
    ];
  if (!proof) return [];
  const isSettled = proof === 'moves' || regrouped.length > 0;
  return [PROOFS[proof], ...(isSettled ? [] : [`No regrouping was found in ${sample}.`])];
}

function measureNotes([before, after]: Both<Measures>): string[] {
  const becoming = (holds: boolean): string[] =>
    METHODS.filter((method) => before.classes[method] === !holds && after.classes[method] === holds).map(
      (method) => METHOD_NAMES[method],
    );
  const [lost, gained] = [becoming(false), becoming(true)];
  const sizes = (
    [
      ['productions', 'productions'],
      ['states', 'LALR(1) states'],
      ['unresolved', 'unresolved conflicts'],
    ] as const
  )
    .filter(([key]) => before[key] !== after[key])
    .map(([key, name]) => `${formatCount(before[key])} → ${formatCount(after[key])} ${name}`);
  return [
    ...(lost.length > 0 ? [`No longer ${listed(lost, 'or')}.`] : []),
    ...(gained.length > 0 ? [`Now ${listed(gained)}.`] : []),
    ...(sizes.length > 0 ? [`${sizes.join(', ')}.`] : []),
  ];
}

/** `elsewhere` are changed grammars that were not looked at. */
export function noChangeSentence(elsewhere: readonly string[]): string {
  return `No grammar file ${elsewhere.length > 0 ? 'in content or grammars ' : ''}has changed.`;
}
