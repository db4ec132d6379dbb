import { chromium } from 'playwright-core';
import { findProgram } from './programs.ts';

/** Even when headless, each new window loads its address bar's pop-ups, which costs more than most tests do. */
const UNWANTED = 'WebUIOmniboxPopup,WebUIOmniboxAimPopup,SpareRendererForSitePerProcess';

/** Starts the one browser that all test files connect to. */
export async function setup(project) {
  const executablePath = findProgram('chromium', 'chromium-browser', 'google-chrome');
  if (!executablePath) return;
  const launch = (...args) =>
    chromium.launchServer({ executablePath, host: '127.0.0.1', args: ['--disable-gpu', '--disable-quic', ...args] });
  // Chromium heeds only the last --disable-features, and Playwright shows its own list only by launching.
  const plain = await launch();
  const theirs = plain.process().spawnargs.find((arg) => arg.startsWith('--disable-features='));
  await plain.kill();
  const server = await launch(`${theirs},${UNWANTED}`);
  project.provide('chromium', server.wsEndpoint());
  return () => server.close();
}
