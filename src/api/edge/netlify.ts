import { FHIR_PATH, FILE_FOLDERS } from '../model.js';
import { createFhirHandler, readerOver } from '../server/handler.js';

/** A fetch from the site runs this function again, which then has to step aside for the file. */
const WANTS_FILE = 'x-epi-catalogue-file';

const handle = createFhirHandler();

export default function fhir(request: Request): Promise<Response> | undefined {
  if (request.headers.has(WANTS_FILE)) return undefined;
  return handle(
    request,
    readerOver(request, (url) => fetch(url, { headers: { [WANTS_FILE]: '1' } })),
  );
}

export const config = {
  path: [`/${FHIR_PATH.slice(0, -1)}`, `/${FHIR_PATH}*`],
  excludedPath: FILE_FOLDERS.map((folder) => `/${FHIR_PATH}${folder}*`),
};
