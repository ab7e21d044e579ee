import type { FileReader } from './server/store.js';

/** The file in the place of a resource that has been taken off the site. */
export const GONE_RESOURCE = JSON.stringify({
  resourceType: 'OperationOutcome',
  issue: [{ severity: 'error', code: 'deleted', diagnostics: 'This resource is no longer published here.' }],
});

/** To the handler, such a file is no file. */
export const skippingGone =
  (read: FileReader): FileReader =>
  async (path) => {
    const text = await read(path);
    return text === GONE_RESOURCE ? undefined : text;
  };
