import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { lookup } from 'mrmime';
import { GONE_RESOURCE } from '../../api/gone.js';
import { filesUnder } from '../../shared/files.js';
import { digest, digestOf } from '../../shared/hash.js';
import type { Progress } from '../../shared/progress.js';
import { parseHeaders } from '../hosting/header-rules.js';
import { HASHED_FOLDERS, HEADERS_FILE } from '../hosting/headers.js';

/** The headers that an object can carry, with the client's names for them. */
const CARRIED = {
  'content-type': 'ContentType',
  'cache-control': 'CacheControl',
  'content-disposition': 'ContentDisposition',
  'content-encoding': 'ContentEncoding',
  'content-language': 'ContentLanguage',
} as const;

export type ObjectHeaders = Partial<Record<(typeof CARRIED)[keyof typeof CARRIED], string>>;

export interface SiteFile {
  headers: ObjectHeaders;
  /** Changes with the bytes and with the headers. */
  stamp: string;
  /** It stands in the place of a resource that was forgotten or taken down. */
  isGone?: boolean;
}

export interface SiteFolder {
  folder: string;
  base: string;
}

export interface Site extends SiteFolder {
  files: Map<string, SiteFile>;
  /** Hashed files that a page needs and the folder lacks. */
  missing: string[];
  /** Names of the headers that only the CDN can add. */
  uncarried: string[];
}

const NOT_FOR_READERS = /^(_headers|_redirects|_routes\.json|_worker\.js|wrangler\.json|\.(?!well-known\/).*)$/;
const PART_OF_PAGE = /<(?:script|link|img)\b[^<>]*?\s(?:src|href)="(\/[\w./-]+)"/g;
/** Without a header, browsers and CDNs would guess how long a leaflet stays current. */
const ASK_AGAIN = 'public, max-age=0, must-revalidate';
const GONE = Buffer.from(GONE_RESOURCE);

export const isPage = (path: string): boolean => path.endsWith('.html');
export const isHashed = (path: string): boolean => HASHED_FOLDERS.some((folder) => path.startsWith(folder));
export const stampFor = (data: Buffer, headers: ObjectHeaders): string => digestOf(digest(data), headers);

/** Every address that answers with the file, the usual one first. */
export function addressesOf(base: string, path: string): [string, ...string[]] {
  const address = base + encodeURI(path).replace(/[?#*]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`);
  if (!address.endsWith('/index.html')) return [address];
  const folder = address.slice(0, -'index.html'.length);
  return folder === '/' ? [folder, address] : [folder, folder.slice(0, -1), address];
}

function mediaTypeOf(path: string): string {
  const name = path.slice(path.lastIndexOf('/') + 1);
  const type = (name.includes('.') && lookup(name)) || 'application/octet-stream';
  return type.startsWith('text/') ? `${type}; charset=utf-8` : type;
}

export function readSite({ folder, base }: SiteFolder, progress: Progress): Site {
  const rulesFor = parseHeaders(readFileSync(join(folder, HEADERS_FILE), 'utf8'));
  const paths = filesUnder(folder).filter((path) => !NOT_FOR_READERS.test(path));
  const [files, needed, named] = [new Map<string, SiteFile>(), new Set<string>(), new Set<string>()];
  const stage = progress.start('Reading the site', paths.length);
  for (const path of paths) {
    const rules = rulesFor(addressesOf(base, path)[0]);
    const headers: ObjectHeaders = { ContentType: mediaTypeOf(path), CacheControl: ASK_AGAIN };
    for (const [name, field] of Object.entries(CARRIED)) if (rules.get(name)) headers[field] = rules.get(name);
    for (const name of rules.keys()) named.add(name);
    const data = readFileSync(join(folder, path));
    files.set(path, { headers, stamp: stampFor(data, headers), isGone: data.equals(GONE) });
    if (isPage(path))
      for (const [, address = ''] of data.toString('latin1').matchAll(PART_OF_PAGE))
        if (address.startsWith(base)) needed.add(address.slice(base.length));
    stage.advance();
  }
  stage.finish();
  const missing = [...needed].filter((path) => isHashed(path) && !files.has(path));
  return { folder, base, files, missing, uncarried: [...named].filter((name) => !(name in CARRIED)) };
}
