import { stringifyJson } from '../../fhir/numbers.js';
import type { Coding, FhirResource, Meta, OperationOutcome, Parameters } from '../../fhir/types.js';
import { distinct, distinctBy } from '../../shared/collections.js';
import { INDEXED_TYPES } from '../model.js';
import { bodyOf, inputsOf, MAX_RESOURCE_BYTES } from './inputs.js';
import { Refusal } from './outcome.js';
import type { Call, Route } from './route.js';
import { subsetter } from './subset.js';

/** The profiles, labels and tags of current resources, from the search indexes. */
async function metaInUse({ exchange: { store }, type }: Call): Promise<Meta> {
  const fieldsOf = async (name: string): Promise<string[][]> =>
    (await Promise.all((type ? [type] : INDEXED_TYPES).map((each) => store.column(each, name))))
      .flat()
      .map(({ fields }) => fields);
  const codings = async (name: string): Promise<Coding[]> =>
    distinctBy(await fieldsOf(name), ([system, code]) => `${system}|${code}`).flatMap(([system, code]) =>
      code ? [{ system: system || undefined, code }] : [],
    );
  const lists = {
    profile: distinct((await fieldsOf('_profile')).map(([url]) => url)),
    security: await codings('_security'),
    tag: await codings('_tag'),
  };
  return Object.fromEntries(Object.entries(lists).filter(([, items]) => items.length));
}

export async function meta(call: Call): Promise<Parameters> {
  const { exchange, type, id, version } = call;
  await inputsOf(call, []);
  const found = id
    ? (await (version ? exchange.reader.vread(type, id, version) : exchange.reader.read(type, id))).meta
    : await metaInUse(call);
  // FHIR has no empty elements.
  const isEmpty = !Object.keys(found ?? {}).length;
  return { resourceType: 'Parameters', parameter: isEmpty ? undefined : [{ name: 'return', valueMeta: found }] };
}

/** A published Composition has its document's id, and that document is the approved one: nothing is assembled anew. */
export async function document(call: Call): Promise<FhirResource> {
  const { reader, query, store } = call.exchange;
  const { values } = await inputsOf(call, ['id', 'persist']);
  const id = call.id || values.get('id')?.replace(/^(.*\/)?Composition\//, '');
  if (!id) throw new Refusal(400, 'required', 'Name a Composition, as in Composition/{id}/$document.');
  await reader.read('Composition', id);
  return subsetter(query)(await reader.read(...store.holderOf('Composition', id)));
}

/** What the address of a `$validate` says, besides the profile. */
export interface ValidationTarget {
  type?: string;
  id?: string;
  mode?: string;
  /** The resource at the address, for a request that brings none. */
  stored?(): Promise<Uint8Array>;
}

export type Validate = (
  body: Uint8Array,
  profile: string | undefined,
  target?: ValidationTarget,
) => Promise<OperationOutcome>;

export const validating =
  (validate: Validate | undefined): Route['answer'] =>
  async ({ request, exchange: { query, reader }, type, id }) => {
    if (!validate)
      throw new Refusal(
        501,
        'not-supported',
        'This host does not validate. Run "epi-catalogue validate" or "epi-catalogue serve".',
      );
    if (query.getAll('profile').length > 1) throw new Refusal(400, 'value', 'Give one profile at a time.');
    const stored = async (): Promise<Uint8Array> =>
      new TextEncoder().encode(stringifyJson(await reader.read(type, id)));
    const body = await bodyOf(request, MAX_RESOURCE_BYTES);
    return validate(id && !body.length ? await stored() : body, query.get('profile') || undefined, {
      type,
      id,
      mode: query.get('mode') || undefined,
      stored: id ? stored : undefined,
    });
  };
