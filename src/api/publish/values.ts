import { spanOf } from '../../fhir/dates.js';
import { compileFhirPath } from '../../fhir/fhirpath.js';
import { typeAndId } from '../../fhir/references.js';
import type {
  Bundle,
  CodeableConcept,
  Coding,
  FhirResource,
  Identifier,
  Period,
  Quantity,
  Range,
  Reference,
} from '../../fhir/types.js';
import { termsOf } from '../../search/terms.js';
import { cached, distinct, isRecord } from '../../shared/collections.js';
import { generated } from '../../shared/generated.js';
import { Contents } from '../contents.js';
import {
  CANONICAL,
  COMPONENT_FIELDS,
  type Definitions,
  INDEXED_TYPES,
  isStoredType,
  type Parameter,
  SEARCHED_TYPES,
} from '../model.js';
import { dataTexts, narrativeText, textsIn } from '../texts.js';
import { definedCodes } from './defined-codes.js';

type Fields = (string | number | undefined)[];

type Kind = Pick<Parameter, 'type' | 'system' | 'components'>;

/** One resource's values by parameter, each a line of tab-separated fields. */
export type Values = Record<string, string[]>;

/** The resources of a document, with `OWN_BUNDLE` for the Bundle's id, which is not known yet. */
export type DocumentValues = { type: string; id: string; values: Values }[];

export const OWN_BUNDLE = '\u0001';

export const line = (fields: Fields): string =>
  fields
    .map((field) =>
      field === undefined
        ? ''
        : String(field).replace(/\p{Cc}/gu, (character) => (character === OWN_BUNDLE ? character : ' ')),
    )
    .join('\t');

function tokens(value: unknown, { system }: Kind): Fields[] {
  if (!isRecord(value)) return [[system, String(value)]];
  const { coding, text } = value as CodeableConcept;
  if (coding ?? text)
    return [...(coding ?? []).map((item) => [item.system, item.code, item.display]), ...(text ? [['', '', text]] : [])];
  const { code, display, system: own } = value as Coding;
  if (code ?? display) return [[own, code, display]];
  const { value: identifier, type } = value as Identifier;
  return (type?.coding ?? [{}]).map((kind) => [own, identifier, type?.text, kind.system, kind.code]);
}

function dates(value: unknown): Fields[] {
  const { start, end }: Period = isRecord(value) ? value : { start: String(value), end: String(value) };
  const [first, last] = [spanOf(start)?.[0], spanOf(end)?.[1]];
  return first === undefined && last === undefined ? [] : [[first ?? -Infinity, last ?? Infinity]];
}

/** A range has its upper end in a fifth field. */
function amounts({ low, high, ...own }: Quantity & Range): Fields[] {
  const { value, system, code, unit } = low ?? high ?? own;
  if (value === undefined) return [];
  return [
    (low ?? high)
      ? [low?.value ?? -Infinity, system, code, unit, high?.value ?? Infinity]
      : [value, system, code, unit],
  ];
}

const NOT_ADDRESS = new Set(['id', 'extension', 'use', 'type', 'period']);

function fieldsOf(value: unknown, parameter: Kind, addressOf: (reference: Reference) => string | undefined): Fields[] {
  if (parameter.type === 'token') return tokens(value, parameter);
  if (parameter.type === 'date') return dates(value);
  if (parameter.type === 'string' || parameter.type === 'uri') return textsIn(value, NOT_ADDRESS).map((text) => [text]);
  if (parameter.type === 'quantity') return amounts(value as Quantity);
  if (parameter.components)
    return parameter.components.reduce<Fields[]>(
      (cells, component) => {
        const part = component.keys.map((key) => (value as Record<string, unknown>)[key]).find(Boolean);
        return (part ? fieldsOf(part, component, addressOf) : []).flatMap((fields) =>
          cells.map((cell) => [...cell, ...Array.from({ length: COMPONENT_FIELDS }, (_, at) => fields[at])]),
        );
      },
      [[]],
    );
  if (typeof value === 'string') return [[value, '', '', CANONICAL]];
  const reference = value as Reference;
  return [[addressOf(reference) ?? reference.reference, reference.identifier?.system, reference.identifier?.value]];
}

const plans = new Map<string, { name: string; parameter: Parameter; roots: string[] }[]>();

/** A type's parameters, each with the top-level elements that its expression starts from. */
const planFor = (type: string): NonNullable<ReturnType<typeof plans.get>> =>
  cached(plans, type, () =>
    Object.entries(generated<Definitions>('api').parameters[type] ?? {})
      // The server gives these.
      .filter(([name, { column }]) => name !== '_id' && name !== '_lastUpdated' && !column)
      .map(([name, parameter]) => ({
        name,
        parameter,
        roots: [...parameter.expression.matchAll(new RegExp(`${type}\\.(\\w+)`, 'g'))].map(([, root = '']) => root),
      })),
  );

/** Evaluates R5's own expression for each parameter. */
export function valuesOf(resource: FhirResource, contents?: Contents): Values {
  const environment = {
    resource,
    rootResource: resource,
    // A search asks only for the type of a target, which the address of one that stands alone tells.
    resolve: (reference: string) =>
      contents
        ? contents.index.resolve({ reference }, resource)
        : { resourceType: typeAndId(reference)?.split('/')[0] },
  };
  const addressOf = (value: Reference): string | undefined =>
    contents?.addressOf(value as FhirResource) ?? contents?.target(value, resource);
  const values: Values = {};
  for (const { name, parameter, roots } of planFor(resource.resourceType)) {
    if (!roots.some((root) => root in resource)) continue;
    const found =
      (name === 'code' && definedCodes(resource)) ||
      compileFhirPath(resource.resourceType, parameter.expression)(resource, environment);
    if (found.length)
      values[name] = distinct(found.flatMap((value) => fieldsOf(value, parameter, addressOf)).map(line));
  }
  return values;
}

export function textValuesOf(resource: FhirResource): Values {
  return {
    _text: distinct(termsOf(narrativeText('text' in resource ? resource.text?.div : ''))),
    _content: distinct(termsOf(dataTexts(resource).join(' '))),
  };
}

/** Everything of a document that can be searched, except the words of its sections, which full-text search has stored. */
export function documentValues(bundle: Bundle): DocumentValues {
  const contents = new Contents(bundle, OWN_BUNDLE);
  const own = {
    ...valuesOf(bundle, contents),
    ...textValuesOf({
      ...bundle,
      entry: bundle.entry?.filter(({ resource }) => !SEARCHED_TYPES.includes(resource?.resourceType ?? '')),
    }),
  };
  return [
    { type: 'Bundle', id: OWN_BUNDLE, values: own },
    ...[...contents.ids]
      .filter(([{ resourceType }]) => !isStoredType(resourceType))
      .map(([resource, id]) => ({
        type: resource.resourceType,
        id,
        values: INDEXED_TYPES.includes(resource.resourceType)
          ? { ...valuesOf(resource, contents), ...textValuesOf(resource) }
          : {},
      })),
  ];
}
