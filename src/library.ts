import { type FileFinding, readEpiFile, type ReadOptions } from './epi/file.js';
import type { DocumentBody, DocumentSummary, ListSummary } from './epi/model.js';
import type { MediaFile } from './narrative/images.js';
import { cached } from './shared/collections.js';
import type { Guide } from './validate/guides.js';
import { withSeverities } from './validate/severities.js';
import { Validator } from './validate/validator.js';

export interface Epi
  extends
    DocumentBody,
    Pick<
      DocumentSummary,
      'name' | 'title' | 'language' | 'kind' | 'version' | 'date' | 'identifier' | 'approval' | 'rejected'
    > {
  /** The files that `<img src>` names in the sections. */
  media: MediaFile[];
}

export interface ReadResult {
  documents: Epi[];
  lists: Pick<ListSummary, 'type' | 'status' | 'identifier' | 'title' | 'entries'>[];
  findings: FileFinding[];
}

const bytesOf = (input: Uint8Array | string): Uint8Array => (typeof input === 'string' ? Buffer.from(input) : input);

/** Reads one JSON or XML file's content, drafts included: check `approval` and `rejected` before showing a document. */
export async function readEpi(
  input: Uint8Array | string,
  options: Pick<ReadOptions, 'defaultLanguage' | 'gtinSystems' | 'allowedMarkup'> = {},
): Promise<ReadResult> {
  const { documents, lists, findings } = await readEpiFile(bytesOf(input), options);
  return {
    documents: documents.map(
      ({ summary: { name, title, language, kind, version, date, identifier, approval, rejected }, body, media }) => ({
        name,
        title,
        language,
        kind,
        version,
        date,
        identifier,
        approval,
        rejected,
        ...body,
        media,
      }),
    ),
    lists: lists.map(({ summary: { type, status, identifier, title, entries } }) => ({
      type,
      status,
      identifier,
      title,
      entries,
    })),
    findings,
  };
}

const validators = new Map<Guide | undefined, Validator>();

/** What `epi-catalogue validate` finds in one file on its own. Bad input gives findings, never an exception. */
export async function validateEpi(
  input: Uint8Array | string,
  { guide }: { guide?: Guide } = {},
): Promise<FileFinding[]> {
  const { findings } = await readEpiFile(bytesOf(input), {
    validator: cached(validators, guide, () => new Validator({ guide })),
    checkEverything: true,
  });
  return withSeverities(findings, {});
}
