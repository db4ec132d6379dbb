import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, extname, join, posix, resolve } from 'node:path';
import { didYouMean } from '../../grammar/lookup.ts';
import { safeName } from '../address.ts';
import { digestOf } from '../digest.ts';
import type { FoundFile } from '../discover.ts';
import { isFile, isWithinBoundary } from '../file-checks.ts';
import { posixRelative } from '../paths.ts';
import { resolveOnDisk } from '../spelling.ts';

/** By file on disk, its address in the site. */
export interface FileAddresses {
  readonly lessons: ReadonlyMap<string, string>;
  readonly reports: ReadonlyMap<string, string>;
}

export type LinkTarget =
  | { readonly kind: 'outside' }
  | { readonly kind: 'lesson'; readonly address: string; readonly anchor: string }
  | { readonly kind: 'report'; readonly address: string }
  | { readonly kind: 'attachment'; readonly name: string; readonly source: string; readonly anchor: string }
  | { readonly kind: 'broken'; readonly message: string; readonly hint: string };

/** Authors link to source files, as on a code host. A path that begins with `/` starts at the project's root. */
export function targetOf(url: string, from: FoundFile, { lessons, reports }: FileAddresses): LinkTarget {
  if (/^(?:[a-z][a-z\d+.-]*:|\/\/)/i.test(url)) return { kind: 'outside' };
  const [, written, fragment = ''] = /^([^?#]*)[^#]*(?:#(.*))?$/s.exec(url) as RegExpExecArray;
  const [path, anchor] = [decoded(written), decoded(fragment)];
  const file = resolveOnDisk(path.startsWith('/') ? join(from.boundary, path) : resolve(dirname(from.absolute), path));
  const candidates = ['', '.md', '.mdx', '/index.md', '/index.mdx'].map((end) =>
    resolveOnDisk(file.replace(/\.html$/, '') + end),
  );
  const address = (path ? candidates : [from.absolute]).map((one) => lessons.get(one)).find(Boolean);
  if (address) return { kind: 'lesson', address, anchor };
  const report = reports.get(file);
  if (report) return { kind: 'report', address: report };

  const broken = (message: string, hint: string): LinkTarget => ({ kind: 'broken', message, hint });
  if (!isFile(file)) {
    const beside = existsSync(dirname(file)) && !isFile(dirname(file)) ? readdirSync(dirname(file)) : [];
    return broken(
      `there is no file “${path}”`,
      `${didYouMean(basename(file), beside)}Give its path from this lesson's folder.`,
    );
  }
  if (!isWithinBoundary(from.boundary, file)) return broken(`“${path}” is outside the project`, 'Copy the file in.');
  // A copy of its source would publish a draft, or the answers in it.
  if (/\.mdx?$/i.test(file))
    return broken(`“${path}” is not a lesson of this site`, 'Build it too, or take out the link.');
  const digest = digestOf(posixRelative(from.boundary, file)).slice(0, 8);
  // Windows cannot open a name that ends in a dot.
  const extension = extname(file)
    .toLowerCase()
    .replace(/[^.a-z\d]/g, '')
    .replace(/\.$/, '');
  const stem = safeName(basename(file, extname(file))).split('~')[0];
  return { kind: 'attachment', name: `${stem}~${digest}${extension}`, source: file, anchor };
}

export function hrefFrom(page: string, address: string, anchor = ''): string {
  const fragment = anchor && `#${encodeURIComponent(anchor)}`;
  return page === address && anchor ? fragment : posix.relative(`/${posix.dirname(page)}`, `/${address}`) + fragment;
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
