import type { Operation } from 'fast-json-patch';
import type { FhirResource, OperationOutcome } from '../../fhir/types.js';
import type { Body, Gate } from './gate.js';
import type { Held, Holdings } from './holdings.js';

export const MAX_BODY_BYTES = 64 * 1024 * 1024;

/** One interaction, from an HTTP request or from an entry of a batch or transaction. */
export interface Call {
  method: string;
  steps: string[];
  query: URLSearchParams;
  ifMatch?: string;
  ifNoneMatch?: string;
  ifNoneExist?: string;
  body?: Body;
  /** A JSON Patch. A FHIRPath Patch is a resource, and so comes as `body`. */
  patch?: Operation[];
  /** A transaction resolves a patch's links once it is applied, as only then are their types known. */
  relink?(patched: object, before: object): Promise<void>;
}

export interface Result {
  status: number;
  /** The version that was written, or found in its place. */
  held?: Held;
  resource?: FhirResource;
  outcome?: OperationOutcome;
  /** Of a read. */
  etag?: string;
  lastModified?: string;
}

export interface Services {
  /** The server's address, with a closing slash. */
  base: string;
  gate: Gate;
  /** The shared read handler's answer, over these holdings. */
  read(holdings: Holdings, call: Call): Promise<Result>;
  /** The ids of the resources that stand alone and match. A parameter that is not understood is refused. */
  find(holdings: Holdings, type: string, query: URLSearchParams): Promise<string[]>;
}

export function callAt(method: string, address: string): Call {
  const [path = '', ...query] = address.split('?');
  const steps = path.replace(/%24/g, '$').split('/').filter(Boolean);
  return { method, steps, query: new URLSearchParams(query.join('?')) };
}
