import { STATUS_CODES } from 'node:http';
import { outcome, quoted, Refusal } from '../../api/server/outcome.js';
import type { Bundle, BundleEntry, OperationOutcome } from '../../fhir/types.js';
import { asArray, isRecord, sortBy } from '../../shared/collections.js';
import { type Call, callAt, type Result, type Services } from './call.js';
import { type Body, Rejection } from './gate.js';
import { addressOf, type Holdings, type Sent } from './holdings.js';
import type { Library, Work } from './library.js';
import { ConditionalLinks, EntryLinks, mayHaveConditions } from './links.js';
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

interface Step {
  index: number;
  call: Call;
  fullUrl: string;
  target?: Target;
}

/** In the order in which they are carried out. */
async function stepsOf(entries: unknown[], body: Body, base: string): Promise<Step[]> {
  const steps = await Promise.all(
    entries.map((entry, index) =>
      inEntry(index, () => ({
        index,
        call: callOf(entry, body, base),
        fullUrl: isRecord(entry) && typeof entry.fullUrl === 'string' ? entry.fullUrl : '',
      })),
    ),
  );
  return sortBy(steps, ({ call }) => String(isWrite(call) ? ORDER.indexOf(call.method) : 9));
}

/** What no other entry may write as well. */
function claimsOf({ method, steps, query, ifNoneExist }: Call, { type, id, others = [], exists }: Target): string[] {
  if (!id || exists) return [];
  const condition = method === 'PUT' && steps.length === 1 ? String(query) : ifNoneExist;
  return [...[id, ...others].map((own) => `${type}/${own}`), ...(condition ? [`${type}?${condition}`] : [])];
}

/** The holdings as the writes will leave them, which is where FHIR resolves conditional references. */
async function rehearse(steps: Step[], work: Work, services: Services): Promise<Holdings> {
  const trial = work.rehearsal();
  const unchecked = { ...services, gate: async () => outcome('information', 'informational', []) };
  for (const { index, call, target } of steps)
    if (target) await inEntry(index, () => write(call, target, trial, unchecked));
  return trial.holdings;
}

async function transact(entries: unknown[], body: Body, work: Work, services: Services): Promise<Result[]> {
  const all = await stepsOf(entries, body, services.base);
  const [links, taken] = [new EntryLinks(services.base), new Set<string>()];
  const results: Result[] = [];
  const each = async (steps: Step[], task: (step: Step) => Promise<void> | void): Promise<void> => {
    for (const step of steps) await inEntry(step.index, () => task(step));
  };
  const aim = async (step: Step): Promise<void> => {
    if (!isWrite(step.call)) return;
    const target = (step.target = await targetOf(step.call, work.holdings, services));
    for (const name of claimsOf(step.call, target)) {
      if (taken.has(name)) throw new Refusal(400, 'duplicate', `Another entry also writes ${quoted(name)}.`);
      taken.add(name);
    }
    if (!target.id || !step.fullUrl) return;
    const address = `${target.type}/${target.id}`;
    const found = target.exists ? work.holdings.get(address)?.at(-1) : undefined;
    links.add(step.fullUrl, { address, version: found?.version ?? work.nextVersion(address) });
  };
  const carryOut = async ({ index, call, target }: Step): Promise<void> => {
    results[index] = await (target ? write(call, target, work, services) : perform(call, work, services));
  };

  // Each stage asks all its conditions of the same holdings, so the order of the entries makes no difference.
  const deletions = all.filter(({ call }) => call.method === 'DELETE' && isWrite(call));
  const steps = all.slice(deletions.length);
  await each(deletions, aim);
  await each(deletions, carryOut);
  await each(steps, aim);

  let conditions: ConditionalLinks | undefined;
  const sentBy = ({ call }: Step): Sent | undefined => (call.method === 'PATCH' ? undefined : call.body?.sent);
  await each(steps, (step) => {
    links.resolveIn(sentBy(step) ?? {}, step.fullUrl);
    step.call.relink = async (patched, before) => {
      links.resolveIn(patched, step.fullUrl, before);
      await conditions?.resolveIn(patched);
    };
  });
  if (steps.some(({ call }) => mayHaveConditions(call)))
    conditions = new ConditionalLinks(await rehearse(steps, work, services), services);
  await each(steps, (step) => conditions?.resolveIn(sentBy(step) ?? {}));
  await each(steps, carryOut);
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
