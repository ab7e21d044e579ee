import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { astroConfigOf } from '../../project/astro-project.js';
import { filesUnder } from '../../shared/files.js';
import { fileOf } from '../../site/paths.js';
import { setSession } from '../../site/session.js';
import { removeFolder } from '../../store/next-site.js';
import type { StoredFiles } from '../../store/site-files.js';
import { type BuildOptions, cacheOf } from '../options.js';
import { compiledRenderer, type Renderer, type Rendering } from '../render.js';
import { configureAstro, prepareAstro } from './configure.js';

/** Has `build` run Astro on the views, and takes all that it wrote to `folder`, the project's own pages included. */
export async function renderInProject(
  { views, context, next, workers, onRendered }: Rendering,
  folder: string,
  build: () => Promise<void>,
): Promise<StoredFiles> {
  setSession({
    context,
    views: new Map(views.map((view) => [view.path, view])),
    readBlob: (name) => workers.cache.getJson(name),
    onRendered: () => onRendered(1),
  });
  await build().finally(() => setSession(undefined));
  const rendered = new Set(filesUnder(folder));
  const missing = views.find(({ path }) => !rendered.has(fileOf(path)));
  if (missing) throw new Error(`Astro did not render ${fileOf(missing.path)}.`);
  const stored = await next.adopt(folder, [...rendered]);
  await removeFolder(folder, workers);
  return stored;
}

/** How the command line renders. It starts Astro only for a project with an Astro configuration. */
export function astroRenderer(options: BuildOptions): Renderer {
  const { root, settings, progress } = options;
  if (!astroConfigOf(root)) {
    if (existsSync(join(root, 'src/pages')))
      progress.note(
        'Warning: src/pages is left out, because there is no astro.config.mjs. docs/guides/customising.md shows one.',
      );
    return compiledRenderer;
  }
  return async (rendering) => {
    const run = prepareAstro(root, cacheOf(options).scratch, (workspace) => ({
      name: 'epi-catalogue-build',
      hooks: { 'astro:config:setup': (setup) => configureAstro(setup, settings, workspace) },
    }));
    return renderInProject(rendering, run.workspace.rendered, async () =>
      run.start((await import('astro')).build),
    ).finally(run.close);
  };
}
