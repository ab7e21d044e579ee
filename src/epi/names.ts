import type { BundleIndex } from '../fhir/references.js';
import type { Composition, MedicinalProductDefinition, Reference } from '../fhir/types.js';
import { distinct } from '../shared/collections.js';
import { isSameLanguage } from '../shared/languages.js';
import { squeeze } from '../shared/text.js';
import { extensionText } from './extensions.js';
import { languageOfConcept } from './language.js';
import type { Kind } from './model.js';
import { coverageOf, keysOf } from './naming/coverage.js';
import { mergeNames } from './naming/merge.js';
import { isProductName, isSpecific } from './naming/specific.js';
import { localTitle, nameFromLeaflet, namesInSmpc, type SectionText } from './naming/text.js';

export { isSpecific, mergeNames, type SectionText };

export interface Naming {
  /** Absent when nothing in the document is specific. */
  name?: string;
  productKeys: string[];
  /** The name before its opening lines added their strengths. */
  statedName?: string;
}

/** A product's name in the given language if it has one, and whether it is known to be in another. */
export function productName(
  { name = [] }: MedicinalProductDefinition,
  language: string,
): { text?: string; foreign: boolean } {
  const named = name.filter(({ productName: text }) => text?.trim());
  const languagesOf = ({ usage }: (typeof name)[number]): string[] =>
    distinct(usage?.map((use) => languageOfConcept(use.language)) ?? []);
  const fitting =
    named.find((item) => languagesOf(item).some((tag) => isSameLanguage(tag, language))) ??
    named.find((item) => !languagesOf(item).length);
  const chosen = fitting ?? named[0];
  return { text: chosen && squeeze(chosen.productName), foreign: !fitting };
}

export const subjectName = (subject: Reference): string | undefined =>
  [extensionText(subject, 'medicine-name'), subject.display].find(isSpecific);

/** Names a document's medicine by its products, subject, first section or title, whichever is specific. */
export function nameOf(
  composition: Composition,
  index: BundleIndex,
  about: { language: string; kind: Kind; sections: SectionText[] },
): Naming {
  const subjects = composition.subject ?? [];
  const named = distinct(
    subjects.map((subject) => index.resolveAs('MedicinalProductDefinition', subject, composition)),
  );
  const products = named.length ? named : index.all('MedicinalProductDefinition');
  const title = squeeze(composition.title ?? '');
  const { kind, sections } = about;

  /** The name, and the names that it was made from. */
  function choose(): { name: string; parts: string[]; isFromData: boolean } {
    const names = products
      .map((product) => productName(product, about.language))
      .filter(({ text }) => isProductName(text));
    if (names.length) {
      const merged = mergeNames(distinct(names.map(({ text }) => text)));
      const isForeign = names.every(({ foreign }) => foreign);
      const parts = products.flatMap((product) => product.name ?? []).map((item) => item.productName);
      return {
        name: localTitle(title, merged, isForeign, sections) ?? merged,
        parts: parts.filter(isProductName),
        isFromData: true,
      };
    }
    const sources = [
      distinct(subjects.map(subjectName)).map(squeeze),
      kind === 'smpc' ? namesInSmpc(sections) : [],
      [title],
      distinct([nameFromLeaflet(sections)]),
    ];
    const parts = sources.find((source) => isSpecific(mergeNames(source))) ?? [];
    return { name: mergeNames(parts), parts, isFromData: false };
  }

  const { name, parts, isFromData } = choose();
  const isFromHeading = !isFromData && name === nameFromLeaflet(sections) && name !== title;
  const covered = coverageOf(name, parts, kind, sections, isFromHeading);
  // Product data says which products there are, so the text only adds to what they are called.
  const productKeys = isFromData ? keysOf(parts) : covered.productKeys;
  return { name: covered.name || undefined, productKeys, statedName: name || undefined };
}
