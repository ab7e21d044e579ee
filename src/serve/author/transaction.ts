import { STATUS_CODES } from 'node:http';
import { outcome, quoted, Refusal } from '../../api/server/outcome.js';
import type { Bundle, BundleEntry, OperationOutcome } from '../../fhir/types.js';
import { asArray, isRecord, sortBy } from '../../shared/collections.js';
import { type Call, callAt, type Result, type Services } from './call.js';
import { type Body, Rejection } from './gate.js';
import { addressOf, type Sent } from './holdings.js';
import type { Library, Work } from './library.js';
import { relink, resolver } from './links.js';
import { isOwnOperation, operate } from './operations.js';
import { parsePatch, PATCH_TYPE } from './patch.js';
import { type Target, targetOf, write } from './writes.js';

const MAX_ENTRIES = 1000;
/** FHIR's order, whatever the order of the entries. */
const ORDER = ['DELETE', 'POST', 'PUT', 'PATCH', 'GET', 'HEAD'];

const isWrite = ({ method, steps }: Call): boolean =>
  ORDER.slice(0, 4).includes(method) && !steps.some((step) => step.startsWith('$') || step === '_search');

export async function perform(call: Call, work: Work, services: Services): Promise<Result> {
  if (isWrite(call)) return write(call, await targetOf(call, work.holdings, services), work, services);
  return isOwnOperation(call) ? operate(call, work, services) : services.read(work.holdings, call);
}

const outcomeOfRefusal = (refusal: Refusal): OperationOutcome =>
  refusal instanceof Rejection ? refusal.outcome : outcome('error', refusal.code, [refusal.message]);

function callOf(entry: unknown, { problems }: Body, base: string): Call {
  const { request, resource } = isRecord(entry) ? entry : ({} as Record<string, unknown>);
  const text = (name: string): string | undefined =>
    isRecord(request) && typeof request[name] === 'string' ? request[name] : undefined;
  const [method = '', url] = [text('method'), text('url')];
  if (!ORDER.includes(method) || !url)
    throw new Refusal(400, 'required', 'It needs a request with a method and a url.');
  const call = {
    ...callAt(method, url.startsWith(base) ? url.slice(base.length) : url),
    ifMatch: text('ifMatch'),
    ifNoneMatch: text('ifNoneMatch'),
    ifNoneExist: text('ifNoneExist'),
  };
  if (method !== 'PATCH' || (isRecord(resource) && resource.resourceType === 'Parameters'))
    return { ...call, body: isRecord(resource) ? { sent: resource as Sent, problems } : undefined };
  if (!isRecord(resource) || resource.contentType !== PATCH_TYPE)
    throw new Refusal(415, 'not-supported', `A patch must be Parameters, or a Binary of the type ${PATCH_TYPE}.`);
  return { ...call, patch: parsePatch(Buffer.from(String(resource.data), 'base64')) };
}

async function inEntry<T>(index: number, task: () => Promise<T> | T): Promise<T> {
  try {
    return await task();
  } catch (error) {
    const message = `Entry ${index + 1} failed, so nothing was written.`;
    if (error instanceof Rejection) error.outcome.issue.push(...outcome('error', 'processing', [message]).issue);
    else if (error instanceof Refusal) error.message = `${message} ${error.message}`;
    throw error;
  }
}

async function transact(entries: unknown[], body: Body, work: Work, services: Services): Promise<Result[]> {
  const steps: { index: number; call: Call; target?: Target }[] = [];
  const [links, taken] = [new Map<string, string>(), new Set<string>()];
  const claim = (name: string): void => {
    if (taken.has(name)) throw new Refusal(400, 'duplicate', `Another entry also writes ${quoted(name)}.`);
    taken.add(name);
  };
  const results: Result[] = [];
  const calls = await Promise.all(
    entries.map((entry, index) => inEntry(index, () => ({ index, entry, call: callOf(entry, body, services.base) }))),
  );
  for (const { index, entry, call } of sortBy(calls, (own) =>
    String(isWrite(own.call) ? ORDER.indexOf(own.call.method) : 9),
  ))
    await inEntry(index, async () => {
      const target = isWrite(call) ? await targetOf(call, work.holdings, services) : undefined;
      // At once, so that no later condition finds what was deleted.
      if (target && call.method === 'DELETE') results[index] = await write(call, target, work, services);
      else steps.push({ index, call, target });
      if (!target?.id) return;
      const address = `${target.type}/${target.id}`;
      if (!target.exists) claim(address);
      for (const other of target.others ?? []) claim(`${target.type}/${other}`);
      if (!target.exists && call.ifNoneExist) claim(`${target.type}?${call.ifNoneExist}`);
      if (call.method === 'PUT' && call.steps.length === 1) claim(`${target.type}?${call.query}`);
      if (!isRecord(entry) || typeof entry.fullUrl !== 'string') return;
      if (links.has(entry.fullUrl)) throw new Refusal(400, 'duplicate', 'Another entry has the same fullUrl.');
      links.set(entry.fullUrl, address);
      const relative = /^https?:.*\/([A-Z]\w+\/[^/]+)$/.exec(entry.fullUrl)?.[1];
      if (relative) links.set(relative, address);
    });
  const resolve = resolver(links, work, services);
  for (const { index, call, target } of steps)
    results[index] = await inEntry(index, async () => {
      await relink(call.body?.sent ?? call.patch, resolve);
      return target ? write(call, target, work, services) : perform(call, work, services);
    });
  return results;
}

export const locationOf = ({ held }: Result): string | undefined =>
  held?.text && `${addressOf(held)}/_history/${held.version}`;

function entryOf(result: Result, preferred: string | undefined, base: string): BundleEntry {
  const { status, held, resource } = result;
  return {
    fullUrl: held?.text && base + addressOf(held),
    resource: !held || !preferred || preferred === 'representation' ? resource : undefined,
    response: {
      status: `${status} ${STATUS_CODES[status]}`,
      location: locationOf(result),
      etag: held ? `W/"${held.version}"` : result.etag,
      lastModified: held?.lastUpdated ?? result.lastModified,
      outcome: !resource || preferred === 'operationoutcome' ? result.outcome : undefined,
    },
  };
}

/** A transaction is one commit. Each entry of a batch is its own, and fails alone. */
export async function processBundle(
  body: Body,
  library: Library,
  services: Services,
  preferred: string | undefined,
): Promise<Bundle> {
  const { resourceType, type, entry } = body.sent;
  if (resourceType !== 'Bundle' || (type !== 'batch' && type !== 'transaction'))
    throw new Refusal(
      400,
      'invalid',
      `Send a batch or transaction Bundle here, and a document to ${services.base}Bundle.`,
    );
  const entries = asArray(entry);
  if (entries.length > MAX_ENTRIES)
    throw new Refusal(400, 'too-costly', `A ${type} may have at most ${MAX_ENTRIES} entries.`);
  const results = type === 'batch' ? [] : await library.write((work) => transact(entries, body, work, services));
  for (const item of type === 'batch' ? entries : [])
    results.push(
      await library
        .write((work) => perform(callOf(item, body, services.base), work, services))
        .catch((error: unknown) => {
          if (!(error instanceof Refusal)) throw error;
          return { status: error.status, outcome: outcomeOfRefusal(error) };
        }),
    );
  const answers = results.map((result) => entryOf(result, preferred, services.base));
  return { resourceType, type: `${type}-response`, entry: answers.length ? answers : undefined };
}
