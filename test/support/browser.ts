import { chromium } from 'playwright-core';
import { afterAll, afterEach, expect, inject } from 'vitest';

let browser;
let contexts = [];
let faults = [];

afterEach(async () => {
  await Promise.all(contexts.map((context) => context.close()));
  const found = faults;
  [contexts, faults] = [[], []];
  expect(found).toEqual([]);
});
afterAll(() => browser?.close());

/** Opens a page. A script error, a policy violation or a request to another site fails the test. */
export async function open(url, options = {}) {
  const context = await (browser ??= await chromium.launch(inject('browser'))).newContext({
    viewport: { width: 1280, height: 800 },
    ...options,
  });
  contexts.push(context);
  const page = await context.newPage();
  page.setDefaultTimeout(30_000);
  page.requests = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => /Content Security Policy/i.test(message.text()) && faults.push(message.text()));
  page.on('request', (request) => {
    page.requests.push(request.url());
    if (/^https?:/.test(request.url()) && new URL(request.url()).origin !== new URL(url).origin)
      faults.push(`Requested ${request.url()}`);
  });
  await page.goto(url);
  return page;
}
