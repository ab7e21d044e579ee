import { identifierToken } from '../fhir/references.js';
import type { List, ListEntry as FhirListEntry } from '../fhir/types.js';
import { distinct } from '../shared/collections.js';
import { digestOf } from '../shared/hash.js';
import { fold, squeeze } from '../shared/text.js';
import { extensionsNamed, extensionText } from './extensions.js';
import { targetsOf } from './identity.js';
import { kindOfCodings } from './kind.js';
import { languageOfCoding, languageOfConcept, languageOfLabel, languageTag } from './language.js';
import { LIST_FLAGS, LIST_TYPES, type ListSummary } from './model.js';
import { mergeNames, subjectName } from './names.js';
import { isSpecific } from './naming/specific.js';
import { facts } from './product/facts.js';

function entryLanguage(entry: FhirListEntry): string | undefined {
  const [found] = [...extensionsNamed(entry, 'entry-language'), ...extensionsNamed(entry.item, 'language')];
  return found?.valueCoding
    ? languageOfCoding(found.valueCoding)
    : (languageOfConcept(found?.valueCodeableConcept) ?? languageTag(found?.valueCode));
}

/** A title that speaks of the List itself is a description, not a medicine's name. */
const describesList = (title: string): boolean => /\b(list|lista|liste|index|epis?|documents?)\b/.test(fold(title));

export function readList(list: List, index: number, lineOf: (...path: (string | number)[]) => number): ListSummary {
  const codes = list.code?.coding?.map(({ code }) => code) ?? [];
  const title = squeeze(list.title ?? '') || undefined;
  const name =
    isSpecific(title) && !describesList(title)
      ? title
      : mergeNames(distinct(list.subject?.map(subjectName) ?? []).map(squeeze));
  // The guide puts these extensions on the List, and EMA on its subject.
  const stated = (name: string): string | undefined =>
    [list, ...(list.subject ?? [])]
      .map((holder) => extensionText(holder, name))
      .find((text) => text && !/^(none|null|unknown)$/i.test(text));
  return {
    index,
    line: lineOf(),
    type: LIST_TYPES.find((type) => codes.includes(type)) ?? 'medicinal-product',
    status: list.status === 'retired' || list.status === 'entered-in-error' ? list.status : 'current',
    identifier: identifierToken(list.identifier?.[0]),
    title,
    name: name || undefined,
    language: languageTag(list.language),
    date: list.date ?? list.meta?.lastUpdated,
    version: stated('version-number'),
    holder: stated('marketing-authorisation-holder'),
    substances: distinct([stated('active-substance')]),
    facts: facts({
      authorisationType: stated('authorisation-type'),
      procedure: stated('procedure-number'),
      domain: (stated('medicine-domain') ?? stated('domain'))
        ?.replace(/^H$/, 'Human use')
        .replace(/^V$/, 'Veterinary use'),
      jurisdiction: stated('jurisdiction'),
      regulator: stated('regulatory-agency'),
      source: list.source?.display,
      version: stated('version-number'),
      date: { date: list.date },
    }),
    ordered: list.orderedBy && !list.orderedBy.coding?.some(({ code }) => code === 'alphabetic'),
    fingerprint: digestOf({ ...list, id: undefined, meta: undefined, text: undefined }),
    entries: (list.entry ?? []).map((entry, position) => ({
      targets: targetsOf(entry.item),
      label: entry.item?.display,
      language: entryLanguage(entry) ?? languageOfLabel(entry.item?.display),
      kind: kindOfCodings([
        ...(entry.flag?.coding ?? []),
        ...extensionsNamed(entry.item, 'documentType').flatMap(({ valueCoding }) => valueCoding ?? []),
      ]),
      flags: LIST_FLAGS.filter((flag) => entry.flag?.coding?.some(({ code }) => code === flag)),
      deleted: entry.deleted === true,
      line: lineOf('entry', position),
    })),
  };
}
