import { MANIFEST_PATH } from '../../shared/offline.js';
import { shorten } from '../../shared/text.js';
import { feedPath } from '../paths.js';
import type { Ui } from '../ui.js';
import type { Drug } from '../views.js';
import { type Html, joined, markup, trusted } from './markup.js';

export interface Head {
  title?: string;
  path?: string;
  description?: string;
  noindex?: boolean;
  script?: string;
  drug?: Drug & { name: string };
  alternates?: { language: string; path: string }[];
}

/** Astro leaves an attribute unescaped when its value looks like a URL, so text from documents never goes through it. */
function tag(name: string, attributes: Record<string, string>): Html {
  return markup`<${name}${Object.entries(attributes).map(([key, value]) => markup` ${key}="${value}"`)}>`;
}

/** schema.org data. It is never run, so the content security policy allows it. */
function drugHtml(
  { name, substances, forms, routes, legalStatuses, holders, atc }: Drug & { name: string },
  url: string,
): Html {
  const lists = {
    activeIngredient: substances,
    dosageForm: forms,
    administrationRoute: routes,
    legalStatus: legalStatuses,
    manufacturer: holders.map((holder) => ({ '@type': 'Organization', name: holder })),
    code: atc.map((codeValue) => ({ '@type': 'MedicalCode', codingSystem: 'ATC', codeValue })),
  };
  const data = {
    '@context': 'https://schema.org',
    '@type': 'Drug',
    name,
    url,
    ...Object.fromEntries(Object.entries(lists).filter(([, values]) => values.length)),
  };
  return markup`<script type="application/ld+json">${trusted(JSON.stringify(data).replaceAll('<', '\\u003c'))}</script>`;
}

export function headHtml({ title, path, description, noindex, script, drug, alternates = [] }: Head, ui: Ui): string {
  const module = (name: string): Html => markup`${tag('script', { type: 'module', src: ui.asset(name) })}</script>`;
  return joined([
    markup`<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">`,
    // A pack's address may hold a serial number, and not every host lets us send this as a header.
    markup`<meta name="referrer" content="no-referrer">`,
    ui.context.policy && tag('meta', { 'http-equiv': 'Content-Security-Policy', content: ui.context.policy }),
    markup`<title>${title && `${title} – `}${ui.siteTitle}</title>`,
    description && tag('meta', { name: 'description', content: shorten(description, 300) }),
    noindex && markup`<meta name="robots" content="noindex">`,
    ui.context.site && path !== undefined && tag('link', { rel: 'canonical', href: ui.fullUrl(path) }),
    ...(alternates.length > 1 ? alternates : []).map((other) =>
      tag('link', { rel: 'alternate', hreflang: other.language, href: ui.fullUrl(other.path) }),
    ),
    tag('link', {
      rel: 'alternate',
      type: 'application/atom+xml',
      title: ui.t('updates.heading'),
      href: ui.url(feedPath(ui.section)),
    }),
    tag('link', { rel: 'icon', href: ui.asset('icon.svg') }),
    markup`${tag('script', { src: ui.asset('text-size.js') })}</script>`,
    ui.context.offline && tag('link', { rel: 'manifest', href: ui.url(MANIFEST_PATH) }),
    ui.context.offline && tag('link', { rel: 'apple-touch-icon', href: ui.asset('icon-192.png') }),
    tag('link', { rel: 'stylesheet', href: ui.asset('site.css') }),
    drug && !noindex && drugHtml(drug, ui.fullUrl(path ?? '')),
    module('page.js'),
    script && module(script),
  ]).toString();
}
