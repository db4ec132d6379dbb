/** Runs both resolved parsers on candidate sentences. Nothing is reported that did not come through here. */
import { type Action, actionKey } from '../../analysis/lr/action.ts';
import type { LrTable } from '../../analysis/lr/table.ts';
import type { Meter } from '../../grammar/meter.ts';
import type { SymbolId } from '../../grammar/model.ts';
import { type LrStack, type LrStep, runLr } from '../../parsing/lr-run.ts';
import { type FlatTree, flatten } from '../../parsing/tree.ts';
import { AFTER, BEFORE, type Both, both, type SideId } from '../both.ts';
import { type Alignment, UNMATCHED } from './align.ts';
import { type ChangedCell, cellAt, tablesOf } from './cells.ts';
import { phrasesOf, type Regrouping, regrouping } from './grouping.ts';

interface Finding {
  /** Where the two parsers do different things. */
  readonly cell: ChangedCell;
  /** Precedence or a default decided otherwise there, between rules that both versions have. */
  readonly isByChoice: boolean;
}

/** A sentence that only one parser accepts, as that parser's tree. */
export interface OneSided extends Finding {
  readonly tree: FlatTree;
}

export interface Regrouped extends Finding, Regrouping {
  readonly trees: Both<FlatTree>;
}

interface Entry<Found> {
  readonly found: Found;
  readonly length: number;
  /** The edited productions or the changed cell that it shows. */
  readonly causes: readonly string[];
}

export class SentenceFindings {
  private readonly alignment: Alignment;
  private readonly tables: Both<LrTable>;
  private readonly seen = new Set<string>();
  private readonly oneSided = both((): Entry<OneSided>[] => []);
  private readonly twoSided: Entry<Regrouped>[] = [];

  constructor(alignment: Alignment) {
    this.alignment = alignment;
    this.tables = tablesOf(alignment);
  }

  get tried(): number {
    return this.seen.size;
  }

  /** Lost, then gained. */
  get only(): Both<OneSided[]> {
    return both((side) => oneForEachCause(this.oneSided[side]));
  }

  get regrouped(): Regrouped[] {
    return oneForEachCause(this.twoSided);
  }

  /** `sentence` is in the terminals of `side`. */
  consider(side: SideId, sentence: readonly SymbolId[], meter: Meter): void {
    const { grammars, symbols } = this.alignment;
    if (sentence.includes(grammars[side].errorToken as SymbolId)) return;
    const tokens = both((own) => (own === side ? sentence : sentence.map((terminal) => symbols[side][terminal])));
    if (this.seen.size === this.seen.add(tokens.join(';')).size) return;
    const runs = both((own) => runLr(this.tables[own], tokens[own]));
    meter.left -= (runs[BEFORE].steps.length + runs[AFTER].steps.length) / 4;
    const trees = both((own) => runs[own].tree && flatten(runs[own].tree));
    if (!trees.some(Boolean)) return;
    const isOneSided = !trees.every(Boolean);
    // Parsers can part and meet again, so a sentence that only one accepts is blamed on their last parting.
    const steps = both((own) => runs[own].steps);
    const parting = this.parting(isOneSided ? this.sinceLastMeeting(steps) : steps, tokens);
    if (!parting) return;

    const { cell, position } = parting;
    const usesEditedRule = both((own) =>
      trees[own]?.some((entry) => this.alignment.productions[own][entry] === UNMATCHED),
    );
    const isByChoice =
      cell.isContested &&
      !(isOneSided && usesEditedRule.some(Boolean)) &&
      both((own) => this.involvesKeptRules(own, cell.actions[own], trees[own], position)).every(Boolean);
    const entry = <Found>(found: Found, used: Both<readonly number[]>): Entry<Found & Finding> => ({
      found: { ...found, cell, isByChoice },
      length: sentence.length,
      causes: this.causes(cell, isByChoice, used),
    });
    const [before, after] = trees;
    if (before && after) {
      const difference = regrouping(this.alignment, [before, after]);
      if (!difference) return;
      const used = both((own) => difference.phrases[own].map(({ production }) => production));
      this.twoSided.push(entry({ ...difference, trees: [before, after] as const }, used));
    } else {
      const tree = (before ?? after) as FlatTree;
      this.oneSided[before ? BEFORE : AFTER].push(entry({ tree }, [before ?? [], after ?? []]));
    }
  }

  /** Both versions have the production that is reduced, or the one that the shifted token ends up in. */
  private involvesKeptRules(side: SideId, action: Action | undefined, tree: FlatTree | undefined, at: number): boolean {
    const { grammars, productions } = this.alignment;
    const rule =
      action?.kind === 'reduce'
        ? action
        : phrasesOf(grammars[side], tree ?? []).findLast(({ from, to }) => from <= at && at < to);
    return !rule || productions[side][rule.production] !== UNMATCHED;
  }

  /** The steps after the last token that both parsers shifted onto the same symbol. */
  private sinceLastMeeting(steps: Both<readonly LrStep[]>): Both<readonly LrStep[]> {
    const isAlike = (before: LrStack, after: LrStack): boolean => {
      const [old, current] = [before, after].map(({ below }) => below?.tree?.symbol);
      return current === (old === undefined ? old : this.alignment.symbols[BEFORE][old]);
    };
    for (let token = Math.min(...steps.map((run) => run[run.length - 1].position)); token > 0; token--) {
      const starts = both((side) => steps[side].findIndex(({ position }) => position === token));
      if (isAlike(...both((side) => steps[side][starts[side]].stack)))
        return both((side) => steps[side].slice(starts[side]));
    }
    return steps;
  }

  private parting(
    [before, after]: Both<readonly LrStep[]>,
    tokens: Both<readonly SymbolId[]>,
  ): { cell: ChangedCell; position: number } | undefined {
    const { grammars, productions } = this.alignment;
    const index = before.findIndex(({ action }, at) => {
      const other = after[at]?.action;
      if (action?.kind !== 'reduce' || other?.kind !== 'reduce') return action?.kind !== other?.kind;
      return productions[BEFORE][action.production] !== other.production;
    });
    const steps = [before[index], after[index]];
    if (!steps[BEFORE] || !steps[AFTER]) return undefined;
    const { position } = steps[BEFORE];
    const cell = cellAt(
      this.tables,
      both((side) => steps[side].stack.state),
      both((side) => tokens[side][position] ?? grammars[side].end),
    );
    return { cell, position };
  }

  private causes({ terminals, actions }: ChangedCell, isByChoice: boolean, used: Both<readonly number[]>): string[] {
    const edited = both((side) =>
      used[side]
        .filter((entry) => this.alignment.productions[side][entry] === UNMATCHED)
        .map((production) => `${side} ${production}`),
    ).flat();
    if (!isByChoice && edited.length > 0) return edited;
    const moves = actions.map((action) => action && actionKey(action));
    return [`${moves} on ${terminals}`];
  }
}

/** Shortest first, without those that show nothing that a shorter one has not. */
function oneForEachCause<Found>(entries: readonly Entry<Found>[]): Found[] {
  const shown = new Set<string>();
  return entries
    .toSorted((left, right) => left.length - right.length)
    .filter(({ causes }) => {
      const { size } = shown;
      for (const cause of causes) shown.add(cause);
      return shown.size > size;
    })
    .map(({ found }) => found);
}
