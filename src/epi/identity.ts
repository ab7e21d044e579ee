import { identifierToken, typeAndId } from '../fhir/references.js';
import type { Bundle, Composition, Identifier, Reference } from '../fhir/types.js';
import { distinct, lookUp } from '../shared/collections.js';
import { type Approval, type Relation, RELATION_TYPES } from './model.js';

const APPROVALS: Record<string, Approval> = {
  final: 'approved',
  amended: 'approved',
  corrected: 'approved',
  appended: 'approved',
  deprecated: 'deprecated',
  preliminary: 'withheld',
  cancelled: 'withheld',
  'entered-in-error': 'withheld',
};

export const KNOWN_STATUSES = Object.keys(APPROVALS);

export const approvalOf = (status: string | undefined): Approval => lookUp(APPROVALS, status) ?? 'unknown';

/** A UUID is the same name with or without its URN prefix. */
const bare = (name: string): string => name.trim().replace(/^urn:uuid:/i, '');

function identifierAliases(identifier: Identifier | undefined): string[] {
  return identifier?.value ? distinct([identifier.system && identifierToken(identifier), bare(identifier.value)]) : [];
}

/** The names under which a reference may find a document, most exact first. */
export function targetsOf({ reference, identifier }: Reference = {}): string[] {
  return distinct([...identifierAliases(identifier), ...(reference ? [bare(reference), typeAndId(reference)] : [])]);
}

/** The names of one version. `Bundle.identifier` names all of them, and is matched apart. */
export function aliasesOf(bundle: Bundle, composition: Composition, fullUrl: string | undefined): string[] {
  const ownUrl = bundle.entry?.find(({ resource }) => resource === composition)?.fullUrl;
  return distinct([
    ...(composition.identifier ?? []).flatMap(identifierAliases),
    ...[fullUrl, ownUrl, bundle.id, composition.id].map((name) => name && bare(name)),
    bundle.id && `Bundle/${bundle.id}`,
    composition.id && `Composition/${composition.id}`,
    composition.url && (composition.version ? `${composition.url}|${composition.version}` : composition.url),
  ]);
}

/** The names of a whole document, from its `system|value` token. */
export const identifierNames = (token: string | undefined): string[] =>
  token ? [token, bare(token.slice(token.indexOf('|') + 1))] : [];

export function relationsOf({ relatesTo = [] }: Composition): Relation[] {
  return relatesTo.flatMap(({ type, resourceReference, resource, document }) => {
    const known = RELATION_TYPES.find((name) => name === type);
    const targets = [
      ...targetsOf(resourceReference),
      ...distinct([resource, document?.url]).flatMap((reference) => targetsOf({ reference })),
    ];
    return known ? [{ type: known, targets }] : [];
  });
}
