import { readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import axe from 'axe-core';
import { lookup } from 'mrmime';
import { chromium as playwright } from 'playwright-core';
import { afterAll, expect, inject } from 'vitest';

/** The address of the shared browser, unless Chromium is not installed. */
export const chromium = inject('chromium');

let connected: ReturnType<typeof playwright.connect> | undefined;
afterAll(async () => (await connected)?.close());

/** A page, with lists that gather its requests and its problems: console errors, and requests that fail or leave `base`. */
export async function openPage(base, options = {}) {
  connected ??= playwright.connect(chromium);
  const page = await (await connected).newPage({ baseURL: base, ...options });
  const problems = [];
  const requests = [];
  page.on('request', (request) => requests.push(request.url()));
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  page.on('pageerror', (error) => problems.push(error.message));
  // Leaving a page aborts whatever it was still loading.
  page.on(
    'requestfailed',
    (request) => request.failure().errorText !== 'net::ERR_ABORTED' && problems.push(`failed: ${request.url()}`),
  );
  page.on(
    'request',
    (request) =>
      !request.url().startsWith(base) &&
      !/^(?:blob|data):/.test(request.url()) &&
      problems.push(`outside: ${request.url()}`),
  );
  return { page, problems, requests };
}

/** Brings each diagram into view as a reader would, and gives how each one ended. */
export function drawDiagrams(page) {
  return page.evaluate(async () => {
    const states = [];
    for (const figure of document.querySelectorAll('[data-pb-diagram]')) {
      for (let folded = figure.closest('details'); folded; folded = folded.parentElement.closest('details'))
        folded.open = true;
      while (!figure.dataset.pbState) {
        figure.scrollIntoView();
        await new Promise((resolve) => setTimeout(resolve, 10));
      }
      states.push(figure.dataset.pbState);
    }
    return states;
  });
}

/** Serves a folder under a sub-path on this machine, with no index pages and no guessing of extensions. */
export async function serve(folder, subPath) {
  const server = createServer(async ({ url }, response) => {
    const content =
      url.startsWith(subPath) && (await readFile(join(folder, url.slice(subPath.length))).catch(() => undefined));
    response.writeHead(content ? 200 : 404, { 'content-type': lookup(url) ?? 'text/plain' }).end(content || '');
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    base: `http://127.0.0.1:${server.address().port}${subPath}`,
    close: () => server.close().closeAllConnections(),
  };
}

/** The compressed size of the scripts and styles among a page's requests to the disk. */
export function scriptAndStyleBytes(requests) {
  const files = requests.filter((url) => /\.(?:js|css)$/.test(url));
  expect(files.length).toBeGreaterThan(1);
  return files.reduce((total, url) => total + gzipSync(readFileSync(new URL(url))).length, 0);
}

export async function accessibilityViolations(page, options = {}) {
  await page.evaluate(axe.source);
  return page.evaluate(async (more) => {
    const { violations } = await window.axe.run({ resultTypes: ['violations'], ...more });
    return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 120)}`);
  }, options);
}
