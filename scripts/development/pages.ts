import { readFileSync } from 'node:fs';
import { dirname, relative } from 'node:path';
import { transform } from '@astrojs/compiler';
import { build, type Plugin } from 'esbuild';
import { customisationPlugin } from '../../src/pipeline/astro/customisation.js';
import { patchContainer } from './container-patch.js';

/** Astro's own compiler, with the options that `astro build` gives it. */
const components: Plugin = {
  name: 'astro-components',
  setup(bundler) {
    bundler.onLoad({ filter: /\.astro$/ }, async ({ path }) => {
      const { code, css, scripts, diagnostics } = await transform(readFileSync(path, 'utf8'), {
        filename: relative('.', path).replaceAll('\\', '/'),
        internalURL: 'astro/compiler-runtime',
        compact: true,
        resultScopedSlot: true,
        renderScript: true,
        // Without this the compiler adds metadata that only Astro's old bundler read.
        resolvePath: async (specifier) => specifier,
      });
      const errors = diagnostics.filter(({ severity }) => severity === 1).map(({ text }) => ({ text }));
      if (css.length || scripts.length)
        errors.push({ text: `${path}: styles belong in src/site/styles/, and scripts in src/browser/.` });
      return { contents: code, loader: 'ts', resolveDir: dirname(path), errors };
    });
  },
};

const noCustomisation: Plugin = {
  name: 'no-customisation',
  setup(bundler) {
    const { resolveId, load } = customisationPlugin('.');
    bundler.onResolve({ filter: /^virtual:/ }, ({ path }) => ({ path: resolveId(path), namespace: 'virtual' }));
    bundler.onLoad({ filter: /./, namespace: 'virtual' }, ({ path }) => ({ contents: load(path) }));
  },
};

const containerPatch: Plugin = {
  name: 'container-patch',
  setup(bundler) {
    bundler.onLoad({ filter: /astro.dist.container.index\.js$/ }, ({ path }) => ({
      contents: patchContainer(readFileSync(path, 'utf8')),
    }));
  },
};

/** Compiles the pages together with Astro's runtime, so that it does not matter which Astro a project installs. */
export async function bundlePages(): Promise<void> {
  await build({
    entryPoints: ['src/site/routes/compiled.ts'],
    outfile: 'generated/pages.js',
    plugins: [components, noCustomisation, containerPatch],
    // Astro's logger is CommonJS, and requires parts of Node.
    banner: { js: "import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);" },
    bundle: true,
    platform: 'node',
    mainFields: ['module', 'main'],
    format: 'esm',
    target: 'node20.19',
  });
}
