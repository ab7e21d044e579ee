import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

/** The page's accessibility faults. Describing what passes, and sending that back, would cost more than the checks. */
export async function violationsOn(page, options = {}) {
  await page.evaluate(`${AXE};0`);
  return page.evaluate(async (options) => {
    const { violations } = await window.axe.run({
      preload: false,
      resultTypes: ['violations'],
      selectors: false,
      ...options,
    });
    return violations.flatMap(({ id, nodes }) => nodes.slice(0, 3).map(({ html }) => `${id}: ${html.slice(0, 200)}`));
  }, options);
}
