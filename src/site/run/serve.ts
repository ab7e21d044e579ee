import { readFileSync, statSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import sirv from 'sirv';
import { baseOfBuiltSite, isBuiltSite } from '../../build/output.js';
import { codeOf, messageOf, UserError } from '../../shared/errors.js';
import { NOT_FOUND_PATH } from '../paths.js';
import { readFile } from 'node:fs/promises';
import { FHIR_PATH } from '../../api/model.js';
import type { HandlerOptions } from '../../api/server/handler.js';
import { type ApiMount, mountApi } from './mount-api.js';

export interface RunningServer {
  url: string;
  stop(): Promise<void>;
}

function listenFault(error: unknown, host: string, port: number): UserError {
  if (codeOf(error) === 'EADDRINUSE')
    return new UserError(
      `Port ${port} is already in use.`,
      'Stop the other program, or choose another port with --port.',
    );
  return new UserError(
    `Cannot listen on ${host}:${port} (${codeOf(error) ?? messageOf(error)}).`,
    'Choose another --host or --port.',
  );
}

/** Serves a built site as a static host would, under the base that it was built for. */
export async function serveSite(
  out: string,
  { host, port, validate }: { host: string; port: number } & Pick<HandlerOptions, 'validate'>,
): Promise<RunningServer> {
  if (!isBuiltSite(out))
    throw new UserError(`There is no built site in ${out}.`, 'Run "epi-catalogue build" first, or pass --out.');
  const base = baseOfBuiltSite(out);
  // `dev` looks at the disk on every request, so a rebuild shows at once.
  const files = sirv(out, { dev: true, etag: true, extensions: ['html'] });

  const read = (file: string): Promise<string | undefined> =>
    readFile(join(out, FHIR_PATH, file), 'utf8').catch(() => undefined);
  let mounted: { build: string; api: ApiMount } | undefined;

  /** A rebuild replaces the folder, and the indexes in memory must go with it. */
  function api(): ApiMount {
    const { ino, ctimeMs } = statSync(out);
    const build = `${ino} ${ctimeMs}`;
    if (mounted?.build !== build) mounted = { build, api: mountApi(base, read, validate) };
    return mounted.api;
  }

  function respond(request: IncomingMessage, response: ServerResponse): void {
    const url = request.url ?? '/';
    const notFound = (): void => {
      const page = readFileSync(join(out, NOT_FOUND_PATH));
      response.writeHead(404, { 'content-type': 'text/html; charset=utf-8' }).end(page);
    };
    if (base !== '/' && (url === '/' || `${url}/` === base))
      return void response.writeHead(302, { location: base }).end();
    if (!url.startsWith(base)) return notFound();
    if (api()(request, response)) return;
    if (request.method !== 'GET' && request.method !== 'HEAD')
      return void response.writeHead(405, { allow: 'GET, HEAD' }).end();
    request.url = url.slice(base.length - 1);
    files(request, response, notFound);
  }

  const server = createServer((request, response) => {
    try {
      respond(request, response);
    } catch {
      response.writeHead(400).end();
    }
  });
  await new Promise<void>((resolve, reject) =>
    server.once('error', (error) => reject(listenFault(error, host, port))).listen(port, host, resolve),
  );
  return {
    url: `http://${host.includes(':') ? `[${host}]` : host}:${(server.address() as AddressInfo).port}${base}`,
    stop: () => new Promise((resolve) => server.close(() => resolve()).closeAllConnections()),
  };
}
