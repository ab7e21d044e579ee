// The operations that write. The shared handler has those that only read.
import { quoted, Refusal } from '../../api/server/outcome.js';
import { readEpiFile } from '../../epi/file.js';
import { conform } from '../../fhir/conform.js';
import { localTarget } from '../../fhir/local-reference.js';
import type { Coding, Meta, Parameters, ParametersParameter } from '../../fhir/types.js';
import { distinctBy } from '../../shared/collections.js';
import { assembleDocument } from './assemble.js';
import type { Call, Result, Services } from './call.js';
import { type Held, resourceOf, type Sent, sentOf } from './holdings.js';
import type { Work } from './library.js';
import { absent, checkAddress, checkPreconditions, ownLatest, stageVersion, targetOf, write } from './writes.js';

function parameterOf({ body }: Call, name: string): ParametersParameter | undefined {
  if (body && body.sent.resourceType !== 'Parameters')
    throw new Refusal(400, 'invalid', 'The body must be Parameters.');
  return (body && (conform(body.sent, () => undefined) as Parameters))?.parameter?.find((item) => item.name === name);
}

const isSet = (call: Call, name: string): boolean =>
  parameterOf(call, name)?.valueBoolean ?? call.query.get(name) === 'true';

function relabelled(meta: Meta, given: Meta, isAdding: boolean): Meta {
  const key = (item: Coding | string): string => (typeof item === 'string' ? item : `${item.system}|${item.code}`);
  const merged = <T extends Coding | string>(own: T[] = [], other: T[] = []): T[] | undefined => {
    const items = isAdding
      ? distinctBy([...own, ...other], key)
      : own.filter((item) => !other.map(key).includes(key(item)));
    return items.length ? items : undefined;
  };
  return {
    ...meta,
    profile: merged(meta.profile, given.profile),
    security: merged(meta.security, given.security),
    tag: merged(meta.tag, given.tag),
  };
}

/** As FHIR has it, labels change without a new version. */
async function relabel(call: Call, work: Work, services: Services): Promise<Result> {
  const [type = '', id = '', , versionId] = call.steps;
  const name = call.steps.at(-1);
  if (call.steps.length < 3) throw new Refusal(400, 'not-supported', `Name a resource, as in Bundle/[id]/${name}.`);
  const latest = ownLatest(work.holdings, type, id);
  const held = versionId
    ? work.holdings.get(`${type}/${id}`)?.find(({ version }) => `${version}` === versionId)
    : latest;
  if (!held?.text) throw absent(type, id, held);
  checkPreconditions(call, held);
  const given = parameterOf(call, 'meta')?.valueMeta;
  if (!given) throw new Refusal(400, 'required', 'The Parameters have no "meta".');
  const sent = { ...sentOf(held), meta: relabelled(resourceOf(held).meta ?? {}, given, name === '$meta-add') };
  const change = { action: 'relabel' as const, type, id, version: held.version, lastUpdated: held.lastUpdated };
  const { resource } = await stageVersion(work, change, { sent, problems: [] }, services);
  return {
    status: 200,
    resource: { resourceType: 'Parameters', parameter: [{ name: 'return', valueMeta: resource?.meta }] },
  };
}

/** A Bundle's last approved text may be on the site, and the versions after it say whether it is. */
async function stillNeeded(versions: readonly Held[]): Promise<readonly Held[]> {
  for (const [index, { type, action, text }] of [...versions.entries()].reverse()) {
    if (type !== 'Bundle' || action === 'delete' || versions.length === 1) break;
    const { documents = [] } = text ? await readEpiFile(Buffer.from(text())) : {};
    if (documents.some(({ summary }) => summary.approval !== 'withheld')) return versions.slice(index);
  }
  return [];
}

/** HAPI's operation, which the guide's servers list. It never takes the latest version of a resource that exists. */
async function expunge(call: Call, work: Work): Promise<Result> {
  const [type, id, , versionId] = call.steps.slice(0, -1);
  const [deleted, previous] = [isSet(call, 'expungeDeletedResources'), isSet(call, 'expungePreviousVersions')];
  if (isSet(call, 'expungeEverything') || !(deleted || previous))
    throw new Refusal(
      400,
      'not-supported',
      'Set expungeDeletedResources or expungePreviousVersions, and not expungeEverything.',
    );
  if (type && id && !ownLatest(work.holdings, type, id)) throw absent(type, id, undefined);
  const limit = Number(parameterOf(call, 'limit')?.valueInteger ?? call.query.get('limit') ?? Infinity);
  if (!(limit >= 1)) throw new Refusal(400, 'value', 'The limit must be a number from 1.');
  const goes = (held: Held, latest: Held | undefined): boolean =>
    held.action !== 'expunge' &&
    held.type === (type ?? held.type) &&
    held.id === (id ?? held.id) &&
    (!versionId || `${held.version}` === versionId) &&
    ((deleted && latest?.action === 'delete' && !(versionId && held === latest)) || (previous && held !== latest));
  // Oldest first, so that a limit never takes a deletion and leaves what it deleted.
  const going: Held[] = [];
  for (const versions of work.holdings.values()) {
    const own = versions.filter((held) => goes(held, versions.at(-1)));
    // One version is taken when it is named, unless it is the deletion that hides others.
    const kept = versionId
      ? own.filter(({ action }) => action === 'delete')
      : await stillNeeded(own.length ? versions : []);
    going.push(...own.filter((held) => !kept.includes(held)).slice(0, limit - going.length));
  }
  for (const held of going)
    work.stage({
      action: 'expunge',
      type: held.type,
      id: held.id,
      version: held.version,
      lastUpdated: held.lastUpdated,
    });
  return {
    status: 200,
    resource: { resourceType: 'Parameters', parameter: [{ name: 'count', valueInteger: going.length }] },
  };
}

async function document(call: Call, work: Work, services: Services): Promise<Result> {
  const named = parameterOf(call, 'id');
  const id = call.steps.length === 3 ? call.steps[1] : (named?.valueUri ?? named?.valueString ?? call.query.get('id'));
  if (!id) throw new Refusal(400, 'required', 'Name a Composition, as in Composition/[id]/$document.');
  if (parameterOf(call, 'graph') ?? call.query.has('graph'))
    throw new Refusal(400, 'not-supported', 'This server has no GraphDefinitions. Leave out "graph".');
  const { address, versionId } = localTarget(id.includes('/') ? id : `Composition/${id}`, services.base) ?? {};
  if (versionId)
    throw new Refusal(400, 'not-supported', 'A document is made from the current version. Leave out _history.');
  if (!address?.startsWith('Composition/'))
    throw new Refusal(404, 'not-found', `${quoted(id)} is not a Composition on this server.`);
  const isKept = isSet(call, 'persist');
  const bundle = await assembleDocument(address.replace(/^.*\//, ''), work.holdings, services, isKept);
  if (!isKept) return { status: 200, resource: bundle };
  const body = { sent: bundle as unknown as Sent, problems: [] };
  const create: Call = { method: 'POST', steps: ['Bundle'], query: new URLSearchParams(), body };
  return { ...(await write(create, await targetOf(create, work.holdings, services), work, services)), status: 200 };
}

export const isOwnOperation = ({ steps }: Call): boolean =>
  ['$meta-add', '$meta-delete', '$expunge', '$document'].includes(steps.at(-1) ?? '');

export async function operate(call: Call, work: Work, services: Services): Promise<Result> {
  const { method, steps } = call;
  const [type, id, history, versionId, ...rest] = steps.slice(0, -1);
  const name = steps.at(-1);
  if (type) checkAddress(type, id);
  const isMisplaced = name === '$document' && (type !== 'Composition' || history);
  if (isMisplaced || rest.length || (history && (history !== '_history' || !versionId)))
    throw new Refusal(404, 'not-supported', `There is nothing at ${quoted(steps.join('/'))}.`);
  if (name === '$document' && (method === 'GET' || method === 'POST')) return document(call, work, services);
  if (method !== 'POST') throw new Refusal(405, 'not-supported', `Use POST for ${name}.`);
  return name === '$expunge' ? expunge(call, work) : relabel(call, work, services);
}
