// The forms that an answer can take.
import { stringifyJson } from '../../fhir/numbers.js';
import type { FhirResource } from '../../fhir/types.js';
import { resourceToXml } from '../../fhir/write-xml.js';
import { escapeMarkup } from '../../shared/text.js';
import { jsonBytes } from './stored-json.js';

export type Format = 'json' | 'xml' | 'html/json' | 'html/xml';

function formatNamed(name: string): Format | undefined {
  if (['html', 'text/html', 'html/json'].includes(name)) return 'html/json';
  if (name === 'html/xml') return name;
  const found = /^(?:(?:application|text)\/)?(?:fhir[+ ])?(json|xml)(?:[+ ]fhir)?$/.exec(name)?.[1] as
    Format | undefined;
  return found ?? (['*/*', 'application/*'].includes(name) ? 'json' : undefined);
}

export const isFhirMediaType = (name: string): boolean =>
  /^\w+\/[^*]+$/.test(name) && ['json', 'xml'].includes(formatNamed(name) ?? '');

/** Whether a media type's `fhirVersion` parameter names a release other than R5. */
export function isOtherRelease(mediaType: string): boolean {
  const version = /;\s*fhirVersion\s*=\s*"?([^\s";]*)/i.exec(mediaType)?.[1];
  return version !== undefined && !/^5\.0(\.\d+)?$/.test(version);
}

/** By `_format`, or else the best of `Accept`. */
export function formatOf(request: Request, query: URLSearchParams): Format | undefined {
  const ranges = (query.get('_format') || request.headers.get('accept') || '*/*')
    .toLowerCase()
    .split(',')
    .map((range) => {
      const name = range.split(';')[0]?.trim() ?? '';
      return {
        format: isOtherRelease(range) ? undefined : formatNamed(name),
        weight: Number(/;\s*q=([\d.]+)/.exec(range)?.[1] ?? 1) * (/\*|html/.test(name) ? 0.999 : 1),
      };
    });
  return ranges.filter(({ format, weight }) => format && weight > 0).sort((a, b) => b.weight - a.weight)[0]?.format;
}

/** Narrative is left as it is: its white space may be meant. */
function indentXml(xml: string): string {
  let [depth, divs] = [0, 0];
  return xml.replace(
    /<!--.*?-->|<!\[CDATA\[.*?\]\]>|<(\/?)([\w:]+)(?:"[^"]*"|'[^']*'|[^>"'])*>/gs,
    (tag, closes: string, name?: string) => {
      if (!name) return tag;
      const step = closes ? -1 : tag.endsWith('/>') ? 0 : 1;
      const isNarrative = divs > 0;
      if (name === 'div') divs += step;
      if (isNarrative) return tag;
      const level = closes ? depth - 1 : depth;
      if (name !== 'div') depth += step;
      return level || closes ? `\n${'  '.repeat(level)}${tag}` : tag;
    },
  );
}

const STYLE =
  ':root{color-scheme:light dark}body{font:1rem/1.5 system-ui,sans-serif;margin:1rem}h1{font-size:1.4rem}' +
  'nav{display:flex;flex-wrap:wrap;gap:.5rem 1.25rem}h1,pre{overflow-wrap:anywhere}pre{white-space:pre-wrap;font-size:.85rem}';

/** The resource's source as a page. All of it is text, narrative too, and only addresses on this server are links. */
function page(resource: FhirResource, source: string, url: URL, base: string): string {
  const link = (address: string, text: string): string =>
    `<a href="${escapeMarkup(address)}">${escapeMarkup(text)}</a>`;
  const as = (format: string): string => {
    const query = new URLSearchParams(url.search);
    query.set('_format', format);
    return link(`?${query}`, format.toUpperCase());
  };
  const targetOf = (text: string): string | undefined =>
    text.startsWith(base) ? text : /^[A-Z][A-Za-z]+\/[A-Za-z0-9.-]{1,64}$/.test(text) ? base + text : undefined;
  const body = source.split('"').map((text) => {
    const target = targetOf(text);
    return target ? link(target.replaceAll('&amp;', '&'), text) : escapeMarkup(text);
  });
  const isResult = resource.resourceType === 'Bundle' && resource.total !== undefined;
  const title = escapeMarkup(
    isResult ? `${resource.total} found` : [resource.resourceType, resource.id].filter(Boolean).join('/'),
  );
  const messages = resource.resourceType === 'OperationOutcome' ? resource.issue : [];
  return [
    '<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">',
    `<meta name="robots" content="noindex"><title>${title}</title><style>${STYLE}</style>`,
    `<nav>${link(`${base}metadata`, 'What this server offers')}${as('json')}${as('xml')}</nav><main><h1>${title}</h1>`,
    ...messages.map(({ details, diagnostics }) => `<p>${escapeMarkup(details?.text ?? diagnostics ?? '')}</p>`),
    `<pre>${body.join('"')}</pre></main></html>`,
  ].join('\n');
}

export function written(
  resource: FhirResource,
  format: Format,
  url: URL,
  base: string,
): { body: Uint8Array<ArrayBuffer>; type: string } {
  const isPage = format.startsWith('html');
  const isPretty = isPage || url.searchParams.get('_pretty') === 'true';
  const type = isPage ? 'text/html; charset=utf-8' : `application/fhir+${format}; charset=utf-8`;
  if (format === 'json' && !isPretty) return { body: jsonBytes(resource), type };
  const xml = format.endsWith('xml') ? resourceToXml(resource) : undefined;
  const text = xml ? (isPretty ? indentXml(xml) : xml) : stringifyJson(resource, '  ');
  return { body: new TextEncoder().encode(isPage ? page(resource, text, url, base) : text), type };
}
