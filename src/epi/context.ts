// What a document does not say of itself, but its envelope or the catalogue that served it does.
import { distinct } from '../shared/collections.js';
import type { DocumentSummary, ListSummary } from './model.js';
import { ifDifferent, type SectionText } from './names.js';
import { coverageOf } from './naming/coverage.js';
import { releasedKey, releasedWords } from './naming/released.js';
import { isProductName } from './naming/specific.js';
import { keyAlias, relationsIn, type takeOrigin } from './origin.js';

export interface Nameable {
  summary: DocumentSummary;
  texts: SectionText[];
}

function asReleased(summary: DocumentSummary): NonNullable<DocumentSummary['released']> {
  const { name, productKeys, kind } = summary.released ?? summary;
  return { name, productKeys, kind };
}

/** The document's own opening lines still say which of the lender's strengths it covers. */
function borrowName({ summary, texts }: Nameable, name: string, lenderKeys?: string[]): void {
  const released = asReleased(summary);
  const own = coverageOf(name, [name], summary.kind, texts, true);
  Object.assign(summary, own.name === name && lenderKeys ? { name, productKeys: lenderKeys } : own);
  summary.released = ifDifferent(released, summary);
}

/** Release 0.1.0 took more titles for names, so it had other lenders and borrowers. */
function borrowReleasedName({ summary }: Nameable, name: string): void {
  const released = asReleased(summary);
  if (!released.name) summary.released = ifDifferent({ ...released, name, productKeys: [releasedKey(name)] }, summary);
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
  if (name) borrowReleasedName(document, name);
  if (name && !summary.name && isProductName(name)) borrowName(document, name);
}

/** An agency's leaflet is titled "Prospecto", but the SmPC or List in the same envelope names the medicine. */
export function nameFromEnvelope(documents: Nameable[], lists: { summary: ListSummary }[]): void {
  const belongingTo = (name: string): Nameable[] => {
    const brand = releasedWords(name)[0] ?? '';
    return documents
      .filter(({ summary }) => !summary.name || !asReleased(summary).name)
      .filter(
        ({ texts }) =>
          lists.length === 1 ||
          texts.some(({ title, text }) => releasedWords(`${title ?? ''} ${text}`).includes(brand)),
      );
  };
  // A restricted name may only pass to documents that are as restricted.
  const areAllRestricted = documents.every(({ summary }) => summary.restricted);
  const usable = documents
    .map(({ summary }) => summary)
    .filter(
      ({ approval, rejected, restricted }) =>
        (areAllRestricted ? restricted?.approval : approval) !== 'withheld' && !rejected,
    );
  const named = usable.filter(({ name }) => name);
  const names = distinct((named.length ? named : lists.map(({ summary }) => summary)).map(({ name }) => name));
  const ownTitles = distinct(usable.map((summary) => asReleased(summary).name || undefined));
  const titled = ownTitles.length ? ownTitles : distinct(lists.map(({ summary }) => summary.releasedName));
  // Documents that are titled with one brand still agree on it once each has its own strengths.
  const [only, rival] = names.length === 1 ? names : titled.filter(isProductName);
  const lenderKeys = names.length === 1 ? named[0]?.productKeys : undefined;
  if (titled[0] && titled.length === 1)
    for (const document of belongingTo(titled[0])) borrowReleasedName(document, titled[0]);
  if (!only || rival) return;
  for (const document of belongingTo(only)) if (!document.summary.name) borrowName(document, only, lenderKeys);
}
