import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { WORKER_PATH } from '../../src/shared/offline.js';

/** What Safari 16.0 lacks, and esbuild neither rewrites nor refuses. */
const LATER: Record<string, [RegExp, string]> = {
  lookbehind: [/\(\?<[=!]/, '/(?<!a)b/'],
  'regular expression modifiers': [/\(\?(?:[ims]+-?|-)[ims]*:/, '/(?i:a)/'],
  'the v flag': [/RegExp\([^;]{0,400}?,"[dgimsy]*v[dgimsy]*"\)/, 'new RegExp("a","gv")'],
  'static methods': [
    /\b(?:(?:Object|Map)\.groupBy|Array\.fromAsync|Promise\.(?:withResolvers|try)|URL\.(?:canParse|parse)|AbortSignal\.any|Response\.json|RegExp\.escape|Iterator\.from|Intl\.DurationFormat)\(/,
    'URL.canParse(a)',
  ],
  methods: [
    /\.(?:(?:is|to)WellFormed|symmetricDifference|is(?:Subset|Superset)Of|isDisjointFrom|checkVisibility|(?:show|hide|toggle)Popover|setHTMLUnsafe|toBase64)\(/,
    'a.checkVisibility()',
  ],
  'iterator helpers': [
    /\.(?:keys|values|entries)\(\)\.(?:map|filter|find|some|every|flatMap|toArray)\(/,
    'a.keys().map(b)',
  ],
  globals: [/\brequestIdleCallback\(|new CompressionStream\b/, 'requestIdleCallback(a)'],
  'unguarded unpacking': [
    /^(?![^]*typeof DecompressionStream)[^]*new DecompressionStream/,
    'new DecompressionStream("gzip")',
  ],
  styles: [/color-mix\(|light-dark\(|@scope\b|@starting-style|:popover-open/, 'a{color:light-dark(red,blue)}'],
};

const bundles = [...readdirSync('generated/assets').map((name) => `assets/${name}`), WORKER_PATH]
  .filter((name) => /\.(js|css)$/.test(name))
  .map((name) => ({ name, code: readFileSync(`generated/${name}`, 'utf8') }));

describe('what browsers load runs in Safari 16.0', () => {
  it.each(Object.entries(LATER))('has no %s', (_, [pattern, example]) => {
    expect(example).toMatch(pattern);
    expect(bundles.length).toBeGreaterThan(5);
    const uses = bundles.flatMap(({ name, code }) => {
      const at = code.search(pattern);
      return at < 0 ? [] : [`${name}: ${code.slice(at, at + 80)}`];
    });
    expect(uses).toEqual([]);
  });
});
