import { dirname, resolve } from 'node:path';
import { type HastPluginDefinition, markdownToJs, mdxToJs } from 'satteri';
import { Source } from '../../grammar/source.ts';
import { isFile } from '../file-checks.ts';
import { syntaxMistake } from './syntax-errors.ts';
import { type LessonContext, Walk } from './walk.ts';

const MAX_LINES_SET_ASIDE = 20;
const PAIRED_TAG = /(?<=<\/?)\w+\b(?![^<]*\/>)/g;

/**
 * A JavaScript module that renders the lesson, or nothing if it cannot run. The compiler stops at a syntax error, so
 * each line with one is set aside in turn, and the rest of the lesson is still checked.
 */
export async function compile(context: LessonContext): Promise<string | undefined> {
  const { diagnostics } = context;
  const { path, text } = diagnostics.source;
  const lines = text.split('\n');
  const setAside = new Set<number>();
  /** The tags that have lost one of their pair to a line that is set aside. */
  const halves = new Set<string>();
  while (setAside.size < MAX_LINES_SET_ASIDE) {
    try {
      return await compileText(context, lines.join('\n'));
    } catch (error) {
      if ((error as { code?: string }).code !== 'GenericFailure') throw error;
      const reported = (error as Error).message;
      const { position, message, hint, unpaired, isInScript } = syntaxMistake(
        reported,
        new Source(path, lines.join('\n')),
      );
      if (setAside.has(position.line)) break;
      if (!unpaired?.some((name) => halves.has(name))) diagnostics.error(position, message, hint);
      // Without a place in its message, the error came after the walk, which must not run twice.
      if (isInScript || !/^\d/.test(reported)) break;
      const line = lines[position.line - 1] ?? '';
      for (const name of [...(unpaired ?? []), ...(line.match(PAIRED_TAG) ?? [])]) halves.add(name);
      setAside.add(position.line);
      lines[position.line - 1] = 'x'.repeat(line.length);
    }
  }
  return undefined;
}

/** Sätteri is the compiler behind Astro's own Markdown and MDX. Calling it here finds every fence before any page is made. */
async function compileText(context: LessonContext, text: string): Promise<string | undefined> {
  let canRun = true;
  const plugin: HastPluginDefinition = {
    name: 'parsebook',
    options: { position: true },
    before: (root, tree) => new Walk(context, tree).run(root),
    mdxjsEsm({ value, position }) {
      for (const [, name] of value.matchAll(/^import\b[^'"]*['"](\.\.?\/[^'"?]+)/gm)) {
        const refusal = refusedImport(context.found.absolute, name);
        if (refusal) context.diagnostics.error(position?.start, ...refusal);
        canRun &&= !refusal;
      }
    },
  };
  const { code } = await (/x$/i.test(context.found.path) ? mdxToJs : markdownToJs)(text, {
    hastPlugins: [plugin],
    // `$` is the end marker, and the prime of E' must not become a quotation mark.
    features: { gfm: true, frontmatter: true, math: { singleDollarTextMath: false }, smartPunctuation: false },
    jsxImportSource: 'astro',
    elementAttributeNameCase: 'html',
    stylePropertyNameCase: 'css',
  });
  return canRun ? code : undefined;
}

function refusedImport(lesson: string, name: string): [message: string, hint: string] | undefined {
  if (/\.mdx?$/i.test(name)) return ['a lesson cannot import Markdown', 'Link to it.'];
  const file = resolve(dirname(lesson), name);
  if (['', '.js', '.ts'].some((end) => isFile(file + end))) return undefined;
  return [`there is no file “${name}”`, "Give its path from this lesson's folder."];
}
