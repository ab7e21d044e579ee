import { beforeAll } from 'vitest';
import { Project } from './project.js';

/** Builds and serves a project before the tests around the call. */
export function servedSite(content, settings, ...flags) {
  const site = {
    project: new Project(content, settings),
    home: '',
    documents: [],
    urlOf: (file) => new URL(site.documents.find((row) => row.file === file).url, site.home).href,
  };
  beforeAll(async () => {
    site.documents = (await site.project.build(...flags)).documents;
    site.home = await site.project.serve();
  });
  return site;
}

/** The hits on a search page, once it has finished. */
export async function hitsOn(page) {
  await page
    .locator('.search-status')
    .filter({ hasText: /^(?!Searching)./ })
    .waitFor();
  return page.locator('[data-results] .entry-name').allTextContents();
}
