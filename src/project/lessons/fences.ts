import type { Diagnostic, Diagnostics } from '../../grammar/diagnostic.ts';
import type { Position } from '../../grammar/source.ts';
import { readRules } from './grammar-names.ts';
import type { Fence, LessonFindings } from './lesson.ts';

/** A diagnostic about a fence's text, moved to that place in the lesson. */
export function inLesson(diagnostic: Diagnostic, path: string, fence: Position): Diagnostic {
  return { ...diagnostic, path, line: diagnostic.line + fence.line, column: diagnostic.column + fence.column - 1 };
}

/** `options` is what follows the word `grammar`. Adds the fence to the findings, or its name if it is broken. */
export function readFence(
  { text, options, position }: { text: string; options: string; position: Position },
  { fences, brokenFences }: LessonFindings,
  diagnostics: Diagnostics,
): Fence | undefined {
  const { path } = diagnostics.source;
  const [isValid, , written] = /^(?:name=(["']?)(\p{L}[\p{L}\d_-]*)\1)?$/u.exec(options.trim()) ?? [];
  const isRepeated = fences.some(({ name }) => name === written);
  if (isValid === undefined)
    diagnostics.error(position, `a grammar fence does not take “${options}”`, 'It takes only a name, as in name=sums.');
  else if (isRepeated)
    diagnostics.error(position, `this lesson already has a fence called “${written}”`, 'Give this one another name.');
  const { file, diagnostics: found } = readRules(text);
  diagnostics.list.push(...found.map((diagnostic) => inLesson(diagnostic, path, position)));
  if (file && file.settings.compare.length > 0)
    diagnostics.error(
      position,
      'a fence cannot have the setting compare',
      'Use <Sizes>, or move the grammar to a file.',
    );
  if (!file || isValid === undefined || isRepeated) {
    // Where the options are wrong, any word of them may be the name.
    if (!isRepeated) brokenFences.push(...options.split(/[\s="']+/));
    return undefined;
  }
  const warnings = file.warnings.map((warning) => ({ ...warning, path }));
  const fence = { name: written ?? String(fences.length + 1), position, file: { ...file, path, warnings } };
  fences.push(fence);
  return fence;
}
