import { type BulkForm, FHIR_PATH } from '../../api/model.js';
import { RUNTIME_PATH } from '../../search/model.js';
import { distinct } from '../../shared/collections.js';
import type { Host } from '../../shared/hosts.js';
import { WORKER_PATH } from '../../shared/offline.js';

export const HEADERS_FILE = '_headers';

/** Pagefind and the scanner are WebAssembly. */
export const PAGE_POLICY =
  "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; object-src 'none'; base-uri 'none'; form-action 'self'";
/** Firefox holds an SVG figure to its own policy, and would otherwise draw it without its colours. */
const FIGURE_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";
const FHIR_JSON = 'Content-Type: application/fhir+json; charset=utf-8';

/** Every file in these is named by a hash of its content. */
export const HASHED_FOLDERS = [
  'assets/',
  'media/',
  '_astro/',
  'lookup/parts/',
  `${RUNTIME_PATH}parts/`,
  `${FHIR_PATH}index/parts/`,
];

/** Cloudflare reads 100 rules, and the publisher needs some. */
const MOST_NAMED = 60;

/**
 * What a browser may keep for good. Workers and Netlify give a 404 the headers of its path, so a rule for a folder
 * would have a file that was missing for a moment stay missing for a year. There, rules name the files that exist.
 */
export function lastingPaths(host: Host | undefined, planned: string[], publicFiles: string[]): string[] {
  const folders = HASHED_FOLDERS.filter((folder) => !publicFiles.some((file) => file.startsWith(folder)));
  if (host !== 'cloudflare-workers' && host !== 'netlify') return folders.map((folder) => `${folder}*`);
  const assets = planned.filter((path) => path.startsWith('assets/') && !publicFiles.includes(path));
  // No page shows before its style sheet has come.
  return distinct([...assets.filter((path) => path.endsWith('.css')), ...assets]).slice(0, MOST_NAMED);
}

/**
 * Our own rules. None for all paths sets caching: Cloudflare and Netlify have the browser ask again by default.
 */
export function headersFile(base: string, lasting: string[], bulk: BulkForm = 'ndjson'): string {
  const rules = new Map<string, string[]>([
    [
      '*',
      [
        `Content-Security-Policy: ${PAGE_POLICY}`,
        'X-Content-Type-Options: nosniff',
        'Referrer-Policy: no-referrer',
        'Permissions-Policy: camera=(self), microphone=(), geolocation=()',
      ],
    ],
    [WORKER_PATH, ['Cache-Control: no-cache']],
    ['catalogue.json', ['Access-Control-Allow-Origin: *']],
    [`${FHIR_PATH}*`, ['Access-Control-Allow-Origin: *', 'Access-Control-Expose-Headers: ETag']],
    ...['metadata', 'Bundle/*', 'List/*', 'versions/*'].map((path): [string, string[]] => [
      FHIR_PATH + path,
      [FHIR_JSON],
    ]),
    ...(bulk === 'none' ? [] : ['Bundle', 'List']).map((type): [string, string[]] => [
      `${FHIR_PATH}bulk/${type}/*`,
      [`Content-Type: application/${bulk === 'gzip' ? 'gzip' : 'fhir+ndjson'}`],
    ]),
    ['media/*', [`Content-Security-Policy: ${FIGURE_POLICY}`]],
  ]);
  for (const path of lasting)
    rules.set(path, [...(rules.get(path) ?? []), 'Cache-Control: public, max-age=31536000, immutable']);
  return [...rules].map(([path, lines]) => `${base}${path}\n${lines.map((line) => `  ${line}\n`).join('')}`).join('\n');
}
