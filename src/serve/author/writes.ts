// Create, update, patch and delete. Finding the target comes first, as a transaction needs every id before it writes.
import { randomUUID } from 'node:crypto';
import { outcome, quoted, Refusal } from '../../api/server/outcome.js';
import { partsOf } from '../../epi/envelope.js';
import { stringifyJson } from '../../fhir/numbers.js';
import { type Change, FHIR_ID, versionFile } from '../../project/content/ledger.js';
import { isRecord } from '../../shared/collections.js';
import type { Call, Result, Services } from './call.js';
import { applyFhirPathPatch } from './fhirpath-patch.js';
import type { Body } from './gate.js';
import { type Held, type Holdings, resourceOf, sentOf } from './holdings.js';
import { checkWhole, keepingLabels } from './labels.js';
import type { Work } from './library.js';
import { storeOver, WRITTEN_TYPES } from './live.js';
import { applyPatch } from './patch.js';

export interface Target {
  type: string;
  /** None when a conditional delete matches nothing. */
  id?: string;
  /** The further matches of a conditional delete. */
  others?: string[];
  /** A conditional create has found it. */
  exists?: boolean;
}

export function checkAddress(type: string, id?: string): void {
  if (!WRITTEN_TYPES.includes(type))
    throw new Refusal(404, 'not-supported', `${quoted(type)} is not a type that this server stores. See metadata.`);
  if (id !== undefined && (!FHIR_ID.test(id) || /^\.\.?$/.test(id)))
    throw new Refusal(400, 'value', `${quoted(id)} is not an id. Use up to 64 letters, digits, "-" and ".".`);
}

/** The latest version, deleted or not, of a resource that the server may change. */
export function ownLatest(holdings: Holdings, type: string, id: string): Held | undefined {
  const latest = holdings.get(`${type}/${id}`)?.at(-1);
  if (latest?.placedIn)
    throw new Refusal(
      409,
      'conflict',
      `${type}/${id} is the file ${latest.placedIn}, which this server never changes. Edit the file, or POST a new version.`,
    );
  const [kind, holder] = storeOver(holdings).holderOf(type, id);
  if (kind !== type)
    throw new Refusal(409, 'conflict', `${type}/${id} is part of Bundle/${holder}. Update that Bundle.`);
  return latest;
}

export const absent = (type: string, id: string, latest: Held | undefined): Refusal =>
  latest?.action === 'delete'
    ? new Refusal(410, 'deleted', `${type}/${id} was deleted.`)
    : new Refusal(404, 'not-found', `There is no ${type}/${id}.`);

export async function onlyMatch(
  { find }: Services,
  holdings: Holdings,
  type: string,
  query: URLSearchParams,
): Promise<string | undefined> {
  const ids = await find(holdings, type, query);
  if (ids.length > 1)
    throw new Refusal(412, 'multiple-matches', `${ids.length} resources match ${quoted(`${type}?${query}`)}.`);
  return ids[0];
}

export async function targetOf(call: Call, holdings: Holdings, services: Services): Promise<Target> {
  const { method, steps, query, body, ifNoneExist } = call;
  const [type = '', id] = steps;
  checkAddress(type, id);
  if (steps.length > (method === 'POST' ? 1 : 2))
    throw new Refusal(405, 'not-supported', `${method} does not work at ${quoted(steps.join('/'))}.`);
  if ((method === 'POST' || method === 'PUT') && body?.sent.resourceType !== type)
    throw new Refusal(400, 'invalid', `The body must be a ${type}.`);
  if (method === 'POST') {
    const condition = ifNoneExist !== undefined && new URLSearchParams(ifNoneExist.replace(/^[^=]*\?/, ''));
    const found = condition && (await onlyMatch(services, holdings, type, condition));
    return found ? { type, id: found, exists: true } : { type, id: randomUUID() };
  }
  // A version in If-Match can be about one resource only.
  if (method === 'DELETE' && !id && call.ifMatch === undefined) {
    const [first, ...others] = await services.find(holdings, type, query);
    return { type, id: first, others };
  }
  const found = id ?? (await onlyMatch(services, holdings, type, query));
  if (method === 'PATCH' && !found) throw new Refusal(404, 'not-found', `No ${type} matches.`);
  if (method !== 'PUT') return { type, id: found };
  const own = body?.sent.id;
  if (found && own !== found && (id ?? own !== undefined))
    throw new Refusal(400, 'invalid', `The resource's id must be ${quoted(found)}.`);
  if (found ?? own === undefined) return { type, id: found ?? randomUUID() };
  checkAddress(type, String(own));
  if (holdings.get(`${type}/${String(own)}`)?.at(-1)?.text)
    throw new Refusal(409, 'conflict', `${type}/${String(own)} exists, but does not match the condition.`);
  return { type, id: String(own) };
}

export function checkPreconditions({ ifMatch, ifNoneMatch }: Call, latest: Held | undefined): void {
  const fits = (tags: string): boolean =>
    Boolean(latest?.text) &&
    tags.split(',').some((tag) => ['*', String(latest?.version)].includes(tag.trim().replace(/^W\/|"/g, '')));
  if ((ifMatch !== undefined && !fits(ifMatch)) || (ifNoneMatch !== undefined && fits(ifNoneMatch)))
    throw new Refusal(
      412,
      'conflict',
      latest?.text ? `The resource is at version ${latest.version}. Read it again.` : 'There is no such resource.',
    );
}

/** Never earlier than the version before, even if the clock is put back: the catalogue orders by it. */
function nextChange(work: Work, action: Change['action'], type: string, id: string, latest: Held | undefined): Change {
  const time = Math.max(Date.now(), Date.parse(latest?.lastUpdated ?? '') + 1 || 0);
  return { action, type, id, version: work.nextVersion(`${type}/${id}`), lastUpdated: new Date(time).toISOString() };
}

/** Checks a resource, and stages it as the version that `change` describes. */
export async function stageVersion(work: Work, change: Change, body: Body, { gate }: Services): Promise<Result> {
  const { action, type, id, version, lastUpdated } = change;
  const { resourceType, id: sentId, meta, ...members } = body.sent;
  const stamped = { ...(isRecord(meta) && meta), versionId: String(version), lastUpdated };
  const sent = { resourceType, id, meta: stamped, ...members };
  const text = `${stringifyJson(sent, '  ')}\n`;
  const findings = await gate({ ...body, sent }, text);
  const file = versionFile(type, id, version, action === 'relabel' ? work.commit : undefined);
  const held = work.stage({ ...change, file, content: partsOf(sent).length > 0 || undefined, text });
  return { status: action === 'create' ? 201 : 200, held, resource: resourceOf(held), outcome: findings };
}

const said = (message: string): Result => ({
  status: 200,
  outcome: outcome('information', 'informational', [message]),
});

function remove(call: Call, { type, id, others = [] }: Target, work: Work): Result {
  if (!id) checkPreconditions(call, undefined);
  const deleted = (id ? [id, ...others] : []).flatMap((own) => {
    const latest = ownLatest(work.holdings, type, own);
    checkPreconditions(call, latest);
    return latest?.text ? [work.stage(nextChange(work, 'delete', type, own, latest))] : [];
  });
  if (!deleted.length) return said('There was nothing to delete.');
  if (deleted.length === 1) return { ...said(`${type}/${id} was deleted.`), held: deleted[0] };
  return said(`${deleted.length} resources were deleted: ${deleted.map((held) => `${type}/${held.id}`).join(', ')}.`);
}

function patched({ patch, body }: Call, latest: Held): Body {
  const fhirPath = body?.sent.resourceType === 'Parameters' ? body.sent : undefined;
  const resource = resourceOf(latest);
  const sent = patch ? applyPatch(resource, patch) : fhirPath && applyFhirPathPatch(resource, fhirPath);
  if (!sent) throw new Refusal(400, 'invalid', 'The body must be a JSON Patch, or the Parameters of a FHIRPath Patch.');
  if (sent.resourceType !== latest.type || sent.id !== latest.id)
    throw new Refusal(422, 'processing', 'A patch cannot change the type or the id.');
  return { sent, problems: body?.problems ?? [] };
}

export async function write(call: Call, target: Target, work: Work, services: Services): Promise<Result> {
  const { type, id, exists } = target;
  const found = exists ? work.holdings.get(`${type}/${id}`)?.at(-1) : undefined;
  if (found) return { ...said('It exists already, so nothing was written.'), held: found, resource: resourceOf(found) };
  if (call.method === 'DELETE' || !id) return remove(call, target, work);
  const latest = ownLatest(work.holdings, type, id);
  checkPreconditions(call, latest);
  let { body } = call;
  if (call.method === 'PATCH') {
    if (!latest?.text) throw absent(type, id, latest);
    body = patched(call, latest);
    await call.relink?.(body.sent, resourceOf(latest));
  }
  if (!body) throw new Refusal(400, 'required', 'The request has no body.');
  checkWhole(body.sent);
  if (!latest?.text) return stageVersion(work, nextChange(work, 'create', type, id, latest), body, services);
  const { sent, kept } = keepingLabels(body.sent, sentOf(latest));
  const result = await stageVersion(work, nextChange(work, 'update', type, id, latest), { ...body, sent }, services);
  const notes = kept.map((label) => `The label ${quoted(label)} was kept. To remove it, use $meta-delete.`);
  if (notes.length) result.outcome?.issue.push(...outcome('warning', 'informational', notes).issue);
  return result;
}
