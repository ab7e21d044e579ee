// The routes that write, between HTTP and the calls that a transaction's entries make too.
import { isFhirMediaType } from '../../api/server/formats.js';
import { bodyOf } from '../../api/server/inputs.js';
import { quoted, Refusal } from '../../api/server/outcome.js';
import { type Answer, type Call as Routed, operation, type Route } from '../../api/server/route.js';
import { type Call, callAt, MAX_BODY_BYTES, type Result, type Services } from './call.js';
import { type Body, readBody, Rejection } from './gate.js';
import type { Library } from './library.js';
import { WRITTEN_TYPES } from './live.js';
import { parsePatch, PATCH_FORMATS, PATCH_TYPE } from './patch.js';
import { locationOf, perform, processBundle } from './transaction.js';

const preferenceOf = (request: Request): string | undefined =>
  /\breturn\s*=\s*"?(\w+)/i.exec(request.headers.get('prefer') ?? '')?.[1]?.toLowerCase();

const mediaTypeOf = (contentType: string): string => contentType.split(';')[0]?.trim().toLowerCase() ?? '';

/** A Binary may be sent as itself. Its type keeps its parameters, since text cannot be read without its charset. */
function bodyFrom(bytes: Buffer, contentType: string, isBinary: boolean): Body {
  const mediaType = mediaTypeOf(contentType);
  const isResource = !mediaType || isFhirMediaType(mediaType);
  const isWrapped = /^\s*\{\s*"resourceType"\s*:\s*"Binary"/.test(bytes.toString('latin1', 0, 80));
  if (isBinary && mediaType && !(isResource && (isWrapped || mediaType.includes('fhir')))) {
    const type = mediaType + contentType.replace(/^[^;]*/, '').replace(/\s+/g, ' ');
    return { sent: { resourceType: 'Binary', contentType: type, data: bytes.toString('base64') }, problems: [] };
  }
  if (isResource) return readBody(bytes);
  throw new Refusal(
    415,
    'not-supported',
    `The Content-Type is ${quoted(mediaType)}. Send application/fhir+json or application/fhir+xml.`,
  );
}

async function callOf({ request, exchange, type, id }: Routed): Promise<Call> {
  const header = (name: string): string | undefined => request.headers.get(name) ?? undefined;
  const call: Call = {
    ...callAt(request.method, request.url.slice(exchange.base.length)),
    ifMatch: header('if-match'),
    ifNoneMatch: header('if-none-match'),
    ifNoneExist: header('if-none-exist'),
  };
  const bytes = Buffer.from(await bodyOf(request, MAX_BODY_BYTES));
  const contentType = header('content-type') ?? '';
  if (request.method === 'PATCH') {
    if (mediaTypeOf(contentType) === PATCH_TYPE) return { ...call, patch: parsePatch(bytes) };
    if (isFhirMediaType(mediaTypeOf(contentType)) && !/^\s*\[/.test(bytes.toString('latin1', 0, 80)))
      return { ...call, body: readBody(bytes) };
    throw new Refusal(
      415,
      'not-supported',
      `Send a JSON Patch as ${PATCH_TYPE}, or a FHIRPath Patch as ${PATCH_FORMATS.slice(1).join(' or ')}.`,
    );
  }
  if (!bytes.length || request.method === 'DELETE') return call;
  const body = bodyFrom(bytes, contentType, type === 'Binary' && !call.steps.at(-1)?.startsWith('$'));
  if (type === 'Binary' && id && body.sent.resourceType === type) body.sent.id ??= id;
  return { ...call, body };
}

function answerOf(result: Result, preferred: string | undefined, base: string): Answer {
  const { status, held, resource, outcome } = result;
  if (!held) return { status, resource: resource ?? outcome };
  const location = locationOf(result);
  const headers = {
    etag: `W/"${held.version}"`,
    'last-modified': new Date(held.lastUpdated).toUTCString(),
    ...(location && { location: base + location }),
  };
  if (preferred === 'minimal') return { status, headers };
  return { status, headers, resource: preferred === 'operationoutcome' ? outcome : (resource ?? outcome) };
}

export function writeRoutes(library: Library, servicesAt: (base: string, isStrict: boolean) => Services): Route[] {
  const answer: Route['answer'] = async (routed) => {
    const { base, isStrict } = routed.exchange;
    const [call, services, preferred] = [
      await callOf(routed),
      servicesAt(base, isStrict),
      preferenceOf(routed.request),
    ];
    try {
      if (routed.type || call.steps.length)
        return answerOf(await library.write((work) => perform(call, work, services)), preferred, base);
      if (!call.body) throw new Refusal(400, 'required', 'Send a batch or transaction Bundle.');
      return await processBundle(call.body, library, services, preferred);
    } catch (error) {
      if (error instanceof Rejection) return { status: error.status, resource: error.outcome };
      throw error;
    }
  };
  const types = WRITTEN_TYPES;
  const writing = (method: string, interaction: string, paths: string[]): Route[] =>
    paths.map((path) => ({ methods: [method], path, types, interactions: [interaction], answer }));
  const onVersions = (name: string): string[] => [`:type/:id/$${name}`, `:type/:id/_history/:version/$${name}`];
  const posted = { methods: ['POST'], types, answer };
  return [
    ...writing('POST', 'create', [':type']),
    ...writing('PUT', 'update', [':type', ':type/:id']),
    ...writing('PATCH', 'patch', [':type', ':type/:id']),
    ...writing('DELETE', 'delete', [':type', ':type/:id']),
    { methods: ['POST'], path: '', interactions: ['batch', 'transaction'], answer },
    ...operation('Resource-meta-add', onVersions('meta-add'), posted),
    ...operation('Resource-meta-delete', onVersions('meta-delete'), posted),
    ...operation('', ['$expunge', ':type/$expunge', ...onVersions('expunge')], {
      ...posted,
      operation: 'urn:epi-catalogue:operation:expunge',
    }),
    ...operation('Composition-document', [':type/$document', ':type/:id/$document'], {
      types: ['Composition'],
      answer,
    }),
  ];
}
