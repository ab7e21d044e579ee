// What the authoring server's history of a resource tells the catalogue.
import type { Memory } from '../../catalogue/memory.js';
import type { Catalogue } from '../../catalogue/model.js';
import type { DocumentSummary } from '../../epi/model.js';
import type { Finding } from '../../fhir/findings.js';
import type { Authored } from '../../project/content/authored.js';
import type { ContentFile } from '../../project/content/discover.js';

/** An archive knows which deleted texts were published. Without one, they are read for what they replaced. */
export const wantedFiles = (files: ContentFile[], memory: Memory | undefined): ContentFile[] =>
  files.filter(({ authored }) => !memory || authored?.standing !== 'deleted');

/** Gives an archived version the place that it had on the server before it was deleted there. */
export function withDeletedPlaces<T extends Pick<ContentFile, 'file'> & { documents: DocumentSummary[] }>(
  archived: T[],
  files: ContentFile[],
): T[] {
  const places = new Map(files.map(({ file, authored }) => [file, authored]));
  return archived.map((own) => {
    const authored = places.get(own.file);
    if (authored?.standing !== 'deleted') return own;
    return {
      ...own,
      authored,
      documents: own.documents.map((summary) => ({ ...summary, authoredAs: authored.address })),
    };
  });
}

export function asAuthored<T extends { documents: DocumentSummary[] }>(file: T, authored: Authored | undefined): T {
  if (!authored) return file;
  const { address, standing } = authored;
  // In an envelope of several, the address does not say which document follows which.
  const authoredAs = file.documents.length === 1 ? address : undefined;
  const documents = file.documents.map((summary) => ({ ...summary, authoredAs }));
  if (standing === 'latest') return { ...file, authored, documents };
  if (standing === 'earlier') return { ...file, authored, documents, lists: [] };
  // Like a rejected text, a deleted one is not shown, and keeps those that it replaced from coming back.
  const unshown = documents
    .filter(({ approval, restricted }) => (restricted?.approval ?? approval) !== 'withheld')
    .map((summary) => ({ ...summary, rejected: true, stored: undefined }));
  return { ...file, authored, documents: unshown, lists: [], findings: [] };
}

/** Leaves out what is said of the server's history, which nobody can mend, and tells of a deletion that leaves a gap. */
export function authoredFindings(
  files: (Pick<ContentFile, 'file' | 'authored'> & { entry?: string })[],
  { versions, lineages }: Catalogue,
  findings: Finding[],
): Finding[] {
  const places = new Map(
    files.flatMap(({ file, authored, entry }) => (authored && !entry ? [[file, authored] as const] : [])),
  );
  const current = new Set(versions.filter(({ state }) => state === 'current').map(({ file }) => file));
  const isPast = (file: string): boolean => (places.get(file)?.standing ?? 'latest') !== 'latest' && !current.has(file);
  const gaps = lineages.flatMap(({ versions: own, published }): Finding[] => {
    const [place, kept] = [places.get(own.at(-1)?.file ?? ''), published.at(-1)];
    if (place?.standing !== 'deleted' || kept?.state !== 'superseded') return [];
    return [
      {
        file: kept.file,
        line: kept.line,
        severity: 'warning',
        rule: 'publish-removed',
        message: `"${kept.name}" has no current text: ${place.address} replaced this one, and was then deleted.`,
        hint: 'Write a later version. If that Bundle was a mistake, $expunge it to make this text current again.',
      },
    ];
  });
  return [...findings.filter(({ file, severity }) => severity === 'blocking' || !isPast(file)), ...gaps];
}
