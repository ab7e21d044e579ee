import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { DEFAULTS, patchContainer } from '../../scripts/development/container-patch.js';
import { REPOSITORY } from '../support/project.js';

const inAstro = (file) => join(REPOSITORY, 'node_modules/astro/dist', file);
const source = readFileSync(inAstro('container/index.js'), 'utf8');

test('three lines of the container are changed, and no others', () => {
  const patched = patchContainer(source).split('\n');
  expect(source.split('\n').filter((line, index) => line !== patched[index])).toHaveLength(3);
});

test.each(['createKey()', 'config/validate.js', 'config/schemas/index.js'])(
  'an Astro without "%s" stops the compile step',
  (part) => expect(() => patchContainer(source.replace(part, 'other'))).toThrow(/no longer has/),
);

test("the defaults that stand in are Astro's own", async () => {
  const { ASTRO_CONFIG_DEFAULTS } = await import(pathToFileURL(inAstro('core/config/schemas/index.js')).href);
  expect(ASTRO_CONFIG_DEFAULTS).toMatchObject(DEFAULTS);
});

test('the defaults that are left out only name folders', () => {
  const read = [...source.matchAll(/ASTRO_CONFIG_DEFAULTS\.([\w.]+)/g)].map(([, path]) => path);
  const leftOut = read.filter((path) => path.split('.').reduce((value, key) => value?.[key], DEFAULTS) === undefined);
  expect(leftOut.sort()).toEqual(['build.client', 'build.server', 'cacheDir', 'outDir', 'publicDir', 'srcDir']);
});

test('the validated configuration is read only by a container that was made from a manifest', () => {
  expect(source.match(/astroConfig\??\.[\w.]+/g)).toEqual(['astroConfig?.build.client']);
  expect(source).toMatch(/if \(this\.#withManifest\) \{\s+return this\.#containerResolve\(specifier, astroConfig\)/);
});
