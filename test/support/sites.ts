import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { lock } from 'proper-lockfile';
import { beforeAll, inject } from 'vitest';
import { Project, SAMPLE } from './project.js';

export const SAMPLE_SETTINGS = { site: 'https://example.org', reportingLinks: { en: 'https://example.org/report' } };

/** Sites that several test files read, each as `{ content, settings, flags }`. */
const SHARED_SITES = {
  'sample at /medicines/': {
    settings: { ...SAMPLE_SETTINGS, content: SAMPLE, base: '/medicines/' },
    flags: ['--strict'],
  },
};

function served(project, build) {
  const site = {
    project,
    home: '',
    documents: [],
    urlOf: (file) => new URL(site.documents.find((row) => row.file === file).url, site.home).href,
  };
  beforeAll(async () => {
    site.documents = (await build()).documents;
    site.home = await project.serve();
  });
  return site;
}

/** Builds and serves a project of its own before the tests around the call. */
export function servedSite(content, settings, ...flags) {
  const project = new Project(content, settings);
  return served(project, () => project.build(...flags));
}

/** Serves a site that is built once in a run, by the first file to need it. Tests must not change it. */
export function sharedSite(name: keyof typeof SHARED_SITES) {
  const { content, settings, flags = [] } = SHARED_SITES[name];
  const root = join(inject('sites'), encodeURIComponent(name).replaceAll('%', '-'));
  const project = new Project({}, undefined, root);
  return served(project, async () => {
    mkdirSync(root, { recursive: true });
    const release = await lock(root, { stale: 60_000, retries: { retries: 1800, factor: 1, minTimeout: 100 } });
    try {
      if (existsSync(project.path('dist'))) return JSON.parse(project.text('report.json'));
      return await new Project(content, settings, root).build(...flags);
    } finally {
      await release();
    }
  });
}

/** The hits on a search page, once it has finished. */
export async function hitsOn(page) {
  await page
    .locator('.search-status')
    .filter({ hasText: /^(?!Searching)./ })
    .waitFor();
  return page.locator('[data-results] .entry-name').allTextContents();
}
