// Lets writes read and search through the shared handler, over holdings that may not be committed yet.
import { createFhirHandler, type HandlerOptions } from '../../api/server/handler.js';
import { quoted, Refusal } from '../../api/server/outcome.js';
import { parseOwnJson } from '../../fhir/json.js';
import { stringifyJson } from '../../fhir/numbers.js';
import type { Bundle, FhirResource, OperationOutcome } from '../../fhir/types.js';
import type { Call, Result, Services } from './call.js';
import { FOR_THE_ANSWER, termsOf } from './conditions.js';
import type { Gate } from './gate.js';
import type { Holdings } from './holdings.js';
import { storeOver } from './live.js';

export function servicesOf(base: string, gate: Gate, reading: HandlerOptions, isStrict: boolean): Services {
  const ask = async (holdings: Holdings, call: Call, handling: string): Promise<Result> => {
    const { method, steps, query, body, ifNoneMatch } = call;
    const store = storeOver(holdings);
    const asked = new URLSearchParams([...query].filter(([name]) => !FOR_THE_ANSWER.includes(name)));
    const url = new URL(`${base}${steps.join('/')}?${asked}`);
    if (!url.href.startsWith(base))
      throw new Refusal(400, 'value', `${quoted(steps.join('/'))} is not on this server.`);
    const isPost = method === 'POST';
    const request = new Request(url, {
      method: method === 'HEAD' ? 'GET' : method,
      headers: {
        accept: 'application/fhir+json',
        prefer: `handling=${handling}`,
        'if-none-match': ifNoneMatch?.replace(/[^ -~]/g, '') ?? '',
      },
      body: isPost && body ? stringifyJson(body.sent) : undefined,
    });
    const response = await createFhirHandler({ ...reading, open: () => ({ store }) })(request, store.read);
    const etag = response.headers.get('etag') ?? undefined;
    if (response.status === 304) return { status: 304, etag };
    const resource = parseOwnJson(await response.text()) as FhirResource;
    if (response.ok)
      return {
        status: response.status,
        resource: method === 'HEAD' ? undefined : resource,
        etag,
        lastModified: resource.meta?.lastUpdated,
      };
    const [{ code = 'exception', diagnostics = '' } = {}] = (resource as OperationOutcome).issue;
    throw new Refusal(response.status, code, diagnostics);
  };

  const read: Services['read'] = (holdings, call) => ask(holdings, call, isStrict ? 'strict' : 'lenient');

  const find: Services['find'] = async (holdings, type, given) => {
    const terms = termsOf(type, given);
    const ids: string[] = [];
    for (let total = 1; ids.length < total;) {
      const query = new URLSearchParams([
        ...terms,
        ['_elements', 'id'],
        ['_count', '1000'],
        ['_offset', `${ids.length}`],
      ]);
      const page = (await ask(holdings, { method: 'GET', steps: [type], query }, 'strict')).resource as Bundle;
      ids.push(...(page.entry ?? []).map(({ resource }) => resource?.id ?? ''));
      total = page.entry ? (page.total ?? 0) : 0;
    }
    return ids.filter((id) => holdings.has(`${type}/${id}`));
  };

  return { base, gate, read, find };
}
