import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import * as z from 'zod';
import { Diagnostics } from '../../grammar/diagnostic.ts';
import { didYouMean } from '../../grammar/lookup.ts';
import { Source } from '../../grammar/source.ts';
import { decodeText } from '../../notation/encoding.ts';
import { Refusal } from '../../notation/limits.ts';
import { readYaml } from '../../notation/yaml-settings.ts';
import type { FoundFile } from '../discover.ts';
import { isWithinBoundary } from '../read-file.ts';
import { compile } from './compile.ts';
import { lessonAddress } from './find.ts';
import type { Findings, Lesson } from './lesson.ts';
import type { Addresses } from './link-targets.ts';

export interface ReadLesson {
  readonly lesson: Lesson;
  readonly found: FoundFile;
  readonly findings: Findings;
  readonly diagnostics: Diagnostics;
  readonly order?: number;
  /** A JavaScript module whose default export renders it, unless a mistake keeps it from running. */
  readonly code?: string;
}

const frontMatterSchema = z.strictObject({
  title: z.string().optional(),
  description: z.string().optional(),
  order: z.number().optional(),
});

/** In reading order: by `order`, then by path, with 2 before 10. */
export async function readLessons(
  files: readonly FoundFile[],
  reports: Addresses['reports'],
  answers: boolean,
): Promise<ReadLesson[]> {
  const addresses = { reports, lessons: new Map(files.map(({ absolute, path }) => [absolute, lessonAddress(path)])) };
  const lessons: ReadLesson[] = [];
  for (const found of files) lessons.push(await readLesson(found, addresses, answers));
  checkAcross(lessons);
  const { compare } = new Intl.Collator('en', { numeric: true });
  const rank = ({ order }: ReadLesson): number => order ?? Number.MAX_VALUE;
  const key = ({ lesson }: ReadLesson): string => lesson.path.replace(/(?:index)?\.mdx?$/i, '');
  return lessons.sort((left, right) => rank(left) - rank(right) || compare(key(left), key(right)));
}

async function readLesson(found: FoundFile, addresses: Addresses, answers: boolean): Promise<ReadLesson> {
  const { path } = found;
  const diagnostics = open(found);
  const { source } = diagnostics;
  const [, opening, yaml] = /^(---[ \t]*\n)(.*?)^---[ \t]*$/msy.exec(source.text) ?? [];
  const settings = opening
    ? readYaml(frontMatterSchema, diagnostics, opening.length, opening.length + yaml.length)
    : {};
  const address = lessonAddress(path);
  const findings: Findings = {
    passages: [{ text: '' }],
    components: [],
    expressions: [],
    fences: [],
    brokenFences: [],
    exercised: [],
    inAnswers: [],
    anchorLinks: [],
    anchors: new Set(),
    attachments: [],
    hasMaths: false,
    hasMermaid: false,
  };
  const code = await compile({ found, address, addresses, answers, diagnostics, findings });
  const { components, expressions, brokenFences, hasMaths } = findings;
  const passages = findings.passages.map(({ heading, text }) => ({
    heading: heading && { ...heading, text: oneLine(heading.text) },
    text: oneLine(text),
  }));
  const title =
    settings?.title ?? passages.find(({ heading }) => heading?.depth === 1)?.heading?.text ?? posix.parse(path).name;
  const { description, order } = settings ?? {};
  const lesson = {
    path,
    address,
    source: source.text,
    title,
    description,
    passages,
    components,
    expressions,
    brokenFences,
    diagnostics: diagnostics.list,
    hasMaths,
  };
  return { lesson, found, findings, diagnostics, order, code };
}

const oneLine = (text: string): string => text.replace(/\s+/g, ' ').trim();

/** A file that cannot be read stands in as an empty one, with an error. */
function open({ path, absolute, boundary, folder }: FoundFile): Diagnostics {
  const refuse = (message: string, hint: string): Diagnostics => {
    const diagnostics = new Diagnostics(new Source(path, ''));
    diagnostics.error(0, message, hint);
    return diagnostics;
  };
  try {
    if (folder && !isWithinBoundary(boundary, absolute) && !isWithinBoundary(folder, absolute))
      return refuse('this is a link to a file outside the project', 'Copy the file in.');
    return new Diagnostics(new Source(path, decodeText(readFileSync(absolute)).text));
  } catch (error) {
    if (error instanceof Refusal) return refuse(error.message, 'Save the lesson as plain text in UTF-8.');
    const { code } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    return refuse(`this file cannot be read (${code})`, 'Check its permissions.');
  }
}

function checkAcross(lessons: readonly ReadLesson[]): void {
  const byAddress = new Map(lessons.toReversed().map((read) => [read.lesson.address, read]));
  for (const { lesson, findings, diagnostics } of lessons) {
    const twin = (byAddress.get(lesson.address) as ReadLesson).lesson;
    if (twin !== lesson) diagnostics.error(0, `this and ${twin.path} would both be ${lesson.address}`, 'Rename one.');
    for (const { text, position } of findings.anchorLinks) {
      const [address, anchor] = text.split(/#(.*)/s);
      const target = byAddress.get(address) as ReadLesson;
      const { anchors } = target.findings;
      if (!anchors.has(anchor) && target.code !== undefined)
        diagnostics.error(
          position,
          `${target.lesson.path} has no heading “#${anchor}”`,
          `${didYouMean(anchor, anchors)}It has ${[...anchors].map((id) => `#${id}`).join(', ')}.`,
        );
    }
  }
}
