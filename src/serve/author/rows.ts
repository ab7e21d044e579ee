// What can be searched of one version. It is worked out once, by the code that indexes a build.
import { Contents } from '../../api/contents.js';
import { ENTRIES_COLUMN, INDEXED_TYPES, NAMES_COLUMN } from '../../api/model.js';
import { shortId } from '../../api/publish/ids.js';
import {
  type DocumentValues,
  documentValues,
  line,
  OWN_BUNDLE,
  textValuesOf,
  type Values,
  valuesOf,
} from '../../api/publish/values.js';
import { narrativeText } from '../../api/texts.js';
import { aliasesOf, identifierNames, targetsOf } from '../../epi/identity.js';
import { spanOf } from '../../fhir/dates.js';
import { identifierToken } from '../../fhir/references.js';
import type { CompositionSection, FhirResource } from '../../fhir/types.js';
import { termsOf } from '../../search/terms.js';
import { cached, distinct } from '../../shared/collections.js';
import { type Held, resourceOf } from './holdings.js';

export type Row = DocumentValues[number];

/** The ids of a Bundle's resources start with this. The Bundle's own id may be too long, or be another resource's. */
export const keyOf = (bundleId: string): string => shortId('Bundle', bundleId);

const textOf = (sections: CompositionSection[] = []): string =>
  sections.map(({ title = '', text, section }) => `${title} ${narrativeText(text?.div)} ${textOf(section)}`).join(' ');

function withSections(values: Values, resource: FhirResource | undefined): Values {
  if (resource?.resourceType !== 'Composition') return values;
  return { ...values, _text: distinct([...(values._text ?? []), ...termsOf(textOf(resource.section))]) };
}

/** A List is kept as it was written, so its entries find their documents at each search, by the names that a build uses. */
function namesIn(resource: FhirResource): Values {
  if (resource.resourceType === 'List') {
    const entries = (resource.entry ?? []).map(({ deleted, item }) => [deleted ? 'deleted' : '', ...targetsOf(item)]);
    return { [ENTRIES_COLUMN]: entries.map(line) };
  }
  if (resource.resourceType !== 'Bundle') return {};
  const first = resource.entry?.[0]?.resource;
  if (first?.resourceType !== 'Composition') return {};
  const names = [...aliasesOf(resource, first, undefined), ...identifierNames(identifierToken(resource.identifier))];
  return { [NAMES_COLUMN]: names.map((name) => line([name])) };
}

function searchable(held: Held): Row[] {
  const { type, id } = held;
  if (!INDEXED_TYPES.includes(type)) return [{ type, id, values: {} }];
  const resource = resourceOf(held);
  if (resource.resourceType !== 'Bundle')
    return [
      {
        type,
        id,
        values: withSections({ ...valuesOf(resource), ...textValuesOf(resource), ...namesIn(resource) }, resource),
      },
    ];
  const key = keyOf(id);
  const inside = new Map([...new Contents(resource, key).ids].map(([own, name]) => [name, own]));
  const text = JSON.stringify(documentValues(resource)).replaceAll(JSON.stringify(OWN_BUNDLE).slice(1, -1), key);
  const rows = (JSON.parse(text) as Row[]).map((row) =>
    row.type === type
      ? { type, id, values: { ...row.values, ...namesIn(resource) } }
      : { ...row, values: withSections(row.values, inside.get(row.id)) },
  );
  // Every Composition in one Bundle would have the same id, and only the first can be read by it.
  return rows.filter((row, index) => row.id !== key || index === rows.findIndex((other) => other.id === key));
}

const known = new WeakMap<Held, Row[]>();

export const rowsOf = (held: Held): Row[] =>
  cached(known, held, () => {
    const updated = [line(spanOf(held.lastUpdated) ?? [])];
    return searchable(held).map((row) => ({ ...row, values: { ...row.values, _lastUpdated: updated } }));
  });
