import { mkdirSync } from 'node:fs';
import { createServer } from 'node:http';
import { resolve } from 'node:path';
import { getRequestListener } from '@hono/node-server';
import { AUTHORING_HEADER } from '../../epi/origin.js';
import { discover } from '../../project/content/discover.js';
import { listen, type RunningServer } from '../serve.js';
import { authorHandler, type AuthorOptions } from './handler.js';
import { Library } from './library.js';

/** Starts the authoring server on a project's content folder. */
export async function startAuthor(options: AuthorOptions & { host: string; port: number }): Promise<RunningServer> {
  const { root, settings, host, port, allowedHosts = [], note } = options;
  const content = resolve(root, settings.content);
  mkdirSync(content, { recursive: true });
  const library = new Library(content, resolve(root, settings.cache), note);
  try {
    await library.read();
    // Requests pass over the store's files, so a missing one is named now.
    discover(content);
    const handle = authorHandler(library, { ...options, allowedHosts: [host, ...allowedHosts] });
    const respond = getRequestListener(handle, { overrideGlobalObjects: false });
    const server = await listen(
      createServer((request, response) => void respond(request, response.setHeader(AUTHORING_HEADER, 'true'))),
      host,
      port,
      '/fhir',
    );
    return { url: server.url, stop: () => server.stop().finally(() => library.close()) };
  } catch (error) {
    await library.close();
    throw error;
  }
}
