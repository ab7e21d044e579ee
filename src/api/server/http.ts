import type { Binary } from '../../fhir/types.js';
import { type Format, written } from './formats.js';
import type { Answer } from './route.js';

/** The `access-control-` headers of an answer, or of a preflight. */
export type CorsPolicy = (request: Request) => Record<string, string>;

export const anyOrigin: CorsPolicy = ({ method, headers }) => ({
  'access-control-allow-origin': '*',
  'access-control-expose-headers': 'ETag, Last-Modified',
  ...(method === 'OPTIONS' && {
    'access-control-allow-methods': 'GET, HEAD, POST, OPTIONS',
    'access-control-allow-headers': headers.get('access-control-request-headers') ?? '*',
    'access-control-max-age': '86400',
  }),
});

const COMMON_HEADERS = {
  'cache-control': 'no-cache',
  // A browser would run a script in the narrative of an XML answer, or in a Binary.
  'content-security-policy': "default-src 'none'; sandbox",
  'x-content-type-options': 'nosniff',
  vary: 'Accept, Prefer',
};
const PAGE_POLICY = "default-src 'none'; style-src 'unsafe-inline'; sandbox allow-same-origin";

async function digestOf(body: Uint8Array<ArrayBuffer>): Promise<string> {
  const bytes = new Uint8Array(await crypto.subtle.digest('SHA-1', body));
  return Array.from(bytes.slice(0, 12), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** A Binary is sent as itself, unless the client asks for FHIR. */
function rawContent(
  request: Request,
  { contentType, data = '' }: Binary,
): { body: Uint8Array<ArrayBuffer>; type: string } | undefined {
  if (new URL(request.url).searchParams.has('_format') || /fhir/.test(request.headers.get('accept') ?? ''))
    return undefined;
  const type = /^[\w.+-]+\/[\w.+-]+( ?;[ -~]*)?$/.test(contentType ?? '') ? contentType : 'application/octet-stream';
  return { type, body: Uint8Array.from(atob(data.replace(/[^\w+/]|_/g, '')), (character) => character.charCodeAt(0)) };
}

export async function respond(request: Request, answer: Answer, format: Format, base: string): Promise<Response> {
  const { resource, status } = answer;
  const headers = new Headers({ ...COMMON_HEADERS, ...answer.headers });
  if (!resource) return new Response(null, { status, headers });
  const isRead = status === 200 && ['GET', 'HEAD'].includes(request.method);
  let content = resource.resourceType === 'Binary' ? rawContent(request, resource) : undefined;
  if (!content) {
    content = written(resource, format, new URL(request.url), base);
    if (format.startsWith('html')) headers.set('content-security-policy', PAGE_POLICY);
  }
  headers.set('content-type', content.type);
  if (isRead) {
    const tag = `"${resource.meta?.versionId ?? (await digestOf(content.body))}"`;
    headers.set('etag', `W/${tag}`);
    if (resource.meta?.lastUpdated) headers.set('last-modified', new Date(resource.meta.lastUpdated).toUTCString());
    const known = request.headers.get('if-none-match');
    if (known === '*' || known?.includes(tag)) return new Response(null, { status: 304, headers });
  }
  return new Response(request.method === 'HEAD' ? null : content.body, { status, headers });
}
