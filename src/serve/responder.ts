import { accessSync, constants, existsSync, readFileSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import type { RequestListener } from 'node:http';
import { join, posix } from 'node:path';
import sirv from 'sirv';
import { FHIR_PATH } from '../api/model.js';
import type { HandlerOptions } from '../api/server/handler.js';
import { WRANGLER_FILE } from '../project/hosting/cloudflare.js';
import { parseHeaders } from '../project/hosting/header-rules.js';
import { HEADERS_FILE } from '../project/hosting/headers.js';
import { codeOf } from '../shared/errors.js';
import { isInside } from '../shared/files.js';
import { type Host, isCloudflare } from '../shared/hosts.js';
import { NOT_FOUND_PATH } from '../site/paths.js';
import { baseOfBuiltSite, MARKER, realPath } from '../store/output.js';
import { locate, mannersOf } from './host-manners.js';
import { mountApi } from './mount-api.js';

/** Hosts act on these and do not serve them. */
const FOR_THE_HOST = /^\/(_headers|_routes\.json|_worker\.js|\.(?!well-known\/).*)$/;

/** A path as the files spell it, or nothing if no file could have it. */
function decoded(path: string): string | undefined {
  try {
    return posix.normalize(decodeURIComponent(path));
  } catch {
    return undefined;
  }
}

const encoded = (path: string): string => encodeURI(path).replace(/[?#]/g, encodeURIComponent);

/** What asking for a file that is not there can give. The last is for a NUL in its name. */
const ABSENT = ['ENOENT', 'ENOTDIR', 'EISDIR', 'ENAMETOOLONG', 'ERR_INVALID_ARG_VALUE'];

/** A file that cannot be read must not pass for one that was never published. */
function unlessAbsent(error: unknown): undefined {
  if (!ABSENT.includes(codeOf(error) ?? '')) throw error;
}

function responderFor(out: string, options: HandlerOptions): RequestListener {
  const base = baseOfBuiltSite(out);
  const { host, siteFolder = '' } = JSON.parse(readFileSync(join(out, MARKER), 'utf8')) as {
    host?: Host;
    siteFolder?: string;
  };
  const site = join(out, siteFolder);
  const manners = mannersOf(host);
  const hasRules = !manners.ignoresHeadersFile && existsSync(join(out, HEADERS_FILE));
  const headersOf = parseHeaders(hasRules ? readFileSync(join(out, HEADERS_FILE), 'utf8') : '', isCloudflare(host));
  const api = mountApi(base, (file) => readFile(join(site, FHIR_PATH, file)).catch(unlessAbsent), options);
  // `dev` looks at the disk for each request, where the default would first list every file.
  const files = sirv(site, { dev: true, etag: true, extensions: [] });

  function isServable(file: string): boolean {
    if (FOR_THE_HOST.test(file) || (host === 'cloudflare-workers' && file === `/${WRANGLER_FILE}`)) return false;
    try {
      if (!statSync(join(site, file)).isFile() || !isInside(realPath(site), realPath(join(site, file)))) return false;
      // sirv does not catch a failure to open it.
      accessSync(join(site, file), constants.R_OK);
      return true;
    } catch (error) {
      return unlessAbsent(error) ?? false;
    }
  }

  return (request, response) => {
    const url = request.url ?? '/';
    const [path = ''] = url.split('?');
    const notFound = (): void =>
      void response
        .writeHead(404, { ...manners.notFoundHeaders, 'content-type': 'text/html; charset=utf-8' })
        .end(readFileSync(join(site, NOT_FOUND_PATH)));
    if (base !== '/' && (path === '/' || `${path}/` === base))
      return void response.writeHead(302, { location: base }).end();
    if (api(request, response)) return;
    for (const [name, value] of [...Object.entries(manners.headers), ...headersOf(path)])
      response.setHeader(name, value);
    const inSite = path.startsWith(base) && decoded(path.slice(base.length - 1));
    if (!inSite) return notFound();
    if (request.method !== 'GET' && request.method !== 'HEAD')
      return void response.writeHead(405, { allow: 'GET, HEAD' }).end();
    const { file, movedTo } = locate(inSite, manners, isServable);
    if (movedTo && manners.redirect)
      return void response
        .writeHead(manners.redirect, { location: base + encoded(movedTo.slice(1)) + url.slice(path.length) })
        .end();
    if (!file) return notFound();
    // sirv would have the client unpack it, which no host does.
    if (file.endsWith('.gz')) response.setHeader('content-encoding', 'identity');
    request.url = encoded(file);
    files(request, response, notFound);
  };
}

/** Answers as the host that the site was built for would, with the FHIR handler. A rebuild replaces the folder, and all that is known of it. */
export function siteResponder(out: string, options: HandlerOptions): RequestListener {
  let current: { build: string; respond: RequestListener } | undefined;
  return (request, response) => {
    const { ino, ctimeMs } = statSync(out);
    const build = `${ino} ${ctimeMs}`;
    if (current?.build !== build) current = { build, respond: responderFor(out, options) };
    current.respond(request, response);
  };
}
