import type { CapabilityStatement, FhirResource } from '../../fhir/types.js';
import { distinct } from '../../shared/collections.js';
import { handlerCapabilities } from '../capabilities.js';
import { skippingGone } from '../gone.js';
import { definitions } from './definitions.js';
import { Exchange } from './exchange.js';
import { formatOf, isOtherRelease } from './formats.js';
import { anyOrigin, type CorsPolicy, respond } from './http.js';
import { parseJsonBody } from './inputs.js';
import type { Validate } from './operations.js';
import { outcome, quoted, Refusal } from './outcome.js';
import type { Reader } from './reader.js';
import { type Answer, heldTypes, match, type Route } from './route.js';
import { readRoutes } from './routes.js';
import { type FileReader, Store } from './store.js';

export interface HandlerOptions {
  /** The FHIR base on its host. Default: `/fhir/`. */
  path?: string;
  /** Turns on `$validate`. */
  validate?: Validate;
  /** More routes. They are tried first, so one may take the place of a built-in one. */
  routes?: Route[];
  /** Reads the resource in a body. Default: JSON only. */
  parse?(body: Uint8Array): FhirResource;
  /** Default: any origin. With `false`, none. */
  cors?: CorsPolicy | false;
  /** Throws a Refusal to turn a request away, before anything is read. `address` is below the base. */
  guard?(request: Request, address: string): void | Promise<void>;
  /** Where resources come from, asked anew for each request and each entry of a batch. Default: one build's files. */
  open?(read: FileReader): Source | Promise<Source>;
  /** Adds to `metadata` what the routes do not say. */
  describe?(statement: CapabilityStatement): CapabilityStatement;
}

export interface Source {
  store: Store;
  reader?: Reader;
}

/** `read` comes with each request, because an edge runtime's way to its files does. */
export type FhirHandler = (request: Request, read: FileReader) => Promise<Response>;

const READ_ONLY =
  "This catalogue is read-only. To publish, add the file to the content folder of the catalogue's git repository and push.";

const WRITING_OPERATION = /(^|\/)\$(meta-add|meta-delete|expunge)$/;

/** Why no route takes a request. `others` have its address, but not its method. */
function unrouted(method: string, address: string, base: string, others: Route[], canWrite: boolean): Refusal {
  const methods = distinct(others.flatMap((route) => route.methods));
  const isWriting = !canWrite && WRITING_OPERATION.test(address);
  if (!methods.length && !isWriting && (method === 'GET' || canWrite || address.includes('$')))
    return new Refusal(
      404,
      'not-supported',
      `There is nothing at ${quoted(address)}. ${base}metadata lists what this server offers.`,
    );
  const allow = [...methods, ...(methods.includes('GET') ? ['HEAD'] : []), 'OPTIONS'].join(', ');
  return new Refusal(405, 'not-supported', canWrite ? `${quoted(address)} takes ${allow}.` : READ_ONLY, { allow });
}

function failure(request: Request, error: unknown): Answer {
  if (!(error instanceof Refusal))
    console.error(`${request.method} ${new URL(request.url).pathname}: ${String(error)}`);
  const { status, code, message, headers } =
    error instanceof Refusal
      ? error
      : new Refusal(500, 'exception', 'The server could not answer. Its log has the cause.');
  return { status, headers, resource: outcome('error', code, [message]) };
}

/** The FHIR API, using Web standards only. By itself it is the read side, over one build's files. */
export function createFhirHandler(options: HandlerOptions = {}): FhirHandler {
  const { path = '/fhir/', cors = anyOrigin, parse = parseJsonBody, guard, open, describe } = options;
  const routes = [...(options.routes ?? []), ...readRoutes(options.validate)];
  const canWrite = routes.some(({ methods }) => methods.includes('PUT'));
  const known = new Map<string, unknown>();

  async function dispatch(request: Request, url: URL, read: FileReader, isEntry: boolean): Promise<Answer> {
    const address = url.pathname.slice(path.length).replace(/%24/g, '$').split('/').filter(Boolean);
    await guard?.(request, address.join('/'));
    const { store, reader }: Source = (await open?.(read)) ?? { store: new Store(read, known) };
    const manifest = await store.manifest();
    const held = heldTypes(manifest);
    const base = url.origin + path;
    const method = request.method === 'HEAD' ? 'GET' : request.method;
    const here = routes.filter((route) => match(route, address, held));
    const route = here.find(({ methods }) => methods.includes(method));
    const steps = route && match(route, address, held);
    if (!steps) throw unrouted(method, address.join('/'), base, here, canWrite);
    if (method !== 'GET' && isOtherRelease(request.headers.get('content-type') ?? ''))
      throw new Refusal(415, 'not-supported', 'This server reads FHIR R5 only. Send R5, with fhirVersion=5.0 or none.');
    const isStrict = /handling\s*=\s*"?strict/i.test(request.headers.get('prefer') ?? '');
    const result = await route.answer({
      ...steps,
      request,
      routes,
      isEntry,
      parse,
      exchange: new Exchange(store, base, url.searchParams, isStrict, reader),
      dispatch: (inner) => dispatch(inner, new URL(inner.url), read, true),
      capabilities: async () => {
        const statement = handlerCapabilities(manifest, definitions, base.slice(0, -1), routes, Boolean(cors));
        return describe?.(statement) ?? statement;
      },
    });
    return 'resourceType' in result ? { status: 200, resource: result } : result;
  }

  return async (request, read) => {
    const url = new URL(request.url);
    // A search's form may name the format, so it is looked at again afterwards.
    const format = (): ReturnType<typeof formatOf> => formatOf(request, url.searchParams);
    const send = (answer: Answer): Promise<Response> => {
      const headers = { ...(cors && cors(request)), ...answer.headers };
      return respond(request, { ...answer, headers }, format() ?? 'json', url.origin + path);
    };
    if (request.method === 'OPTIONS') return send({ status: 204 });
    try {
      if (!format() && !url.pathname.startsWith(`${path}Binary/`))
        throw new Refusal(406, 'not-supported', 'Ask for application/fhir+json or application/fhir+xml, in FHIR R5.');
      return await send(await dispatch(request, url, skippingGone(read), false));
    } catch (error) {
      return send(failure(request, error));
    }
  };
}

/** Reads the files from the host that the request came to. */
export function readerOver(request: Request, fetchFile: (url: URL) => Promise<Response>): FileReader {
  return async (file) => {
    const response = await fetchFile(new URL(`/fhir/${file}`, request.url));
    if (response.ok) return new Uint8Array(await response.arrayBuffer());
    await response.body?.cancel();
    if (response.status !== 404) throw new Error(`${file} gave status ${response.status}.`);
    return undefined;
  };
}
