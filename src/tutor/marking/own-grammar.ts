import { compareLanguages } from '../../compare/languages.ts';
import { overOneAlphabet } from '../../compare/shared-alphabet.ts';
import type { Diagnostics } from '../../grammar/diagnostic.ts';
import { symbolsByName } from '../../grammar/lookup.ts';
import { type Grammar, terminalsOf } from '../../grammar/model.ts';
import type { Position } from '../../grammar/source.ts';
import { counted, listedBriefly, quoted } from '../../grammar/wording.ts';
import { notationOf } from '../../notation/notations.ts';
import { readGrammar } from '../../notation/read.ts';
import { earley } from '../../parsing/earley.ts';
import { someTrees } from '../../parsing/forest.ts';
import { tokenize } from '../../parsing/tokenize.ts';
import type { FlatTree } from '../../parsing/tree.ts';
import { derivationText } from '../evidence.ts';
import { ARROW } from '../spellings.ts';
import type { Assessment, Slip, Work } from './work.ts';

const RULE = new RegExp(String.raw`^\S+\s*${ARROW}|^%%`);

/** Any kind of work may be in a `.txt` or `.md` file, whatever notation reads those. */
export function hasGrammarExtension({ source }: Work): boolean {
  return !/\.(?:txt|md)$/i.test(source.path) && notationOf(source.path) !== undefined;
}

export function holdsGrammar({ lines }: Work): boolean {
  return lines.some(({ text }) => RULE.test(text));
}

/** Keeps only the first fenced block, if there is one, on its own lines. */
function unfenced(text: string): string {
  const fence = /^(```|~~~).*\n([\s\S]*?)^\1/m.exec(text);
  return fence ? `${text.slice(0, fence.index).replace(/[^\n]/g, '')}\n${fence[2]}` : text;
}

export function markGrammar(work: Work, diagnostics: Diagnostics): Assessment | undefined {
  const { source, budgets } = work;
  const read = readGrammar({ path: source.path, text: unfenced(source.text) });
  for (const diagnostic of read.diagnostics) diagnostics.list.push(diagnostic);
  if (!read.file) return undefined;
  work.guesses.push(...read.file.guesses);
  const [grammar, theirs] = overOneAlphabet(work, read.file);
  const { verdict, onlyLeft, onlyRight, exhaustiveLength } = compareLanguages(grammar, theirs, budgets);
  const offsetOf = (position?: Position): number | undefined =>
    position &&
    source.text.split('\n', position.line - 1).reduce((sum, line) => sum + line.length + 1, position.column - 1);
  const spell = (sentence: readonly string[]): string => quoted(sentence.join(' ') || 'ε');
  const more = (sentences: readonly (readonly string[])[]): string[] =>
    sentences.length > 1 ? [`The same goes for ${listedBriefly(sentences.slice(1).map(spell))}.`] : [];
  const treeOf = (owner: Grammar, sentence: readonly string[]): FlatTree | undefined => {
    const result = earley(owner, tokenize(owner, sentence).tokens, budgets.parseSteps);
    return result.outcome === 'accepted' ? someTrees(result.forest, 1)[0] : undefined;
  };
  const derives = (lead: string, owner: Grammar, tree?: FlatTree): string[] =>
    tree ? [`${lead}: ${derivationText(owner, tree)}`] : [];

  const slips: Slip[] = [];
  if (onlyLeft.length > 0) {
    const reasons = [...derives('The given grammar does', grammar, treeOf(grammar, onlyLeft[0])), ...more(onlyLeft)];
    const offset = offsetOf(theirs.symbols[theirs.start].position);
    slips.push({ offset, message: `your grammar does not derive ${spell(onlyLeft[0])}`, explain: () => ({ reasons }) });
  }
  if (onlyRight.length > 0) {
    const tree = treeOf(theirs, onlyRight[0]);
    const strangers = terminalsOf(theirs)
      .map((terminal) => theirs.symbols[terminal].name)
      .filter((name) => onlyRight[0].includes(name) && !symbolsByName(grammar).has(name));
    const slip = `The given grammar has no terminal ${listedBriefly(strangers.map(quoted), 'or')}. Check the spelling and the spaces between symbols.`;
    const reasons = [...derives('Like this', theirs, tree), ...(strangers.length > 0 ? [slip] : more(onlyRight))];
    const message = `your grammar derives ${spell(onlyRight[0])}, which is not in the language`;
    slips.push({
      offset: offsetOf(theirs.productions[tree?.[0] ?? 1].position),
      message,
      explain: () => ({ reasons }),
    });
  }
  const agreement =
    exhaustiveLength < 0 ? '' : `The two agree on every sentence of up to ${counted(exhaustiveLength, 'token')}. `;
  const remarks = {
    same: 'It derives the same language.',
    different: undefined,
    unknown: `${agreement}There is no proof that the languages are the same; budgets.compareSteps takes the search further.`,
  };
  return { subject: 'the grammar', slips, remark: remarks[verdict], undecided: verdict === 'unknown' };
}
