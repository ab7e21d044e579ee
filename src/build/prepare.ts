import { readFileSync, statSync } from 'node:fs';
import type { EpiDocument } from '../epi/document.js';
import { type FileFinding, type ReadOptions, readEpiFile } from '../epi/file.js';
import type { DocumentSummary, ListSummary, StoredDocument } from '../epi/model.js';
import { Unreadable } from '../fhir/findings.js';
import { stringifyJson } from '../fhir/numbers.js';
import { checkFileSize } from '../fhir/parse.js';
import { indexedText } from '../search/terms.js';
import { codeOf } from '../shared/errors.js';
import type { Cache } from './cache.js';

/** All that later stages know of a file. It is a pure function of the bytes, the options and the tool's revision. */
export interface PreparedFile {
  documents: DocumentSummary[];
  lists: ListSummary[];
  findings: FileFinding[];
}

/** A file's bytes, or the reason why they cannot be had. */
export function readContent(location: string): Buffer | PreparedFile {
  try {
    checkFileSize(statSync(location).size);
    return readFileSync(location);
  } catch (error) {
    const fault =
      error instanceof Unreadable
        ? error
        : new Unreadable(
            `The file cannot be opened (${codeOf(error)}).`,
            'Check that it exists and that you may read it.',
          );
    const { path, ...finding } = fault.problem;
    return { documents: [], lists: [], findings: [finding] };
  }
}

function store({ body, bundle, texts, media }: EpiDocument, cache: Cache): StoredDocument {
  for (const { bytes } of media) cache.put(bytes);
  return {
    body: cache.put(JSON.stringify(body)),
    fhir: cache.put(stringifyJson(bundle)),
    terms: cache.put(indexedText(texts.map(({ title = '', text }) => `${title}\n${text}`).join('\n'))),
    media: media.map(({ name }) => name),
  };
}

/** Reads one file and stores the large parts of its publishable documents. Nothing of a draft is stored. */
export async function prepareFile(bytes: Buffer, options: ReadOptions, cache: Cache): Promise<PreparedFile> {
  const { documents, lists, findings } = await readEpiFile(bytes, options);
  return {
    documents: documents.map((document) => {
      const { summary } = document;
      return summary.rejected || summary.approval === 'withheld'
        ? summary
        : { ...summary, stored: store(document, cache) };
    }),
    lists: lists.map(({ summary }) => summary),
    findings,
  };
}

/** A media file is named by its blob, plus an extension. */
export const blobOfMedia = (name: string): string => name.slice(0, name.indexOf('.'));

export function blobsOf({ documents }: PreparedFile): string[] {
  return documents.flatMap(({ stored }) =>
    stored ? [stored.body, stored.fhir, stored.terms, ...stored.media.map(blobOfMedia)] : [],
  );
}
