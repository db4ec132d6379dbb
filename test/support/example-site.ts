import { existsSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { inject, vi } from 'vitest';
import { openPage } from './browser.ts';
import { projectRoot } from './root.ts';

const outcome = inject('exampleSiteOutcome');
await vi.waitUntil(() => existsSync(outcome), { timeout: 600_000 });
const failure = readFileSync(outcome, 'utf8');
if (failure) throw new Error(failure);

export const exampleSite = `${projectRoot}dist/`;
export const onDisk = pathToFileURL(exampleSite).href;

export async function openExample(path, options = {}) {
  const opened = await openPage(onDisk, options);
  await opened.page.goto(path);
  return opened;
}
