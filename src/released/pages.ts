import type { Version } from '../catalogue/model.js';
import { distinct, distinctBy, groupBy } from '../shared/collections.js';
import type { OldCatalogue } from './catalogue.js';
import { oldDocumentPath } from './documents.js';
import { baseLanguage, oldSlug, releasedKey } from './helpers.js';
import type { OldDocument, OldList, OldMedicine, OldVersion } from './model.js';

export interface ReleasedPage {
  type: 'document' | 'version' | 'history' | 'comparison' | 'medicine' | 'topic' | 'collection';
  path: string;
  language: string;
  name: string;
  /** What it stood for. A comparison has its newer version first. */
  versions: Version[];
  /** The index that had an entry for it. */
  index?: string;
}

const languageOf = ({ language }: OldDocument): string => baseLanguage(language);
const latestOf = (documents: OldDocument[]): Version[] => documents.map(({ latest }) => latest.now);

const pageOf = (type: ReleasedPage['type'], path: string, own: OldVersion, ...others: OldVersion[]): ReleasedPage => ({
  type,
  path,
  language: baseLanguage(own.language),
  name: own.name || own.title,
  versions: [own, ...others].map(({ now }) => now),
});

function versionPages({ published }: OldDocument): ReleasedPage[] {
  return published.flatMap((own, position) => {
    const earlier = published.slice(0, position);
    const parents = own.parents.map(({ version }) => version).filter((parent) => earlier.includes(parent));
    return [
      pageOf('version', own.permanentPath, own),
      ...distinct([earlier.at(-1), ...parents]).map((old) =>
        pageOf('comparison', `${own.permanentPath}since-${old.permanentPath.split('/').at(-2)}/`, own, old),
      ),
    ];
  });
}

function medicinePages({ slug, names, documents, list }: OldMedicine): ReleasedPage[] {
  return [...groupBy(documents, languageOf)].flatMap(([language, own]): ReleasedPage[] => {
    const offered = own.filter(({ isOffered }) => isOffered);
    const facts = offered.map(({ latest }) => latest.facts);
    const topic = (folder: string, name: string, last: string): ReleasedPage => {
      const index = `${language}/${folder}/`;
      return { type: 'topic', path: `${index}${last}/`, language, name, versions: latestOf(offered), index };
    };
    const topics = (folder: string, stated: string[], listed: string[]): ReleasedPage[] =>
      (stated.length || !offered.length ? stated : listed).map((name) =>
        topic(folder, name, oldSlug(releasedKey(name), releasedKey(name))),
      );
    const index = `${language}/medicines/`;
    const name = names.get(language) ?? '';
    return [
      {
        type: 'medicine',
        path: `${index}${slug}/`,
        language,
        name,
        versions: latestOf(own),
        index: offered.length ? index : undefined,
      },
      ...topics(
        'substances',
        facts.flatMap(({ substances }) => substances),
        list?.substances ?? [],
      ),
      ...topics(
        'companies',
        facts.flatMap(({ holders }) => holders),
        distinct([list?.holder]),
      ),
      ...facts
        .flatMap(({ atc }) => atc)
        .map(({ code }) => topic('atc', code, `group-${code.slice(0, 3).toLowerCase()}`)),
    ];
  });
}

function collectionPages(lists: OldList[], mainLanguage: string): ReleasedPage[] {
  const slugs = new Set<string>();
  return lists
    .filter(({ list }) => list.type !== 'medicinal-product')
    .flatMap(({ list, members }) => {
      const name = list.title ?? list.identifier?.replace(/^.*\|/, '') ?? list.type;
      const usual = oldSlug(name, list.identifier, releasedKey(name));
      const slug = slugs.has(usual) ? oldSlug(name, list.fingerprint) : usual;
      slugs.add(slug);
      return (members.length ? distinct(members.map(languageOf)) : [mainLanguage]).map((language): ReleasedPage => {
        const index = `${language}/collections/`;
        return { type: 'collection', path: `${index}${slug}/`, language, name, versions: latestOf(members), index };
      });
    });
}

/** Every page of release 0.1.0 whose address depends on how documents are named and grouped. */
export function releasedPages({ documents, medicines, lists }: OldCatalogue, mainLanguage: string): ReleasedPage[] {
  const pages = [
    ...documents.map(({ path, latest }) => pageOf('document', path, latest)),
    ...documents.flatMap(({ published }) =>
      published.toReversed().map((own) => pageOf('document', oldDocumentPath(own), own)),
    ),
    ...documents
      .filter(({ published }) => published.length > 1)
      .map(({ path, latest }) => pageOf('history', `${path}history/`, latest)),
    ...documents.flatMap(versionPages),
    ...medicines.flatMap(medicinePages),
    ...collectionPages(lists, mainLanguage),
  ];
  return distinctBy(pages, ({ path }) => path);
}
