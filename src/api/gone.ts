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
    const file = await read(path);
    if (file?.length !== GONE_RESOURCE.length) return file;
    return (typeof file === 'string' ? file : new TextDecoder().decode(file)) === GONE_RESOURCE ? undefined : file;
  };
