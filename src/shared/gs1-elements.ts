/** Values by GS1 application identifier. */
export type Elements = Map<string, string>;

export const SEPARATOR = '\x1d';

/** GS1 has fixed for good which elements need no separator, and their whole lengths. */
const FIXED_LENGTHS: [start: RegExp, length: number][] = [
  [/^00/, 20],
  [/^0[1-3]/, 16],
  [/^04/, 18],
  [/^1[1-9]/, 8],
  [/^20/, 4],
  [/^3[1-6]/, 10],
  [/^41/, 16],
];

/** No value may hold a space, so one ends an element of free length. Within the others it only groups digits. */
function scanned(text: string): Elements {
  const elements: Elements = new Map();
  for (let rest of text.split(SEPARATOR))
    while (/^\d\d/.test((rest = rest.trimStart()))) {
      // Other long identifiers are filed under their first two digits, as nothing reads them.
      const identifier = rest.slice(0, rest.startsWith('71') ? 3 : 2);
      const length = FIXED_LENGTHS.find(([start]) => start.test(rest))?.[1];
      const pattern = new RegExp(length ? `^(?: *\\d){${length - 2}}` : '^ *[^ ]*');
      const [value] = pattern.exec(rest.slice(identifier.length)) ?? [];
      if (value === undefined) break;
      if (!elements.has(identifier)) elements.set(identifier, value.replaceAll(' ', ''));
      rest = rest.slice(identifier.length + value.length);
    }
  return elements;
}

/** As printed, where labels may stand around the identifiers. Only digits are kept, as no other value is read. */
function bracketed(text: string): Elements {
  const fields = [...text.matchAll(/\((\d{2,4})\)[^\d(]*(\d+(?: \d+)*)/g)];
  return new Map(
    fields.reverse().map(([, identifier = '', digits = '']) => {
      const [first = ''] = digits.split(' ');
      const isWhole = first.length >= (identifier === '17' ? 6 : 12);
      return [identifier, isWhole ? first : digits.replaceAll(' ', '')];
    }),
  );
}

function digitalLink(text: string): Elements | undefined {
  const [, gtin, qualifiers, query] = /\/(?:01|gtin)\/(\d{8,14})(?!\d)([^?#]*)(\?[^#]*)?/.exec(text) ?? [];
  if (!gtin) return undefined;
  // The date belongs in the query, but some printers put it in the path.
  const inPath = [...(qualifiers ?? '').matchAll(/\/([^/]+)\/([^/]*)/g)].map(pair);
  return new Map([...inPath, ...new URLSearchParams(query), ['01', gtin]]);
}

const pair = ([, identifier = '', value = '']: string[]): [string, string] => [identifier, value.replace(/\s/g, '')];

/** Reads a Digital Link, or an element string as printed or as scanned. */
export function gs1Elements(text: string): Elements {
  if (text.includes('(01)')) return bracketed(text);
  return digitalLink(text) ?? scanned(text);
}
