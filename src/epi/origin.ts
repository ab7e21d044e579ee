// A served resource says in `meta.tag` what the catalogue worked out about it, and what the server's own fields
// replaced. A catalogue that imports it reads those tags, and so reaches the same conclusions without the drafts
// and envelopes that were never published.
import type { Bundle, Coding, List } from '../fhir/types.js';
import { type Relation, RELATION_TYPES } from './model.js';

export interface Origin {
  state?: string;
  /** Names this version among those of its document. */
  key?: string;
  /** Each a relation type and an earlier version's key. */
  follows?: string[];
  /** The medicine's name, which may have come from the envelope. */
  name?: string;
  /** Counts the different texts that `import` has seen under one id. */
  copy?: string;
  /** The Bundle on an authoring server that `import` took it from, and its place among the writes to that. */
  authored?: string;
  write?: string;
  /** The language that the source claimed, and the one that it was found or said to be in. */
  tagged?: string;
  language?: string;
  'source-id'?: string;
  'source-version'?: string;
  'source-updated'?: string;
}

/** Marks the answers of an authoring server, where a later write outranks a document's own labels. */
export const AUTHORING_HEADER = 'epi-catalogue-authoring';

const PREFIX = 'urn:epi-catalogue:';

export function originTags(origin: Origin): Coding[] {
  return Object.entries(origin).flatMap(([name, values]: [string, string | string[] | undefined]) =>
    [values ?? []].flat().map((code) => ({ system: PREFIX + name, code })),
  );
}

export const isOriginTag = ({ system }: Coding): boolean => Boolean(system?.startsWith(PREFIX));

export function originIn(tags: Coding[] = []): Origin {
  const all = (name: string): string[] =>
    tags.flatMap(({ system, code }) => (system === PREFIX + name && code ? code : []));
  const single = [
    'state',
    'key',
    'name',
    'copy',
    'authored',
    'write',
    'tagged',
    'language',
    'source-id',
    'source-version',
    'source-updated',
  ];
  return { ...Object.fromEntries(single.map((name) => [name, all(name)[0]])), follows: all('follows') };
}

/** Removes the tags, and puts back the source's own id and version. Returns them with the id that it was served under. */
export function takeOrigin(resource: Bundle | List): Origin & { servedId?: string } {
  const { id: servedId, meta } = resource;
  const origin = originIn(meta?.tag);
  if (meta?.tag) meta.tag = meta.tag.filter((tag) => !isOriginTag(tag));
  if (meta && origin.state) {
    resource.id = origin['source-id'];
    Object.assign(meta, { versionId: origin['source-version'], lastUpdated: origin['source-updated'] });
  }
  return { ...origin, servedId };
}

export const keyAlias = (key: string): string => `${PREFIX}key:${key}`;

export function relationsIn({ follows = [] }: Origin): Relation[] {
  return follows.flatMap((text) => {
    const [name, key = ''] = text.split(' ');
    return RELATION_TYPES.filter((type) => type === name).map((type) => ({ type, targets: [keyAlias(key)] }));
  });
}
