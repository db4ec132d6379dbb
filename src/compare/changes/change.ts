import { type Classes, isInClass } from '../../analysis/classes.ts';
import { ofBothKinds, unresolvedConflicts, unresolvedCounts } from '../../analysis/lr/conflicts.ts';
import { lrTable, METHODS } from '../../analysis/lr/table.ts';
import { neverReduced } from '../../explain/precedence-use.ts';
import { range } from '../../grammar/collections.ts';
import type { Grammar, ProductionId, SymbolId } from '../../grammar/model.ts';
import { hasUselessRules } from '../../grammar/usefulness.ts';
import type { Budgets } from '../../notation/settings.ts';
import { choosesOtherwise } from '../../notation/written.ts';
import { runLr } from '../../parsing/lr-run.ts';
import { shortestSentences } from '../../parsing/sentences.ts';
import { BEFORE, type Both, both, type SideId } from '../both.ts';
import { overOneAlphabet } from '../shared-alphabet.ts';
import { type Alignment, align } from './align.ts';
import { tablesOf } from './cells.ts';
import { type ConflictChange, explained } from './conflict-causes.ts';
import { conflictChanges } from './conflicts.ts';
import { type Edits, editsOf, keepsParser } from './edits.ts';
import { type LanguageChange, languageChange, SAME_MOVES } from './language.ts';
import { withSharedLiterals } from './literals.ts';
import { unseenEffects } from './unseen.ts';
import type { Version } from './version.ts';

export interface Measures {
  readonly productions: number;
  /** Of LALR(1). Unresolved conflicts are counted as Bison counts them. */
  readonly states: number;
  readonly unresolved: number;

  readonly classes: Classes;
}

/** What an edit to a grammar does. Plain data; wherever there are two of a thing, the old version's comes first. */
export interface GrammarChange {
  readonly kind: 'edited';
  readonly grammars: Both<Grammar>;
  readonly edits: Edits;
  readonly conflicts: Both<readonly ConflictChange[]>;
  /** Productions of the new version that its parser never reduces by, unless the old one had them so too. */
  readonly neverReduced: readonly ProductionId[];
  readonly language: LanguageChange;
  /** What the files say that their grammars do not, so that a change to it is not seen. */
  readonly unmodelled: readonly string[];
  /** Those of `unmodelled` through which this edit may act. If there is one, the verdict is never `same`. */
  readonly unseen: readonly string[];
  /** Missing where the edits show that the parser is the same, so that no table was built. */
  readonly measures?: Both<Measures>;
}

/** A grammar that only one side has. */
export interface WholeGrammar {
  readonly kind: 'whole';
  readonly side: SideId;
  readonly grammar: Grammar;
  readonly productions: readonly number[];
  readonly conflicts: readonly ConflictChange[];
  /** A few of the shortest that its resolved parser accepts. */
  readonly sentences: readonly (readonly SymbolId[])[];
  readonly measures: Measures;
}

const SAMPLE_SENTENCES = 3;

export function grammarChange(oldFile: Version, newFile: Version, budgets: Budgets): GrammarChange {
  const files = withSharedLiterals([oldFile, newFile]);
  const grammars = overOneAlphabet(...files);
  const versions = both((side) => ({ ...files[side], grammar: grammars[side] }));
  const unmodelled = [...new Set(files.flatMap((file) => file.unmodelled?.map(({ what }) => what) ?? []))];
  const alignment = align(versions);
  const edits = editsOf(alignment, versions);
  const unseen = unseenEffects(versions, alignment, edits);
  const common = { kind: 'edited', grammars, edits, unmodelled, unseen } as const;
  const honest = (language: LanguageChange): LanguageChange =>
    unseen.length > 0 && language.verdict === 'same' ? { ...language, verdict: 'unknown', proof: undefined } : language;
  const countsAlike = !oldFile.grammar.keepsUnreachableStates === !newFile.grammar.keepsUnreachableStates;
  if (keepsParser(edits) && countsAlike)
    return { ...common, conflicts: [[], []], neverReduced: [], language: honest(SAME_MOVES) };
  const mayRenameTokens = edits.tokens.every(({ length }) => length > 0);
  const renaming = mayRenameTokens ? align(versions, true) : alignment;
  return {
    ...common,
    conflicts: conflictChanges(renaming, budgets),
    neverReduced: choosesOtherwise(newFile.unmodelled) ? [] : newlyNeverReduced(renaming),
    language: honest(languageChange(alignment, budgets)),
    measures: both((side) => measuresOf(files[side].grammar, budgets)),
  };
}

function newlyNeverReduced(alignment: Alignment): ProductionId[] {
  const [before, after] = tablesOf(alignment);
  const old = new Set(neverReduced(before).map((production) => alignment.productions[BEFORE][production]));
  return neverReduced(after).filter((production) => !old.has(production));
}

export function wholeGrammar(side: SideId, grammar: Grammar, budgets: Budgets): WholeGrammar {
  const table = lrTable(grammar, 'lalr1');
  return {
    kind: 'whole',
    side,
    grammar,
    productions: range(1, grammar.productions.length),
    conflicts: explained(table, unresolvedConflicts(table), budgets),
    sentences: shortestSentences(grammar, SAMPLE_SENTENCES).filter((sentence) => runLr(table, sentence).tree),
    measures: measuresOf(grammar, budgets),
  };
}

function measuresOf(grammar: Grammar, { lr1States }: Budgets): Measures {
  const table = lrTable(grammar, 'lalr1');
  // Without useless rules every other class lies within LR(1), which spares a large grammar its FIRST and FOLLOW sets.
  const isInNone = isInClass(grammar, 'lr1', lr1States) === false && !hasUselessRules(grammar);
  const classes = METHODS.map((method) => [method, !isInNone && isInClass(grammar, method, lr1States)]);
  return {
    productions: grammar.productions.length - 1,
    states: table.automaton.states.length,
    unresolved: ofBothKinds(unresolvedCounts(table)),
    classes: Object.fromEntries(classes),
  };
}
