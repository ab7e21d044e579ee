import { FHIR_PATH, FILE_FOLDERS } from '../../api/model.js';
import { messageOf, UserError } from '../../shared/errors.js';

export const WORKER_FILE = '_worker.js';
export const WRANGLER_FILE = 'wrangler.json';
const IGNORE_FILE = '.assetsignore';

/** The base itself, which takes batches and searches, does not match the pattern for what is below it. */
const API = [`/${FHIR_PATH.slice(0, -1)}`, `/${FHIR_PATH}*`];
const API_FILES = FILE_FOLDERS.map((folder) => `/${FHIR_PATH}${folder}*`);

/** Tells Pages which paths run the function. */
export const PAGES_ROUTES = JSON.stringify({ version: 1, include: API, exclude: API_FILES });

function ownConfiguration(file: Buffer | undefined): { assets?: object } {
  try {
    const own: unknown = JSON.parse(file?.toString().trim() ?? '{}');
    if (own && typeof own === 'object' && !Array.isArray(own)) return own;
    throw new Error('it is not an object');
  } catch (error) {
    throw new UserError(
      `Cannot read public/${WRANGLER_FILE}: ${messageOf(error)}.`,
      'Write one JSON object, without comments.',
    );
  }
}

/** Wrangler's configuration is built with the site, since it depends on whether there is an edge function. */
export function workersFiles(hasFunction: boolean, publicFiles: Map<string, Buffer>): [string, string][] {
  const own = ownConfiguration(publicFiles.get(WRANGLER_FILE));
  const configuration = {
    compatibility_date: '2025-09-01',
    ...own,
    ...(hasFunction && { main: WORKER_FILE }),
    assets: {
      not_found_handling: '404-page',
      ...own.assets,
      directory: '.',
      ...(hasFunction && { binding: 'ASSETS', run_worker_first: [...API, ...API_FILES.map((path) => `!${path}`)] }),
    },
  };
  const ignored = [WORKER_FILE, WRANGLER_FILE, '.wrangler', '.epi-catalogue*'].map((name) => `/${name}\n`);
  return [
    [WRANGLER_FILE, `${JSON.stringify(configuration, undefined, 2)}\n`],
    [IGNORE_FILE, ignored.join('') + (publicFiles.get(IGNORE_FILE)?.toString() ?? '')],
  ];
}
