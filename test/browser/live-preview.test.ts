import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { chromium, openPage } from '../support/browser.ts';
import { command, projectWith, userEnv, writeFiles } from '../support/command.ts';

test.skipIf(!chromium)('the live preview shows each edit, and survives broken ones', async () => {
  const lesson = (text) => `${text}\n\n<Sets grammar="g" />\n`;
  const folder = projectWith({ 'grammars/g.grammar': 'S -> ->', 'content/a.mdx': lesson('First words') });
  const server = spawn(process.execPath, [command, 'dev', '--port', '43917'], { cwd: folder, env: userEnv });
  onTestFinished(() => server.kill());
  const [base] = /http:\S+\//.exec(String(await once(server.stdout, 'data')));
  const { page } = await openPage(base);
  let connected = page.waitForEvent('console', (message) => message.text().includes('connected'));
  await page.goto('lessons/a.html');
  await page.getByText('g.grammar:1:').waitFor();

  const edit = async (change, shown) => {
    await connected;
    connected = page.waitForEvent('console', (message) => message.text().includes('connected'));
    change();
    await page.getByText(shown).first().waitFor();
  };
  const write = (files) => () => writeFiles(folder, files);
  await edit(write({ 'grammars/g.grammar': 'S -> apple' }), 'apple');
  await edit(write({ 'grammars/g.grammar': 'S -> pear' }), 'pear');
  await edit(write({ 'content/a.mdx': lesson('<b>') }), '<b> is never closed');
  await edit(write({ 'content/a.mdx': lesson('<Claim grammar="g" ambiguous />') }), 'it is false that');
  await edit(write({ 'content/a.mdx': lesson('Second words, $$x^2$$') }), 'Second words');
  expect(await page.locator('.katex msup').count()).toBe(1);
  await edit(write({ 'content/b.md': '# A new lesson\n\n<kbd>Ctrl</kbd>' }), 'A new lesson');
  await connected;
  expect(await (await page.request.get('lessons/b.html')).text()).toContain('<kbd>Ctrl</kbd>');
  expect(await (await page.request.get('reports/grammars/g/sets.html')).text()).toContain('pear');
  expect(await (await page.request.get('/')).text()).toContain('A new lesson');
  rmSync(join(folder, 'content/b.md'));
  await expect.poll(async () => (await page.request.get('lessons/b.html')).status()).toBe(404);
});
