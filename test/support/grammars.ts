import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { formatDiagnostic } from '../../src/grammar/diagnostic.ts';
import { symbolsByName } from '../../src/grammar/lookup.ts';
import { productionText } from '../../src/grammar/model.ts';
import { readGrammar } from '../../src/notation/read.ts';
import { defaultSettings } from '../../src/notation/settings.ts';

export const textbookCases = JSON.parse(readFileSync(new URL('../cases/textbook.json', import.meta.url), 'utf8'));

export const corpusFolder = fileURLToPath(new URL('../../../shared/corpus/', import.meta.url));
export const hasCorpus = existsSync(corpusFolder);

export function fileOf(text, path = 'test.grammar') {
  const { file, diagnostics } = readGrammar({ path, text });
  if (!file) throw new Error(diagnostics.map(formatDiagnostic).join('\n'));
  return file;
}

export const grammarOf = (text, path?) => fileOf(text, path).grammar;
export const corpusFile = (name) => fileOf(readFileSync(corpusFolder + name, 'utf8'), name);

/** Symbol ids for names with spaces between them. */
export const idsOf = (grammar, names) =>
  names
    .split(' ')
    .filter(Boolean)
    .map((name) => symbolsByName(grammar).get(name));

export const { budgets } = defaultSettings();

export const textOf = (grammar, symbols) => symbols.map((symbol) => grammar.symbols[symbol].name).join(' ');
export const spaced = (sentences) => sentences.map((tokens) => tokens.join(' '));
export const productionTexts = (grammar) =>
  grammar.productions.slice(1).map((_, index) => productionText(grammar, index + 1));
