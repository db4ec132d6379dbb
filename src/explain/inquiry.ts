import type { Action } from '../analysis/lr/action.ts';
import { type Conflict, isSettled, itemsBehind, reachableStates } from '../analysis/lr/conflicts.ts';
import type { LrTable } from '../analysis/lr/table.ts';
import { capped, type Meter } from '../grammar/meter.ts';
import { isProductive } from '../grammar/usefulness.ts';
import type { ExplainBudgets } from './budget.ts';
import { ambiguityOf, forkOf, isBetterReached } from './examples.ts';
import type { Diagnosis, Fork } from './explanation.ts';
import { isAbsentFromLr1, methodDiagnosis, withLookaheads } from './method.ts';
import { endsAlike, hasEndInRules } from './search/input-end.ts';
import { tokensToDecide } from './search/lookahead.ts';
import type { Options } from './search/options.ts';
import type { Pair } from './search/pair.ts';
import { type Start, Unification } from './search/unify.ts';
import { provesAmbiguity } from './witness.ts';

type Rivals = readonly [Action, Action];

/** Actions that precedence has already told apart are tried after those that still compete. */
const SETTLED_HANDICAP = 12;
/** Of a cell with more actions, only this many are paired up, so the searches can prove nothing absent. */
const MAX_ACTIONS = 16;
/** How many ambiguous forms are tried in the hope of one that the resolved parser reaches. */
const MAX_FORMS = 12;
/** Once a conflict has its diagnosis, no more effort than this goes into a better reached example. */
const MAX_POLISHING_EFFORT = 1000;

/** The work on one conflict, which can be taken up again with more steps. */
export class Inquiry {
  private readonly table: LrTable;
  private readonly conflict: Conflict;
  private readonly options: Options;
  private readonly budgets: ExplainBudgets;
  private search?: Unification;
  private steps = 0;
  private readonly forms: Pair[] = [];
  private ambiguity?: Fork;
  private fork?: Fork;
  /** The pairs of actions that some stack allows together, once that is known. */
  private rivals?: Rivals[];
  private tokens?: number;
  private merged?: Diagnosis;
  private effort = 0;

  constructor(table: LrTable, conflict: Conflict, options: Options, budgets: ExplainBudgets) {
    this.table = table;
    this.conflict = conflict;
    this.options = options;
    this.budgets = budgets;
  }

  get diagnosis(): Diagnosis {
    const { ambiguity, fork, tokens, merged } = this;
    if (ambiguity) {
      const reached = fork && isBetterReached(fork[0], ambiguity[0]) ? fork : undefined;
      return { kind: 'ambiguity', examples: ambiguity, reached };
    }
    if (tokens) return { kind: 'lookahead', tokens, examples: fork ?? [] };
    if (merged) return merged;
    const hasNoForm = !this.isPartial && this.search?.isExhausted === true && this.forms.length === 0;
    const hasNoStack = !this.isPartial && this.isAtEndInRules && this.rivals?.length === 0;
    const exhaustive = hasNoStack || (hasNoForm && endsAlike(this.table.grammar));
    const unknown = { kind: 'unknown', examples: fork ?? [], steps: Math.round(this.steps), exhaustive } as const;
    return hasNoForm && !exhaustive ? { ...unknown, onlyEndsMayDiffer: true } : unknown;
  }

  get isClosed(): boolean {
    if (this.merged) return true;
    if (!this.ambiguity && !this.tokens) return false;
    return this.isBest(this.ambiguity ?? this.fork) || this.effort >= MAX_POLISHING_EFFORT;
  }

  /** `effort` bounds each search that may never end. Those that are sure to end are bounded only by the meter. */
  pursue(meter: Meter, effort: number): void {
    this.effort = effort;
    if (!this.tokens) this.seekAmbiguity(meter);
    if (this.isBest(this.ambiguity)) return;
    if (!this.isBest(this.fork)) this.seekFork(meter);
    const { rivals } = this;
    if (this.ambiguity || this.tokens || !rivals) return;
    if (rivals.length === 0) this.blameMerging(meter);
    else if (!this.isPartial)
      capped(meter, this.search?.isExhausted ? effort : effort / 4, (part) => this.proveLookahead(rivals, part));
  }

  private isBest(fork: Fork | undefined): boolean {
    return fork !== undefined && (fork[0].reach === 'resolved' || !reachableStates(this.table)[this.conflict.state]);
  }

  private get isPartial(): boolean {
    return this.conflict.actions.length > MAX_ACTIONS;
  }

  /** A table can then have an action that only a token after the end of the input would make right. */
  private get isAtEndInRules(): boolean {
    return this.conflict.terminal === this.table.grammar.end && hasEndInRules(this.table.grammar);
  }

  private get patience(): number {
    return Math.min(this.effort, MAX_POLISHING_EFFORT);
  }

  private pairs(): [rivals: Rivals, competes: boolean][] {
    const { remaining, chosen } = this.conflict;
    const actions = this.conflict.actions.slice(0, MAX_ACTIONS);
    const competes = (pair: Rivals): boolean =>
      isSettled(this.conflict) ? !chosen || pair.includes(chosen) : pair.every((action) => remaining.includes(action));
    return actions
      .flatMap((one, index) => actions.slice(index + 1).map((other): Rivals => [one, other]))
      .map((pair): [Rivals, boolean] => [pair, competes(pair)])
      .sort((left, right) => +right[1] - +left[1]);
  }

  private starts(): Start[] {
    return this.pairs().flatMap(([[one, other], competes]) =>
      itemsBehind(this.table, one).map((item) => ({
        items: [item, itemsBehind(this.table, other)[0]] as const,
        states: [this.conflict.state],
        handicap: competes ? 0 : SETTLED_HANDICAP,
      })),
    );
  }

  private seekAmbiguity(meter: Meter): void {
    this.search ??= new Unification(this.options, this.conflict.terminal, this.starts(), meter);
    const { search, forms } = this;
    const consider = (form: Pair, patience: number): void => {
      const found = ambiguityOf(this.table, this.conflict, form, meter, patience);
      if (found && isBetterReached(found[0], this.ambiguity?.[0])) this.ambiguity = found;
    };
    if (forms.length > 0) consider(forms[0], this.patience / 2);
    const stop = Math.max(0, meter.left - this.effort);
    while (meter.left > stop && !this.isBest(this.ambiguity) && !(this.ambiguity && forms.length >= MAX_FORMS)) {
      const before = meter.left;
      const form = capped(meter, meter.left - stop, (part) => search.find(part));
      this.steps += before - meter.left;
      if (!form) return;
      consider(form, this.patience / forms.push(form));
    }
  }

  private seekFork(meter: Meter): void {
    const rivals: Rivals[] = [];
    for (const [pair] of this.pairs()) {
      // One fork is shown, so only the first pair that has one gets much patience.
      const fork = forkOf(this.table, this.conflict, pair, meter, this.patience / 4 ** rivals.length);
      if (fork === 'no-stack') continue;
      rivals.push(pair);
      if (!fork) continue;
      if (isBetterReached(fork[0], this.fork?.[0])) this.fork = fork;
      // The shortest ending of each action is at times the same one.
      const isAmbiguous = provesAmbiguity(this.table.grammar, fork[0].tree, fork[1].tree);
      if (isAmbiguous && isBetterReached(fork[0], this.ambiguity?.[0])) this.ambiguity = fork;
    }
    this.rivals = rivals;
  }

  /** A stack that allows two actions is what a conflict of LR(1) is, unless it has symbols that derive nothing. */
  private blameMerging(meter: Meter): void {
    const { grammar, method } = this.table;
    const isShown = isProductive(grammar) && !this.isPartial && !this.isAtEndInRules;
    if (method !== 'lr1' && (isShown || isAbsentFromLr1(this.table, this.conflict, this.budgets)))
      this.merged = methodDiagnosis(this.table, this.conflict, 'lr1', meter, this.patience);
  }

  private proveLookahead(rivals: readonly Rivals[], meter: Meter): void {
    const table = withLookaheads(this.table);
    let tokens = 0;
    for (const pair of rivals) {
      const needed = tokensToDecide(table, this.options.contexts, this.conflict, pair, meter);
      if (needed === undefined) return;
      tokens = Math.max(tokens, needed);
    }
    this.tokens = tokens;
  }
}
