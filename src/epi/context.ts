// What a document does not say of itself, but its envelope or the catalogue that served it does.
import { distinct } from '../shared/collections.js';
import { nameKey, wordsOf } from '../shared/text.js';
import type { DocumentSummary, ListSummary } from './model.js';
import type { SectionText } from './names.js';
import { keyAlias, relationsIn, type takeOrigin } from './origin.js';

export interface Nameable {
  summary: DocumentSummary;
  texts: SectionText[];
}

function borrowName(document: Nameable, name: string): void {
  Object.assign(document.summary, { name, productKeys: [nameKey(name)] });
}

/** Takes on what another catalogue concluded. What was not current there can never become current here. */
export function applyOrigin(document: Nameable, origin: ReturnType<typeof takeOrigin>): void {
  const { summary } = document;
  const { state, key, name, copy, servedId } = origin;
  if (servedId) summary.copy = { of: servedId, number: Number(copy) || 1 };
  if (!state) return;
  summary.aliases = distinct([...summary.aliases, `Bundle/${servedId}`, key && keyAlias(key)]);
  summary.relations = relationsIn(origin);
  if (summary.approval === 'approved' && (state === 'superseded' || state === 'withdrawn'))
    summary.approval = 'deprecated';
  if (name && !summary.name) borrowName(document, name);
}

/** An agency's leaflet is titled "Prospecto", but the SmPC or List in the same envelope names the medicine. */
export function nameFromEnvelope(documents: Nameable[], lists: { summary: ListSummary }[]): void {
  const named = documents.filter(({ summary }) => summary.name && summary.approval !== 'withheld' && !summary.rejected);
  const names = distinct(
    named.length ? named.map(({ summary }) => summary.name) : lists.map(({ summary }) => summary.name),
  );
  const [only] = names;
  for (const document of documents.filter(({ summary }) => !summary.name)) {
    const brand = wordsOf(only ?? '')[0] ?? '';
    const belongs =
      names.length === 1 &&
      (lists.length === 1 ||
        document.texts.some(({ title, text }) => wordsOf(`${title ?? ''} ${text}`).includes(brand)));
    if (only && belongs) borrowName(document, only);
  }
}
