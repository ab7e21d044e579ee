// The places in a resource that point to another, told by the type of the element.
import { isRecord } from '../shared/collections.js';
import { isResourceType, propertiesOf } from './definitions.js';

export type LinkKind = 'reference' | 'address' | 'narrative';

/** Gives the text to put in a link's place, or nothing to leave it. `keys` lead to it from the resource. */
export type LinkVisitor = (link: string, kind: LinkKind, keys: string[]) => string | undefined;

/** These have the type `uri`, but name something for good. A canonical reference to them is never rewritten either. */
const isName = (parent: string, key: string): boolean =>
  key === 'system' ||
  (key === 'url' && (parent === 'Extension' || isResourceType(parent))) ||
  (key === 'source' && parent === 'Meta');

function kindOf(parent: string, key: string, type: string | undefined): LinkKind | undefined {
  if (type === 'xhtml') return 'narrative';
  if (type === 'uri' || type === 'url') return isName(parent, key) ? undefined : 'address';
  // Also where R5 has no such element, as a dialect's references become R5's when it is read.
  return key === 'reference' && (parent === 'Reference' || type !== 'string') ? 'reference' : undefined;
}

const TAG = /<[a-z][\w:]*\s(?:"[^"<]*"|'[^'<]*'|[^"'<>])*>/gi;
const ATTRIBUTE = /([\w:-]+)(\s*=\s*)(?:"([^"]*)"|'([^']*)')/g;

const inNarrative = (div: string, replace: (link: string) => string | undefined): string =>
  div.replace(TAG, (tag) =>
    tag.replace(ATTRIBUTE, (whole, name: string, equals: string, double?: string, single?: string) => {
      const link = name === 'href' || name === 'src' ? replace(double ?? single ?? '') : undefined;
      const quote = whole.slice(-1);
      return link === undefined ? whole : name + equals + quote + link + quote;
    }),
  );

/** Visits, and may rewrite, each link. A Bundle's own links resolve inside it, and are left out. */
export function visitLinks(resource: object, visit: LinkVisitor): void {
  const enter = (node: Record<string, unknown>, declared: string, keys: string[]): void => {
    const parent = typeof node.resourceType === 'string' ? node.resourceType : declared;
    if (parent === 'Bundle') return;
    for (const [key, value] of Object.entries(node)) {
      const type = key.startsWith('_') ? 'Element' : propertiesOf(parent).get(key)?.type;
      const kind = kindOf(parent, key, type);
      const rewritten = (item: unknown): unknown => {
        if (isRecord(item)) enter(item, type ?? 'Element', [...keys, key]);
        if (typeof item !== 'string' || !kind) return item;
        const replace = (link: string): string | undefined => visit(link, kind, [...keys, key]);
        return kind === 'narrative' ? inNarrative(item, replace) : (replace(item) ?? item);
      };
      if (Array.isArray(value)) value.forEach((item, index) => (value[index] = rewritten(item)));
      else node[key] = rewritten(value);
    }
  };
  if (isRecord(resource)) enter(resource, 'Resource', []);
}

export function linksIn(resource: object): { link: string; kind: LinkKind; keys: string[] }[] {
  const links: ReturnType<typeof linksIn> = [];
  visitLinks(resource, (link, kind, keys) => void links.push({ link, kind, keys }));
  return links;
}
