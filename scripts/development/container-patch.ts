// All that the compile step changes in Astro: three lines of its container. A project's own Astro is never patched.

/** What a container uses of Astro's default configuration. */
export const DEFAULTS = { base: '/', trailingSlash: 'ignore', compressHTML: true, build: { format: 'directory' } };

const PATCHES = [
  // A container makes a key for server islands, which we have none of. Node aborts if its thread ends meanwhile.
  ['key: createKey()', 'key: undefined'],
  // It also validates the default configuration, which needs all of Markdown, and then does not use the result.
  ['import { validateConfig } from "../core/config/validate.js";', 'const validateConfig = () => undefined;'],
  [
    'import { ASTRO_CONFIG_DEFAULTS } from "../core/config/schemas/index.js";',
    `const ASTRO_CONFIG_DEFAULTS = ${JSON.stringify(DEFAULTS)};`,
  ],
] as const;

export function patchContainer(source: string): string {
  return PATCHES.reduce((patched, [before, after]) => {
    if (patched.split(before).length !== 2)
      throw new Error(`Astro's container no longer has "${before}" once. Update container-patch.ts.`);
    return patched.replace(before, after);
  }, source);
}
