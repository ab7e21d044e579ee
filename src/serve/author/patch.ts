import { randomUUID } from 'node:crypto';
import jsonPatch, { type Operation } from 'fast-json-patch';
import { Refusal } from '../../api/server/outcome.js';
import { parseJson } from '../../fhir/json.js';
import { numberText, rememberNumber } from '../../fhir/numbers.js';
import { isRecord } from '../../shared/collections.js';
import { messageOf } from '../../shared/errors.js';
import { MAX_BODY_BYTES } from './call.js';
import type { Sent } from './holdings.js';

export const PATCH_TYPE = 'application/json-patch+json';
export const PATCH_FORMATS = [PATCH_TYPE, 'application/fhir+json', 'application/fhir+xml'];
const MAX_OPERATIONS = 1000;
const OPERATIONS = ['add', 'remove', 'replace', 'move', 'copy', 'test'];

export function parsePatch(bytes: Buffer): Operation[] {
  let patch: unknown;
  try {
    patch = parseJson(bytes.toString());
  } catch (error) {
    throw new Refusal(400, 'structure', `The patch is not JSON: ${messageOf(error)}`);
  }
  if (!Array.isArray(patch) || !patch.every((item) => isRecord(item) && OPERATIONS.includes(String(item.op))))
    throw new Refusal(400, 'structure', `A JSON Patch is an array of objects whose "op" is ${OPERATIONS.join(', ')}.`);
  checkLength(patch);
  return patch as Operation[];
}

export function checkLength(operations: unknown[]): void {
  if (operations.length > MAX_OPERATIONS)
    throw new Refusal(400, 'too-costly', `A patch may have at most ${MAX_OPERATIONS} operations.`);
}

export const failedAt = (index: number, cause: string): Refusal =>
  new Refusal(422, 'processing', `Operation ${index + 1} failed: ${cause.split('\n')[0]}.`);

type Holder = Record<string, unknown>;

/** 2.50 and 2.5 differ in FHIR. While a patch runs each number is a marked string, which keeps its digits wherever it goes. */
const NUMBER_MARK = randomUUID();

function copyWith(source: object, fill: (copy: Holder, key: string, value: unknown) => unknown): Holder {
  const copy = (Array.isArray(source) ? [] : {}) as Holder;
  for (const [key, value] of Object.entries(source)) copy[key] = fill(copy, key, value);
  return copy;
}

const marked = (source: object): Holder =>
  copyWith(source, (_copy, key, value) => {
    if (typeof value === 'number') return NUMBER_MARK + numberText(source as Holder, key);
    return value && typeof value === 'object' ? marked(value) : value;
  });

const unmarked = (source: object): Holder =>
  copyWith(source, (copy, key, value) => {
    if (value && typeof value === 'object') return unmarked(value);
    if (typeof value !== 'string' || !value.startsWith(NUMBER_MARK)) return value;
    const written = value.slice(NUMBER_MARK.length);
    rememberNumber(copy, key, written);
    return Number(written);
  });

export function applyPatch(resource: object, patch: Operation[]): Sent {
  let document: unknown = marked(resource);
  let copied = 0;
  for (const [index, operation] of patch.entries()) {
    try {
      if (operation.op === 'test') {
        // RFC 6902 compares numbers by value.
        jsonPatch.validator(operation, index);
        const found = unmarked({ value: jsonPatch.getValueByPointer(document, operation.path) as unknown });
        jsonPatch.applyOperation(found, { ...operation, path: '/value' });
      } else document = jsonPatch.applyOperation(document, marked(operation) as unknown as Operation, true).newDocument;
      // Each copy can double the resource.
      if (operation.op === 'copy')
        copied += JSON.stringify(jsonPatch.getValueByPointer(document, operation.from))?.length ?? 0;
    } catch (error) {
      throw failedAt(index, error instanceof TypeError ? 'Its path leads to nothing' : messageOf(error));
    }
    if (copied > MAX_BODY_BYTES) throw new Refusal(413, 'too-long', 'The patch copies more than a body may hold.');
  }
  if (!isRecord(document)) throw new Refusal(422, 'processing', 'The patch leaves no resource.');
  return unmarked(document) as Sent;
}
