import type { Coding, Meta } from '../fhir/types.js';

/** A `meta` with the server's version and further tags, in definition order. */
export function metaWith(
  { id, extension, source, profile, security, tag = [], lastUpdated }: Meta,
  versionId: string | undefined,
  tags: Coding[],
): Meta {
  return { id, extension, versionId, lastUpdated, source, profile, security, tag: [...tag, ...tags] };
}
