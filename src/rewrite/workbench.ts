import { getOrCreate } from '../grammar/collections.ts';
import { buildGrammar, type Draft, draftOf, type Rule } from '../grammar/draft.ts';
import { type Grammar, namesOf, nonterminalsOf } from '../grammar/model.ts';
import { FreshNames } from './names.ts';
import { type RewriteBudgets, type RewriteStep, type Rewritten, stepBetween, tooLarge } from './result.ts';

export type Body = readonly string[];

/** By head, all its new bodies. */
export type NewBodies = ReadonlyMap<string, readonly Body[]>;

export function distinct(bodies: readonly Body[]): Body[] {
  return [...new Map(bodies.map((body) => [JSON.stringify(body), body])).values()];
}

/** A grammar under rewriting, by names and without its precedence. It records each step and watches the size. */
export class Workbench {
  readonly names: FreshNames;
  start: string;
  private readonly draft: Draft;
  private readonly task: string;
  private readonly budgets: RewriteBudgets;
  private readonly bodies = new Map<string, readonly Body[]>();
  /** By nonterminal, the new ones that are printed after it. */
  private readonly helpers = new Map<string, string[]>();
  private readonly written: string[];
  private readonly steps: RewriteStep[] = [];
  private growth = 0;
  private built?: Grammar;

  constructor(grammar: Grammar, task: string, budgets: RewriteBudgets) {
    this.names = new FreshNames(grammar);
    this.start = grammar.symbols[grammar.start].name;
    this.draft = draftOf(grammar);
    this.task = task;
    this.budgets = budgets;
    this.written = namesOf(grammar, nonterminalsOf(grammar));
    for (const symbol of nonterminalsOf(grammar)) {
      const productions = grammar.productionsOf[symbol].map((production) => grammar.productions[production]);
      this.bodies.set(
        grammar.symbols[symbol].name,
        productions.map(({ body }) => namesOf(grammar, body)),
      );
    }
    if (grammar.precedence.length > 0) {
      const summary = 'Drop the precedence declarations, which would not fit the new rules: only the language is kept.';
      this.steps.push({ summary, removed: [], added: [] });
    }
  }

  /** The nonterminals that have rules, the start symbol first. */
  heads(): string[] {
    const heads = new Set([this.start]);
    const stack = this.written.toReversed();
    for (let head = stack.pop(); head !== undefined; head = stack.pop()) {
      heads.add(head);
      for (const helper of this.helpers.get(head)?.toReversed() ?? []) stack.push(helper);
    }
    return [...heads].filter((head) => this.bodiesOf(head).length > 0);
  }

  bodiesOf(head: string): readonly Body[] {
    return this.bodies.get(head) ?? [];
  }

  isNonterminal(name: string): boolean {
    return this.bodies.has(name);
  }

  isUsed(name: string): boolean {
    return this.heads().some((head) => this.bodiesOf(head).some((body) => body.includes(name)));
  }

  /** Enters a new nonterminal, to be printed after `parent` or else last. */
  introduce(name: string, parent?: string): string {
    this.bodies.set(name, []);
    (parent === undefined ? this.written : getOrCreate(this.helpers, parent, () => [])).push(name);
    return name;
  }

  /** Gives up unless there is room for this many more productions. Call it before making them. */
  reserve(productions: number): void {
    if (this.growth + productions > this.budgets.rewriteProductions) throw tooLarge(this.task, this.budgets);
  }

  /** Records a step, unless nothing changes. */
  apply(summary: string, changes: NewBodies): void {
    const before = this.rulesOf(changes.keys());
    for (const [head, bodies] of changes) this.bodies.set(head, distinct(bodies));
    const after = this.rulesOf(changes.keys());
    this.growth += after.length - before.length;
    this.reserve(0);
    const step = stepBetween(summary, before, after);
    if (step.added.length === 0 && before.length === after.length && step.removed.length === 0) return;
    this.steps.push(step);
    this.built = undefined;
  }

  /** The rules as they stand, for the analyses. */
  grammar(): Grammar {
    const { aliases, errorToken } = this.draft;
    this.built ??= buildGrammar({
      rules: this.rulesOf(this.heads()),
      start: this.start,
      nonterminals: [...this.bodies.keys()],
      aliases,
      errorToken,
    });
    return this.built;
  }

  /** Call it only once no rule mentions a nonterminal that has none. */
  finish(): Rewritten {
    const { aliases, errorToken } = this.draft;
    const grammar = buildGrammar({ rules: this.rulesOf(this.heads()), aliases, errorToken });
    return { outcome: 'rewritten', grammar, steps: this.steps };
  }

  private rulesOf(heads: Iterable<string>): Rule[] {
    return [...heads].flatMap((head) => this.bodiesOf(head).map((body) => ({ head, body })));
  }
}
