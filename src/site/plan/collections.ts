import { slugWithHash } from '../../catalogue/addresses.js';
import type { Medicine } from '../../catalogue/model.js';
import { cached, distinct, groupBy } from '../../shared/collections.js';
import { baseLanguage } from '../../shared/languages.js';
import { nameKey } from '../../shared/text.js';
import { indexPath } from '../paths.js';
import type { Link } from '../views.js';
import { planIndex } from './indexes.js';
import { inListOrder, medicineEntry, offeredIn } from './medicines.js';
import type { Planning } from './planning.js';

/** Pages for group and jurisdiction Lists. Returns how to find the collections that a medicine is in. */
export function planCollections(planning: Planning): (medicine: Medicine, language: string) => Link[] {
  const { lists, medicineOf } = planning.catalogue;
  const byLanguage = new Map<string, Map<Link, Set<Medicine | undefined>>>();
  const slugs = new Set<string>();
  for (const resolved of lists.filter((item) => item.list.type !== 'medicinal-product')) {
    const { list, members } = resolved;
    const text = list.title ?? list.identifier?.replace(/^.*\|/, '') ?? list.type;
    const usual = slugWithHash(text, list.identifier, nameKey(text));
    const slug = slugs.has(usual) ? slugWithHash(text, list.fingerprint) : usual;
    slugs.add(slug);
    const retired = list.status === 'retired';
    const medicines = groupBy(retired ? [] : inListOrder(offeredIn(members), resolved), (lineage) =>
      medicineOf.get(lineage),
    );
    const languages = distinct(members.map(({ language }) => baseLanguage(language))).sort();
    for (const language of languages.length ? languages : [planning.mainLanguage]) {
      const link = { text, language: list.language ?? language, path: `${indexPath(language, 'collections')}${slug}/` };
      const entries = [...medicines].flatMap(([medicine, lineages]) =>
        medicine ? medicineEntry(planning, medicine, language, lineages) : [],
      );
      planIndex(
        planning,
        {
          index: 'collections',
          path: link.path,
          language,
          subject: { text, language: link.language, facts: list.facts, retired },
        },
        entries,
        list.ordered,
      );
      const known = cached(byLanguage, language, () => new Map());
      if (!retired) known.set(link, new Set(medicines.keys()));
    }
  }
  for (const [language, collections] of byLanguage) {
    planIndex(
      planning,
      { index: 'collections', path: indexPath(language, 'collections'), language },
      [...collections.keys()].map((link) => ({ ...link, documents: [] })),
    );
  }
  return (medicine, language) =>
    [...(byLanguage.get(language) ?? [])].filter(([, medicines]) => medicines.has(medicine)).map(([link]) => link);
}
