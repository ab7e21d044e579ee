import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { packagePath } from '../../shared/generated.js';
import { isCloudflare } from '../../shared/hosts.js';
import type { Settings } from '../settings.js';
import { PAGES_ROUTES, WORKER_FILE, workersFiles } from './cloudflare.js';
import { HEADERS_FILE, headersFile, lastingPaths } from './headers.js';
import { mergeHeaders } from './merge-headers.js';

const edgeFunction = (host: string): Buffer => readFileSync(packagePath('generated/edge', `${host}.js`));

/** The files that tell a host how to serve the site. */
export function hostFiles(
  settings: Settings,
  planned: string[],
  publicFiles: Map<string, Buffer>,
  note: (message: string) => void,
): Map<string, string | Buffer> {
  const { base, deployTo } = settings;
  const headers = mergeHeaders(
    headersFile(base, lastingPaths(deployTo, planned, [...publicFiles.keys()]), settings.bulk),
    publicFiles.get(HEADERS_FILE)?.toString() ?? '',
    deployTo,
    (problem) => note(`Warning: public/${HEADERS_FILE}: ${problem}`),
  );
  const files = new Map<string, string | Buffer>([
    [HEADERS_FILE, headers],
    ...(deployTo === 'cloudflare-workers' ? workersFiles(settings.edgeFunction, publicFiles) : []),
  ]);
  if (settings.edgeFunction && isCloudflare(deployTo)) files.set(WORKER_FILE, edgeFunction('cloudflare'));
  if (settings.edgeFunction && deployTo === 'cloudflare') files.set('_routes.json', PAGES_ROUTES);
  return files;
}

/** Netlify looks for a framework's edge functions in the project, not in the site. */
export function writeProjectFiles(root: string, settings: Settings): void {
  const file = join(root, '.netlify/v1/edge-functions/epi-catalogue-fhir.js');
  if (!settings.edgeFunction || settings.deployTo !== 'netlify') return rmSync(file, { force: true });
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, edgeFunction('netlify'));
}
