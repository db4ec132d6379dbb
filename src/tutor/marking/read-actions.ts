import { type Grammar, isTerminal, type ProductionId, type SymbolId } from '../../grammar/model.ts';
import { quoted } from '../../grammar/wording.ts';
import { Refusal } from '../../notation/limits.ts';
import { NOTHING, VERBS } from '../spellings.ts';
import { plainNumber, STATE_LABEL } from './labels.ts';
import type { WrittenRow } from './read-table.ts';
import { matchRules } from './rules.ts';
import type { Snippet } from './snippet.ts';

export type WrittenAction =
  | { readonly kind: 'shift'; readonly label: string }
  | { readonly kind: 'numbered'; readonly number: number }
  | { readonly kind: 'reduce'; readonly production: ProductionId }
  | { readonly kind: 'accept' };

export interface ActionRow extends WrittenRow {
  /** Only the cells that are not empty. */
  readonly actions: Map<SymbolId, WrittenAction[]>;
}

const sticky = (pattern: string): RegExp => new RegExp(String.raw`${pattern}[\s,;/|&]*(?:(?:or|and)\s+)?`, 'iy');
const SHIFT = sticky(String.raw`(?:${VERBS.shift}|${VERBS.goto})\s*\(?${STATE_LABEL}(?:\.0+)?\)?`);
const NUMBERED = sticky(String.raw`${VERBS.reduce}\s*[_(]?(\d+)\)?`);
const ACCEPT = sticky(`${VERBS.accept}(?![a-z])`);
const REDUCE = new RegExp(String.raw`${VERBS.reduce}[\s:]*([([]?)`, 'iy');
const AFTER_RULE = sticky(String.raw`\s*[)\]]?`);
/** Error recovery's `e1`, `e2` are errors all the same. */
const ERROR_ROUTINE = /^e\d+$/i;

export function readActionRows(grammar: Grammar, written: readonly WrittenRow[]): ActionRow[] {
  const rows = written.map((row) => {
    const actions = new Map<SymbolId, WrittenAction[]>();
    for (const [symbol, snippets] of row.cells) {
      const found = snippets.flatMap((snippet) => readActions(grammar, symbol, snippet));
      if (found.length > 0) actions.set(symbol, found);
    }
    return { ...row, actions };
  });
  return withoutFinalState(grammar, rows);
}

function readActions(grammar: Grammar, symbol: SymbolId, { text, offsetAt }: Snippet): WrittenAction[] {
  if (NOTHING.test(text) || ERROR_ROUTINE.test(text)) return [];
  const actions: WrittenAction[] = [];
  let at = 0;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) at = pattern.lastIndex;
    return match;
  };
  const readOne = (): WrittenAction | undefined => {
    const numbered = take(NUMBERED);
    if (numbered) return { kind: 'numbered', number: Number(numbered[1]) };
    let [rule] = matchRules(grammar, text, at);
    if (!rule && take(REDUCE)) [rule] = matchRules(grammar, text, at);
    else if (!rule) {
      if (take(ACCEPT)) return { kind: 'accept' };
      const shift = isTerminal(grammar, symbol) && /\d/.test(text[at]) ? null : take(SHIFT);
      return shift ? { kind: 'shift', label: plainNumber(shift[1]) } : undefined;
    }
    if (!rule) return undefined;
    at = rule.end;
    take(AFTER_RULE);
    return rule.production === 0 ? { kind: 'accept' } : { kind: 'reduce', production: rule.production };
  };
  while (at < text.length) {
    const action = readOne();
    if (!action) {
      const hint = 'Write s4, r2, r A → b or acc, with / between several, and a bare state under a nonterminal.';
      throw new Refusal(offsetAt(0), `${quoted(text)} is not an entry of an LR table`, hint);
    }
    actions.push(action);
  }
  return actions;
}

/** Bison and some books shift `$` into one more state, which only accepts. That shift is our accept. */
function withoutFinalState(grammar: Grammar, rows: ActionRow[]): ActionRow[] {
  const onlyAccepts = ({ actions }: ActionRow): boolean =>
    actions.size > 0 && [...actions.values()].flat().every(({ kind }) => kind === 'accept');
  const accepting = rows.filter(({ actions }) => actions.get(grammar.end)?.some(({ kind }) => kind === 'accept'));
  const [final] = accepting;
  if (accepting.length !== 1 || !onlyAccepts(final)) return rows;
  const entersFinal = (action: WrittenAction): boolean => action.kind === 'shift' && action.label === final.label;
  const [entering, ...others] = rows.filter(({ actions }) => [...actions.values()].flat().some(entersFinal));
  const cell = entering?.actions.get(grammar.end);
  if (others.length > 0 || !cell?.some(entersFinal)) return rows;
  cell[cell.findIndex(entersFinal)] = { kind: 'accept' };
  return rows.filter((row) => row !== final);
}
