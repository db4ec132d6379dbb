import { basename, resolve } from 'node:path';
import { safeName } from '../address.ts';
import { discover, type FoundFile } from '../discover.ts';
import { isFile } from '../file-checks.ts';
import { nameKey } from '../paths.ts';

export const HOME = 'index.html';

const LESSON_FOLDER = 'content';
const LESSON_EXTENSION = /\.mdx?$/i;

export function namesLesson(root: string, path: string): boolean {
  return LESSON_EXTENSION.test(path) && isFile(resolve(root, path));
}

/** Markdown is a lesson under a `content` folder, or where it is named itself. So a README beside a grammar is none. */
export function findLessons(root: string, paths: readonly string[]): FoundFile[] {
  return discover(root, paths, (path) => LESSON_EXTENSION.test(path)).filter(({ path, folder }) => {
    if (!folder) return LESSON_EXTENSION.test(path);
    const isDraft = path.split('/').some((part, index, parts) => part.startsWith('_') && index > contentAt(parts));
    return (contentAt(path.split('/')) >= 0 || nameKey(basename(folder)) === LESSON_FOLDER) && !isDraft;
  });
}

export function isLessonPath(path: string): boolean {
  return LESSON_EXTENSION.test(path) && contentAt(path.split('/')) >= 0;
}

function contentAt(parts: readonly string[]): number {
  return parts.map(nameKey).indexOf(LESSON_FOLDER);
}

/** `content/lr/items.mdx` is `lessons/lr/items.html`, and `content/index.md` is the home page. */
export function lessonAddress(path: string): string {
  const parts = path.replace(LESSON_EXTENSION, '').split('/');
  const name = parts
    .slice(contentAt(parts.slice(0, -1)) + 1)
    .map(safeName)
    .join('/');
  return name === 'index' ? HOME : `lessons/${name}.html`;
}

export function fenceAddress(lessonPath: string, name: string): string {
  return `reports/lessons/${lessonAddress(lessonPath).replace(/^lessons\/|\.html$/g, '')}/${safeName(name)}`;
}
