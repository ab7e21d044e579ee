// What R5 says of its data types in prose, and not in their definitions.
import { createHash } from 'node:crypto';
import { numberText } from '../../fhir/numbers.js';
import { checkDerivation } from '../profiling/derivation.js';
import { at, type Item, type Json, type Place, shown } from '../walk/context.js';
import { type Scope, strictness } from '../walk/scope.js';
import { isAbsolute, UUID } from './bundle.js';
import { checkCode } from './codes.js';
import { checkNarrative } from './narrative.js';
import { checkReference } from './references.js';

const QUANTITIES = new Set(['Quantity', 'Age', 'Count', 'Distance', 'Duration']);
const OID = /^urn:oid:[0-2](\.(0|[1-9]\d*))+$/;
const DECIMAL = /^-?(0|[1-9]\d{0,17})(\.\d{1,17})?([eE][+-]?\d{1,10})?$/;

function reportForm(place: Place, message: string, hint: string, scope: Scope): void {
  scope.report(place, 'format', message, hint, strictness(scope));
}

function checkAttachment({ data, size, hash }: Json, place: Place | undefined, scope: Scope): void {
  if (typeof data !== 'string' || (size ?? hash) === undefined) return;
  const bytes = Buffer.from(data, 'base64');
  if (size !== undefined && Number(size) !== bytes.length)
    scope.report(
      at(place, 'size'),
      'attachment',
      `The size is given as ${shown(size)}, but the data has ${bytes.length} bytes.`,
      'Correct the size or the data.',
    );
  if (typeof hash === 'string' && !createHash('sha1').update(bytes).digest().equals(Buffer.from(hash, 'base64')))
    scope.report(
      at(place, 'hash'),
      'attachment',
      'The hash is not that of the data.',
      'Give the SHA-1 of the data, in base64.',
    );
}

function checkSystem({ system, value }: Json, place: Place | undefined, scope: Scope): void {
  if (typeof system !== 'string' || !system) return;
  if (!isAbsolute(system))
    reportForm(
      at(place, 'system'),
      `The system ${shown(system)} is not an absolute URI.`,
      'Give its full URL or URN.',
      scope,
    );
  else if (system.startsWith('http://hl7.org/fhir/ValueSet/'))
    reportForm(
      at(place, 'system'),
      `The system ${shown(system)} is a value set.`,
      'Name the code system instead.',
      scope,
    );
  else if (system === 'urn:ietf:rfc:3986' && typeof value === 'string' && !isAbsolute(value))
    reportForm(
      at(place, 'value'),
      `${shown(value)} is not a URI, which its system requires.`,
      'Write urn:uuid: before a UUID.',
      scope,
    );
}

function checkId({ id }: Json, place: Place | undefined, scope: Scope): void {
  if (typeof id !== 'string') return;
  if (scope.elementIds.has(id))
    scope.report(
      at(place, 'id'),
      'duplicate-id',
      `Another element of this resource has the id ${shown(id)}.`,
      'Give each its own id.',
    );
  scope.elementIds.add(id);
}

export function checkComplex(node: Json, type: string, place: Place | undefined, scope: Scope): void {
  if (typeof node.id === 'string') scope.links.addTarget(node.id, node.resourceType);
  // A snapshot and a differential share their ids.
  if (node !== scope.resource && type !== 'ElementDefinition') checkId(node, place, scope);
  if (type === 'Reference') checkReference(node, place, scope);
  else if (type === 'Attachment') checkAttachment(node, place, scope);
  else if (type === 'StructureDefinition') checkDerivation(node, place, scope);
  else if (type === 'Identifier') checkSystem(node, place, scope);
  else if (type === 'Coding' || QUANTITIES.has(type)) {
    checkSystem(node, place, scope);
    checkCode(node, place, scope);
  }
}

function checkUri(uri: string, { type, place }: Item, scope: Scope): void {
  if (uri.startsWith('#')) scope.localReferences.add(uri);
  else if (
    /^(urn:)?(uuid|oid):/.test(uri) &&
    !UUID.test(uri.replace(/[|#].*/, '')) &&
    !OID.test(uri.replace(/[|#].*/, ''))
  ) {
    if (place.step !== 'fullUrl')
      reportForm(
        place,
        `${shown(uri)} is not a valid UUID or OID.`,
        'Write urn:uuid: and a UUID in lower case, or urn:oid:1.2.3.',
        scope,
      );
  } else if (type === 'canonical' && !isAbsolute(uri))
    reportForm(place, `The canonical ${shown(uri)} is not absolute.`, 'Give the full URL, or "#" and an id.', scope);
}

export function checkPrimitive(item: Item, holder: Json, scope: Scope): void {
  const { value, type, place } = item;
  if (typeof value === 'number') {
    const written = numberText(holder, String(place.step));
    if (written && !(type === 'decimal' ? DECIMAL : /^[+-]?\d+$/).test(written))
      reportForm(
        place,
        `${shown(written)} is not a valid ${type}.`,
        type === 'decimal' ? 'Write at most 18 digits before the point and 17 after it.' : 'Write digits alone.',
        scope,
      );
  }
  if (typeof value !== 'string') return;
  if (type === 'xhtml') checkNarrative(value, place, scope);
  else if (type === 'uri' || type === 'url' || type === 'canonical') checkUri(value, item, scope);
  else if (type === 'base64Binary' && /[^A-Za-z0-9+/=\s]/.test(value)) {
    // HL7's validator skips them, but in an ePI they mean a damaged figure.
    const severity = scope.registry.guide ? 'error' : 'warning';
    scope.report(place, 'format', 'The data holds characters that are not base64.', 'Encode it again.', severity);
  }
}
