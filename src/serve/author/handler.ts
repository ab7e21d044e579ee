import { createFhirHandler, type HandlerOptions } from '../../api/server/handler.js';
import { Refusal } from '../../api/server/outcome.js';
import type { CapabilityStatement } from '../../fhir/types.js';
import type { Settings } from '../../project/settings.js';
import type { Held } from '../conformance/resources.js';
import { conformanceRoutes, type Written } from '../conformance/routes.js';
import { parseBody } from '../parse-body.js';
import { validateOperation } from '../validate-operation.js';
import { gateOf } from './gate.js';
import { checkHost, checkToken } from './guard.js';
import type { Library } from './library.js';
import { storeOver, WRITTEN_TYPES } from './live.js';
import { PATCH_FORMATS } from './patch.js';
import { writeRoutes } from './routes.js';
import { servicesOf } from './services.js';

export interface AuthorOptions {
  root: string;
  settings: Settings;
  token: string;
  /** Refuse errors as well as blocking findings. */
  strict?: boolean;
  allowedHosts?: string[];
  note(message: string): void;
}

const WRITING = {
  versioning: 'versioned-update',
  updateCreate: true,
  conditionalCreate: true,
  conditionalUpdate: true,
  conditionalPatch: true,
  conditionalDelete: 'multiple',
} as const;

function describe({ rest = [], ...statement }: CapabilityStatement): CapabilityStatement {
  return {
    ...statement,
    patchFormat: PATCH_FORMATS,
    rest: rest.map((server) => ({
      ...server,
      documentation:
        'For authors. It has drafts and withheld content, and keeps what is written in the content folder.',
      security: { cors: false, description: 'Everything but metadata needs a bearer token.' },
      resource: server.resource?.map((own) => (WRITTEN_TYPES.includes(own.type) ? { ...own, ...WRITING } : own)),
    })),
  };
}

const written: Written = async ({ store, reader }, type) =>
  Promise.all((await store.ids(type)).map((id) => reader.read(type, id) as Promise<Held>));

/** The public API's handler, with routes that write, a guard, and the library in place of a build's files. */
export function authorHandler(library: Library, options: AuthorOptions): (request: Request) => Promise<Response> {
  const { root, settings, token, strict = false, allowedHosts = [] } = options;
  const gate = gateOf(root, settings, strict);
  const reading: HandlerOptions = {
    parse: parseBody,
    validate: validateOperation(root, settings),
    routes: conformanceRoutes(root, settings, written),
    cors: false,
  };
  const handle = createFhirHandler({
    ...reading,
    routes: [
      ...writeRoutes(library, (base, isStrict) => servicesOf(base, gate, reading, isStrict)),
      ...(reading.routes ?? []),
    ],
    async guard(request, address) {
      checkHost(request, allowedHosts);
      if (!`${new URL(request.url).pathname}/`.startsWith('/fhir/'))
        throw new Refusal(404, 'not-found', 'The FHIR base is /fhir.');
      if (address !== 'metadata') checkToken(request, token);
      if (request.method !== 'GET' && request.method !== 'HEAD') return;
      const [type = '', id, , version] = address.split('/');
      // FHIR lets a conditional read be answered in full.
      if (id && request.headers.has('if-none-match') && (await library.hasAmbiguousVersion(type, id, version)))
        request.headers.delete('if-none-match');
    },
    open: async () => ({ store: storeOver(await library.read()) }),
    describe,
  });
  return (request) => handle(request, async () => undefined);
}
