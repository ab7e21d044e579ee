import type { FormerNaming, Nameable } from '../../epi/context.js';
import { extensionText } from '../../epi/extensions.js';
import { languageOfConcept } from '../../epi/language.js';
import type { MedicinalProductDefinition, Reference } from '../../fhir/types.js';
import { distinct } from '../../shared/collections.js';
import { fold, isSameLanguage, releasedKey, releasedWords, squeeze } from '../helpers.js';
import { releasedMerge } from './merge.js';
import { localTitle, nameFromLeaflet, namesInSmpc } from './text.js';
import { isProductName, isSpecific, kindOf } from './vocabulary.js';

const MAX_NAME_LENGTH = 200;

const shortened = (name: string): string =>
  name.length <= MAX_NAME_LENGTH ? name : `${name.slice(0, MAX_NAME_LENGTH - 1).trimEnd()}…`;

function productName({ name = [] }: MedicinalProductDefinition, language: string): { text?: string; foreign: boolean } {
  const named = name.filter(({ productName: text }) => text?.trim());
  const languagesOf = ({ usage }: (typeof name)[number]): string[] =>
    distinct(usage?.map((use) => languageOfConcept(use.language)) ?? []);
  const fitting =
    named.find((item) => languagesOf(item).some((tag) => isSameLanguage(tag, language))) ??
    named.find((item) => !languagesOf(item).length);
  const chosen = fitting ?? named[0];
  return { text: chosen && squeeze(chosen.productName), foreign: !fitting };
}

const subjectNames = (subjects: Reference[] = []): string[] =>
  distinct(subjects.map((subject) => [extensionText(subject, 'medicine-name'), subject.display].find(isSpecific))).map(
    squeeze,
  );

const ofDocument: FormerNaming['ofDocument'] = (composition, index, language, sections) => {
  const subjects = composition.subject ?? [];
  const named = distinct(
    subjects.map((subject) => index.resolveAs('MedicinalProductDefinition', subject, composition)),
  );
  const products = named.length ? named : index.all('MedicinalProductDefinition');
  const title = squeeze(composition.title ?? '');
  const kind = kindOf(composition);
  const names = products.map((product) => productName(product, language)).filter(({ text }) => isProductName(text));
  if (names.length) {
    const merged = releasedMerge(distinct(names.map(({ text }) => text)));
    const name =
      localTitle(
        title,
        merged,
        names.every(({ foreign }) => foreign),
        sections,
      ) ?? merged;
    const parts = products.flatMap((product) => product.name ?? []).map((item) => item.productName);
    return { name: shortened(name), productKeys: distinct(parts.filter(isProductName).map(releasedKey)).sort(), kind };
  }
  const sources = [
    subjectNames(subjects),
    kind === 'smpc' ? namesInSmpc(sections) : [],
    [title],
    distinct([nameFromLeaflet(sections)]),
  ];
  const name = sources.map(releasedMerge).find(isSpecific) ?? '';
  return { name: shortened(name), productKeys: distinct([releasedKey(name)]), kind };
};

const ofList: FormerNaming['ofList'] = (list) => {
  const title = squeeze(list.title ?? '');
  return isSpecific(title) && !/\b(list|lista|liste|index|epis?|documents?)\b/.test(fold(title))
    ? title
    : releasedMerge(subjectNames(list.subject)) || undefined;
};

function lend(name: string | undefined, { summary: { released } }: Nameable): void {
  if (name && released && !released.name) Object.assign(released, { name, productKeys: [releasedKey(name)] });
}

const lendNames: FormerNaming['lendNames'] = (documents, lenders, lists) => {
  for (const document of documents) lend(document.servedName, document);
  const own = distinct(lenders.map(({ summary }) => summary.released?.name || undefined));
  const [name, rival] = own.length ? own : distinct(lists.map(({ releasedName }) => releasedName));
  if (!name || rival) return;
  const brand = releasedWords(name)[0] ?? '';
  const belongs = ({ texts }: Nameable): boolean =>
    lists.length === 1 || texts.some(({ title, text }) => releasedWords(`${title ?? ''} ${text}`).includes(brand));
  for (const document of documents) if (!document.summary.released?.name && belongs(document)) lend(name, document);
};

export const naming: FormerNaming = { ofDocument, ofList, lendNames };
