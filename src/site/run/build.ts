import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { CacheDamaged } from '../../build/cache.js';
import { messageOf } from '../../shared/errors.js';
import { setSession } from '../session.js';
import { configureAstro, prepareAstro } from './astro.js';
import { astroConfigOf } from './project.js';
import { type BuildOptions, cacheOf, claimFolders, SiteBuild } from './site-build.js';

async function renderAndPublish(options: BuildOptions): Promise<void> {
  const build = await SiteBuild.start(options);
  const scratch = join(cacheOf(options).folder, 'scratch');
  rmSync(scratch, { recursive: true, force: true });
  const run = prepareAstro(options.root, scratch, (workspace) => ({
    name: 'epi-catalogue-build',
    hooks: { 'astro:config:setup': (setup) => configureAstro(setup, options.settings, workspace) },
  }));
  try {
    const stage = options.progress.start('Rendering', build.session.views.size);
    setSession({ ...build.session, onRendered: stage.advance });
    if (build.session.views.size || astroConfigOf(options.root)) await (await import('astro')).build(run.config);
    stage.finish();
    await build.finish(run.workspace.rendered);
  } finally {
    setSession(undefined);
    await build.settled();
    run.close();
  }
}

/** Builds the site. When it throws, the previous site is untouched. */
export async function buildSite(options: BuildOptions): Promise<void> {
  const release = await claimFolders(options);
  try {
    await renderAndPublish(options).catch((error: unknown) => {
      if (!(error instanceof CacheDamaged)) throw error;
      options.progress.note(`${messageOf(error)} Rebuilding the cache.`);
      cacheOf(options).clear();
      return renderAndPublish(options);
    });
  } finally {
    await release();
  }
}
