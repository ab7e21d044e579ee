// What a document does not say of itself, but its envelope or the catalogue that served it does.
import type { BundleIndex } from '../fhir/references.js';
import type { Composition, List } from '../fhir/types.js';
import { distinct } from '../shared/collections.js';
import { wordsOf } from '../shared/text.js';
import type { DocumentSummary, ListSummary } from './model.js';
import type { Naming, SectionText } from './names.js';
import { coverageOf } from './naming/coverage.js';
import { isProductName } from './naming/specific.js';
import { keyAlias, relationsIn, type takeOrigin } from './origin.js';

export interface Nameable extends Pick<Naming, 'statedName'> {
  summary: DocumentSummary;
  texts: SectionText[];
  /** What the catalogue that served it called it. */
  servedName?: string;
}

/** How an earlier release named things. Only a project that may still have its addresses is read with one. */
export interface FormerNaming {
  ofDocument(
    composition: Composition,
    index: BundleIndex,
    language: string,
    sections: SectionText[],
  ): DocumentSummary['released'];
  ofList(list: List): string | undefined;
  lendNames(documents: Nameable[], lenders: Nameable[], lists: ListSummary[]): void;
}

/** The document's own opening lines still say which of the lender's strengths it covers. */
function borrowName(document: Nameable, name: string, lenderKeys?: string[]): void {
  const { summary, texts } = document;
  const own = coverageOf(name, [name], summary.kind, texts, true);
  Object.assign(summary, own.name === name && lenderKeys ? { name, productKeys: lenderKeys } : own);
  document.statedName = name;
}

/** Takes on what another catalogue concluded. What was not current there can never become current here. */
export function applyOrigin(document: Nameable, origin: ReturnType<typeof takeOrigin>): void {
  const { summary } = document;
  const { state, key, name, copy, servedId, authored, write } = origin;
  if (servedId) summary.copy = { of: servedId, number: Number(copy) || 1 };
  if (authored) Object.assign(summary, { authoredAs: authored, importedWrite: Number(write) || 0 });
  if (!state) return;
  summary.aliases = distinct([...summary.aliases, `Bundle/${servedId}`, key && keyAlias(key)]);
  summary.relations = relationsIn(origin);
  if (summary.approval === 'approved' && (state === 'superseded' || state === 'withdrawn'))
    summary.approval = 'deprecated';
  document.servedName = name;
  if (name && !summary.name && isProductName(name)) borrowName(document, name);
}

/** An agency's leaflet is titled "Prospecto", but the SmPC or List in the same envelope names the medicine. */
export function nameFromEnvelope(documents: Nameable[], lists: ListSummary[], formerNaming?: FormerNaming): void {
  // A restricted name may only pass to documents that are as restricted.
  const areAllRestricted = documents.every(({ summary }) => summary.restricted);
  const lenders = documents.filter(
    ({ summary: { approval, rejected, restricted } }) =>
      (areAllRestricted ? restricted?.approval : approval) !== 'withheld' && !rejected,
  );
  formerNaming?.lendNames(documents, lenders, lists);
  const named = lenders.map(({ summary }) => summary).filter(({ name }) => name);
  const names = distinct((named.length ? named : lists).map(({ name }) => name));
  // Documents that are titled with one brand still agree on it once each has its own strengths.
  const [only, rival] = names.length === 1 ? names : distinct(lenders.map(({ statedName }) => statedName));
  if (!only || rival) return;
  const brand = wordsOf(only)[0] ?? '';
  const belongs = ({ texts }: Nameable): boolean =>
    lists.length === 1 || texts.some(({ title, text }) => wordsOf(`${title ?? ''} ${text}`).includes(brand));
  const lenderKeys = names.length === 1 ? named[0]?.productKeys : undefined;
  for (const document of documents)
    if (!document.summary.name && belongs(document)) borrowName(document, only, lenderKeys);
}
