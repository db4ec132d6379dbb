import { type Bitset, members } from '../analysis/bitset.ts';
import { classesOf } from '../analysis/classes.ts';
import { ll1Cell } from '../analysis/ll1.ts';
import { actionCode } from '../analysis/lr/action.ts';
import { NO_STATE, successor } from '../analysis/lr/automaton.ts';
import { isSettled, unresolvedCounts } from '../analysis/lr/conflicts.ts';
import { actionsAt, LR_METHODS, type LrMethod, type LrTable, lrTable } from '../analysis/lr/table.ts';
import { cycles, leftRecursions, type Recursion } from '../analysis/recursion.ts';
import { firstSets, followSets, nullable } from '../analysis/sets.ts';
import { explainConflicts } from '../explain/conflicts.ts';
import { ambiguityVerdict } from '../explain/verdict.ts';
import { range } from '../grammar/collections.ts';
import { type Grammar, isTerminal, namesOf, nonterminalsOf, type SymbolId, terminalsOf } from '../grammar/model.ts';
import type { GrammarFile } from '../notation/read.ts';
import type { Budgets } from '../notation/settings.ts';
import { type FlatTree, foldTree } from '../parsing/tree.ts';
import { type Advice, adviceFor } from './advice.ts';
import { fixSentence } from './diagnosis-words.ts';
import { fileInputs, sampleSentences } from './file-inputs.ts';
import type { InputOutcome } from './input-outcome.ts';
import type { AnalyzeJson, TreeJson } from './json-schema.ts';
import { ll1Report } from './ll1.ts';
import { inlineSets } from './named-sets.ts';

export interface AnalyzeOptions {
  /** Defaults to all four. */
  readonly methods?: readonly LrMethod[];
  readonly tables?: boolean;
}

export function treeJson(grammar: Grammar, tree: FlatTree): TreeJson {
  return foldTree<TreeJson>(grammar, tree, (id, production, children) => {
    const symbol = grammar.symbols[id].name;
    return children ? { symbol, production, children } : { symbol };
  });
}

export function analyzeJson(
  file: GrammarFile,
  { methods = LR_METHODS, tables = false }: AnalyzeOptions = {},
): AnalyzeJson {
  const { grammar, settings, useless } = file;
  const { budgets } = settings;
  const nameOf = (symbol: SymbolId): string => grammar.symbols[symbol].name;
  const nonterminals = nonterminalsOf(grammar);
  const named = (sets: readonly Bitset[]): Record<string, string[]> =>
    Object.fromEntries(nonterminals.map((symbol) => [nameOf(symbol), namesOf(grammar, members(sets[symbol]))]));
  const recursive = (found: readonly Recursion[]): string[] =>
    found.flatMap(({ symbols }) => namesOf(grammar, symbols));
  const ll1Row = (symbol: SymbolId): Record<string, number[]> =>
    filledCells(grammar, range(0, grammar.terminalCount), (terminal) => ll1Cell(grammar, symbol, terminal));
  const { generated, outcomes } = fileInputs(file);
  const verdict = ambiguityVerdict(grammar, budgets);

  return {
    format: 1,
    start: nameOf(grammar.start),
    terminals: namesOf(grammar, terminalsOf(grammar)),
    nonterminals: namesOf(grammar, nonterminals),
    productions: grammar.productions.map(({ head, body }) => ({ head: nameOf(head), body: namesOf(grammar, body) })),
    nullable: nonterminals.filter((symbol) => nullable(grammar)[symbol]).map(nameOf),
    first: named(firstSets(grammar)),
    follow: named(followSets(grammar)),
    classes: classesOf(grammar, budgets.lr1States),
    unreachable: [...useless.unreachable],
    unproductive: [...useless.unproductive],
    leftRecursive: recursive(leftRecursions(grammar)),
    cyclic: recursive(cycles(grammar)),
    shortestSentences: sampleSentences(grammar).map((tokens) => namesOf(grammar, tokens)),
    ll1: {
      conflicts: ll1Report(grammar, inlineSets(), budgets).rows.flatMap(({ symbol, clashes }) =>
        clashes.map(({ terminals, productions, explanation: { kind, causes, example } }) => ({
          nonterminal: nameOf(symbol),
          symbols: namesOf(grammar, terminals as SymbolId[]),
          productions: [...productions],
          kind,
          causes: causes.map((cause) => cause.kind),
          trees: example?.trees.map((tree) => treeJson(grammar, tree)),
        })),
      ),
      table: tables ? Object.fromEntries(nonterminals.map((symbol) => [nameOf(symbol), ll1Row(symbol)])) : undefined,
    },
    lr: Object.fromEntries(
      methods.flatMap((method) => {
        const table = lrTable(grammar, method, budgets.lr1States);
        return table ? [[method, lrJson(table, budgets, tables)]] : [];
      }),
    ),
    ambiguity: {
      verdict: verdict.verdict,
      trees: verdict.verdict === 'ambiguous' ? verdict.trees.map((tree) => treeJson(grammar, tree)) : undefined,
      searchedLength: verdict.verdict === 'unknown' ? verdict.searchedLength : undefined,
    },
    fixes: fixesJson(adviceFor(file)),
    inputs: outcomes.map((outcome) => inputJson(grammar, outcome, generated)),
    guesses: file.guesses.map(({ message, override }) => ({ message, override })),
    warnings: file.warnings.map(({ line, column, message }) => ({ line, column, message })),
  };
}

export function fixesJson({ fixes }: Advice): AnalyzeJson['fixes'] {
  return fixes.map((fix) => ({ summary: fixSentence(fix), lines: [...fix.lines] }));
}

function filledCells<Entry>(
  grammar: Grammar,
  symbols: readonly SymbolId[],
  cellOf: (symbol: SymbolId) => Entry[],
): Record<string, Entry[]> {
  return Object.fromEntries(
    symbols
      .map((symbol) => [grammar.symbols[symbol].name, cellOf(symbol)] as const)
      .filter(([, cell]) => cell.length > 0),
  );
}

function lrJson(table: LrTable, budgets: Budgets, withTable: boolean): AnalyzeJson['lr'][string] {
  const { grammar, automaton } = table;
  const symbols = range(0, grammar.symbols.length);
  const cell = (state: number, symbol: SymbolId): string[] => {
    if (isTerminal(grammar, symbol)) return actionsAt(table, state, symbol).map(actionCode);
    const target = successor(automaton, state, symbol);
    return target === NO_STATE ? [] : [`g${target}`];
  };
  return {
    states: automaton.states.length,
    unresolved: unresolvedCounts(table),
    table: withTable
      ? automaton.states.map((_, state) => filledCells(grammar, symbols, (symbol) => cell(state, symbol)))
      : undefined,
    conflicts: explainConflicts(table, budgets).map(({ conflict, kind, examples }) => ({
      state: conflict.state,
      symbol: grammar.symbols[conflict.terminal].name,
      actions: conflict.actions.map(actionCode),
      resolution: isSettled(conflict) ? (conflict.chosen ? actionCode(conflict.chosen) : 'error') : null,
      example: examples.length > 0 ? { kind, trees: examples.map(({ tree }) => treeJson(grammar, tree)) } : undefined,
    })),
  };
}

export function inputJson(
  grammar: Grammar,
  { names, parse, resolved }: InputOutcome,
  generated: boolean,
): AnalyzeJson['inputs'][number] {
  const failureJson = ({
    at,
    expected,
  }: {
    at: number;
    expected: readonly SymbolId[];
  }): { at: number; expected: string[] } => ({ at, expected: namesOf(grammar, expected) });
  const resolvedTree = resolved.tree && treeJson(grammar, resolved.tree);
  const common = {
    tokens: [...names],
    generated,
    resolved: {
      outcome: resolved.outcome,
      tree: resolvedTree,
      failure: resolved.failure && failureJson(resolved.failure),
    },
  };
  if (parse.outcome === 'accepted') {
    return {
      ...common,
      accepted: true,
      treeCount: String(parse.treeCount),
      trees: parse.trees.map((tree) => treeJson(grammar, tree)),
    };
  }
  if (parse.outcome === 'rejected')
    return { ...common, accepted: false, treeCount: '0', trees: [], failure: failureJson(parse) };
  return {
    ...common,
    accepted: resolvedTree ? true : null,
    treeCount: 'unknown',
    trees: resolvedTree ? [resolvedTree] : [],
  };
}
