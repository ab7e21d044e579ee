// A build's documents go into a JSON answer as the bytes they are: decoding them costs more than all the rest.
import { parseOwnJson } from '../../fhir/json.js';
import { rememberJson, stringifyJson } from '../../fhir/numbers.js';
import type { Bundle, FhirResource } from '../../fhir/types.js';

const HEAD_BYTES = 8192;
const ANSWER_TYPES = ['searchset', 'history', 'batch-response', 'transaction-response'];

const storedBytes = new WeakMap<object, Uint8Array>();

export const textOf = (file: string | Uint8Array): string =>
  typeof file === 'string' ? file : new TextDecoder().decode(file);

/**
 * A Bundle whose entries are parsed on first use, and which must not be changed. It takes definition order, in which
 * a list that ends the file can only be `entry`, and nothing before it has a key of that name.
 */
export function unparsedBundle(bytes: Uint8Array): Bundle | undefined {
  const head = textOf(bytes.subarray(0, HEAD_BYTES));
  const at = head.startsWith('{"resourceType":"Bundle",') ? head.indexOf(',"entry":[') : -1;
  if (at < 0 || !textOf(bytes.subarray(-3)).trimEnd().endsWith(']}')) return undefined;
  let entry: Bundle['entry'];
  const bundle = Object.defineProperty(parseOwnJson(`${head.slice(0, at)}}`) as Bundle, 'entry', {
    enumerable: true,
    get: () => (entry ??= (parseOwnJson(textOf(bytes)) as Bundle).entry),
  });
  storedBytes.set(bundle, bytes);
  return bundle;
}

/** About how many bytes the resource takes as JSON. */
export function jsonSize(resource: FhirResource): number {
  const bytes = storedBytes.get(resource);
  if (bytes) return bytes.length;
  const text = stringifyJson(resource);
  rememberJson(resource, text);
  return text.length;
}

function partsOf(resource: FhirResource): Uint8Array[] {
  const bytes = storedBytes.get(resource);
  if (bytes) return [bytes];
  const encode = (text: string): Uint8Array => new TextEncoder().encode(text);
  if (resource.resourceType !== 'Bundle' || !ANSWER_TYPES.includes(resource.type) || !resource.entry)
    return [encode(stringifyJson(resource))];
  // Random, so that no text in the answer can be taken for it.
  const gap = crypto.randomUUID();
  const inner = resource.entry.flatMap((entry) => entry.resource ?? []);
  const entry = resource.entry.map((own) => ({ ...own, resource: own.resource && gap }));
  return stringifyJson({ ...resource, entry })
    .split(`"${gap}"`)
    .flatMap((text, index) => [encode(text), ...(inner[index] ? partsOf(inner[index]) : [])]);
}

export function jsonBytes(resource: FhirResource): Uint8Array<ArrayBuffer> {
  const parts = partsOf(resource);
  const whole = new Uint8Array(parts.reduce((size, { length }) => size + length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}
