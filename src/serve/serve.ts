import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { HandlerOptions } from '../api/server/handler.js';
import { codeOf, messageOf, UserError } from '../shared/errors.js';
import { baseOfBuiltSite, isBuiltSite } from '../store/output.js';
import { siteResponder } from './responder.js';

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

export async function listen(server: Server, host: string, port: number, base: string): Promise<RunningServer> {
  await new Promise<void>((resolve, reject) =>
    server.once('error', (error) => reject(listenFault(error, host, port))).listen(port, host, resolve),
  );
  return {
    url: `http://${host.includes(':') ? `[${host}]` : host}:${(server.address() as AddressInfo).port}${base}`,
    stop: () => new Promise((resolve) => server.close(() => resolve()).closeAllConnections()),
  };
}

/** Serves a built site as a static host would, under the base that it was built for. */
export async function serveSite(
  out: string,
  { host, port, ...api }: { host: string; port: number } & HandlerOptions,
): Promise<RunningServer> {
  if (!isBuiltSite(out))
    throw new UserError(`There is no built site in ${out}.`, 'Run "epi-catalogue build" first, or pass --out.');
  const base = baseOfBuiltSite(out);
  const respond = siteResponder(out, api);
  const server = createServer((request, response) => {
    try {
      respond(request, response);
    } catch (error) {
      // A file cannot be read, or the folder is missing for an instant while a build swaps it.
      console.error(`${request.method} ${request.url?.split('?')[0]}: 503, ${messageOf(error)}`);
      if (!response.headersSent) response.writeHead(503, { 'retry-after': '1' });
      response.end();
    }
  });
  return listen(server, host, port, base);
}
