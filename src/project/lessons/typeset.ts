/** Both libraries are large, so each is loaded only when a lesson has a use for it. */

import { formulaText } from './formula-text.ts';

/** HTML for the eye with MathML for a screen reader, and plain text for the search and the contents. */
export async function typesetMaths(
  tex: string,
  displayMode: boolean,
): Promise<{ html: string; text: string } | { error: string }> {
  const { default: katex } = await import('katex');
  try {
    const html = katex.renderToString(tex, { displayMode, strict: false });
    return { html, text: formulaText(html) };
  } catch (error) {
    if (error instanceof katex.ParseError) return { error: error.rawMessage };
    throw error;
  }
}

/** Nothing for a language that Shiki lacks, as it does those of grammars. */
export async function typesetCode(text: string, lang: string): Promise<string | undefined> {
  if (/^(?:|text|txt|plain)$/.test(lang)) return undefined;
  const { bundledLanguages, codeToHtml } = await import('shiki');
  if (!Object.hasOwn(bundledLanguages, lang)) return undefined;
  return codeToHtml(text, {
    lang,
    themes: { light: 'github-light-high-contrast', dark: 'github-dark-high-contrast' },
    defaultColor: 'light-dark()',
    colorsRendering: 'none',
    structure: 'inline',
    tokenizeTimeLimit: 0,
  });
}
