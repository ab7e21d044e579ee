import { join } from 'node:path';
import { UserError } from '../shared/errors.js';
import { slugOf } from '../shared/text.js';
import { type ClientOptions, FhirClient, TOKEN_VARIABLE } from './client.js';
import { ImportFolder } from './folder.js';
import { baseOf, Importer } from './importer.js';

export interface ImportResult {
  folder: string;
  written: number;
  unchanged: number;
  /** What the server does not offer. */
  notes: string[];
  /** Why no document is reported as gone, although nothing failed. */
  doubts: string[];
  /** What should have been fetched and was not. */
  failures: string[];
  /** Files of documents that the server has stopped offering. */
  gone: string[];
}

/** Copies a server's Lists and documents into a folder of its own under `content`. */
export async function importFrom(
  address: string,
  content: string,
  options: ClientOptions & { onResource(): void },
): Promise<ImportResult> {
  const start = URL.canParse(address) ? new URL(address) : undefined;
  if (!start || !/^https?:$/.test(start.protocol))
    throw new UserError(`"${address}" is not a web address.`, 'Give one such as https://example.org/fhir.', 2);
  if (start.username || start.password)
    throw new UserError('The address holds a password.', `Put a token in ${TOKEN_VARIABLE} instead.`, 2);
  const folder = new ImportFolder(join(content, slugOf(start.hostname + baseOf(start).pathname, 80)));
  const importer = new Importer(start, new FhirClient(start, options), folder, options.onResource);
  try {
    await importer.run();
  } finally {
    folder.save();
  }
  const { notes, doubts, failures, seen, sawAll } = importer;
  const gone = sawAll && !failures.length ? folder.missingFrom(seen).map(({ file }) => file) : [];
  return { folder: folder.path, ...folder.counts, notes, doubts, failures, gone: [...gone, ...importer.deletedFiles] };
}
