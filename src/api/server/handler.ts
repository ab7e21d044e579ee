import type { FhirResource, OperationOutcome } from '../../fhir/types.js';
import { handlerCapabilities } from '../capabilities.js';
import { isStoredType, SEARCHED_TYPES } from '../model.js';
import { definitions } from './definitions.js';
import { Exchange } from './exchange.js';
import { history } from './history.js';
import { bodyOf, formatOf, preflight, respond } from './http.js';
import { outcome, quoted, Refusal } from './outcome.js';
import { search } from './search.js';
import { type FileReader, Store } from './store.js';
import { subsetter } from './subset.js';

export interface HandlerOptions {
  /** The FHIR base on its host. Default: `/fhir/`. */
  path?: string;
  /** Turns on `$validate`. */
  validate?(body: Uint8Array, profile: string | undefined): Promise<OperationOutcome>;
}

/** `read` comes with each request, because an edge runtime's way to its files does. */
export type FhirHandler = (request: Request, read: FileReader) => Promise<Response>;

const MAX_SEARCH_BYTES = 64 * 1024;
const MAX_VALIDATE_BYTES = 16 * 1024 * 1024;
const READ_ONLY =
  "This catalogue is read-only. To publish, add the file to the content folder of the catalogue's git repository and push.";

async function get(exchange: Exchange, steps: string[], canValidate: boolean): Promise<FhirResource> {
  const { store, reader, base, query } = exchange;
  const [type = '', id, third, versionId] = steps;
  const manifest = await store.manifest();
  if (!type)
    throw new Refusal(
      400,
      'not-supported',
      `Search one type at a time, as in ${base}Bundle. ${base}metadata lists them.`,
    );
  if (type === 'metadata' && !id) return handlerCapabilities(manifest, definitions, base.slice(0, -1), canValidate);
  if (type === '_history' && !id) return history(exchange);
  if (SEARCHED_TYPES.includes(type) && !id) return search(exchange, type);
  if (isStoredType(type) && id === '_history' && !third) return history(exchange, type);
  const isKnown = SEARCHED_TYPES.includes(type) || manifest.shards.some(({ types }) => types.includes(type));
  if (isKnown && id && /^[A-Za-z0-9.-]{1,64}$/.test(id) && steps.length <= 4) {
    if (!third) return subsetter(query)(await reader.read(type, id));
    if (third === '_history')
      return versionId ? subsetter(query)(await reader.vread(type, id, versionId)) : history(exchange, type, id);
  }
  throw new Refusal(
    404,
    'not-supported',
    `There is nothing at ${quoted(steps.join('/'))}. ${base}metadata lists what this server offers.`,
  );
}

/** The read side of the FHIR API over one build's files, using Web standards only. */
export function createFhirHandler({ path = '/fhir/', validate }: HandlerOptions = {}): FhirHandler {
  const known = new Map<string, unknown>();

  async function answer(request: Request, url: URL, read: FileReader): Promise<FhirResource> {
    const steps = url.pathname.slice(path.length).replace(/%24/g, '$').split('/').filter(Boolean);
    const query = url.searchParams;
    if (request.method === 'POST' && steps.at(-1) === '$validate' && steps.length <= 2) {
      if (!validate)
        throw new Refusal(
          501,
          'not-supported',
          'This host does not validate. Run "epi-catalogue validate" or "epi-catalogue serve".',
        );
      return validate(
        new Uint8Array(await (await bodyOf(request, MAX_VALIDATE_BYTES)).arrayBuffer()),
        query.get('profile') ?? undefined,
      );
    }
    if (steps.at(-1) === '_search' && steps.length === 2 && ['POST', 'GET'].includes(request.method)) {
      for (const [name, value] of new URLSearchParams(await (await bodyOf(request, MAX_SEARCH_BYTES)).text()))
        query.append(name, value);
      steps.pop();
    } else if (request.method !== 'GET' && request.method !== 'HEAD')
      throw new Refusal(405, 'not-supported', READ_ONLY);
    const isStrict = /handling\s*=\s*"?strict/i.test(request.headers.get('prefer') ?? '');
    return get(new Exchange(new Store(read, known), url.origin + path, query, isStrict), steps, Boolean(validate));
  }

  return async (request, read) => {
    if (request.method === 'OPTIONS') return preflight(request);
    const url = new URL(request.url);
    const format = (): ReturnType<typeof formatOf> => formatOf(request, url.searchParams);
    try {
      if (!format() && !url.pathname.startsWith(`${path}Binary/`))
        throw new Refusal(406, 'not-supported', 'Ask for application/fhir+json or application/fhir+xml.');
      return await respond(request, await answer(request, url, read), format() ?? 'json');
    } catch (error) {
      if (!(error instanceof Refusal)) console.error(`${request.method} ${url.pathname}: ${String(error)}`);
      const { status, code, message } =
        error instanceof Refusal
          ? error
          : new Refusal(500, 'exception', 'The server could not answer. Its log has the cause.');
      return respond(request, outcome('error', code, [message]), format() ?? 'json', status);
    }
  };
}

/** Reads the files from the host that the request came to. */
export function readerOver(request: Request, fetchFile: (url: URL) => Promise<Response>): FileReader {
  return async (file) => {
    const response = await fetchFile(new URL(`/fhir/${file}`, request.url));
    if (response.ok) return response.text();
    await response.body?.cancel();
    if (response.status !== 404) throw new Error(`${file} gave status ${response.status}.`);
    return undefined;
  };
}
