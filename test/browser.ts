import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { onTestFinished } from 'vitest';

/** Chromium calls home unless told not to. With no name that resolves, it cannot. */
const OFFLINE = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND',
];

function findChromium() {
  const found = ['chromium', 'chromium-browser', 'google-chrome']
    .flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)))
    .find((path) => existsSync(path));
  if (found) return found;
  throw new Error('This test needs Chromium on the PATH.');
}

/**
 * Opens a file in Chromium until the test ends. `tab` is Playwright's page, and `options` are those of its `newPage`.
 * `problems` gathers script errors, breaches of the page's policy, dialogs, and requests for anything else.
 */
export async function openPage(file, options = {}) {
  const browser = await chromium.launch({ executablePath: findChromium(), args: OFFLINE });
  onTestFinished(() => browser.close());
  const tab = await browser.newPage({ viewport: { width: 1280, height: 900 }, offline: true, ...options });
  const url = pathToFileURL(file).href;
  const problems = [];
  tab.on('pageerror', (error) => problems.push(error.message));
  tab.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  tab.on('dialog', (dialog) => {
    problems.push(`a dialog: ${dialog.message()}`);
    return dialog.dismiss();
  });
  await tab.route('**/*', (route) => {
    if (route.request().url() === url) return route.continue();
    problems.push(`a request for ${route.request().url()}`);
    return route.abort();
  });
  await tab.goto(url);
  return { tab, problems };
}
