import { z } from 'zod';
import { jsonTypeOf, typeRule } from '../../fhir/definitions.js';
import { cached, lookUp } from '../../shared/collections.js';

const MAX_INTEGER = 2 ** 31 - 1;
const MAX_STRING = 1024 * 1024;
const LOWEST: Record<string, number> = { integer: -MAX_INTEGER - 1, unsignedInt: 0, positiveInt: 1 };

const EXAMPLES: Record<string, string> = {
  date: '2025-03-31, 2025-03 or 2025',
  dateTime: '2025-03-31, or 2025-03-31T14:30:00+01:00 with seconds and a time zone',
  instant: '2025-03-31T14:30:00Z, with seconds and a time zone',
  time: '14:30:00',
  id: '1 to 64 letters, digits, hyphens and dots',
  code: 'a code with no space at either end',
  uri: 'a URI without spaces',
  url: 'a URL without spaces',
  canonical: 'a URL without spaces',
  uuid: 'urn:uuid: and a UUID in lower case',
  oid: 'urn:oid:1.2.3',
  base64Binary: 'base64, padded with = to a multiple of four characters',
  integer: 'a whole number',
  unsignedInt: 'a whole number from 0',
  positiveInt: 'a whole number from 1',
  decimal: 'a number with a decimal point, such as 2.5',
  boolean: 'true or false',
  string: 'text of at most 1 MB',
  markdown: 'text of at most 1 MB',
};

export const exampleOf = (type: string): string => lookUp(EXAMPLES, type) ?? 'text';

/** R5's own pattern repeats a group, which overflows the stack on a large image. Stray characters are judged apart. */
function isBase64(text: string): boolean {
  const packed = text.replace(/[^A-Za-z0-9+/=]+/g, '');
  const padding = packed.indexOf('=');
  return packed !== '' && packed.length % 4 === 0 && (padding < 0 || /^==?$/.test(packed.slice(padding)));
}

function isRealDate(text: string): boolean {
  const day = text.slice(0, 10);
  const hasZoneIfNeeded = text.includes('T') ? /(Z|[+-]\d\d:\d\d)$/.test(text) : /^\d{4}(-\d\d){0,2}$/.test(text);
  return hasZoneIfNeeded && (day.length < 10 || new Date(day).toJSON()?.startsWith(day) === true);
}

function textCheck(type: string): (text: string) => boolean {
  if (type === 'base64Binary') return isBase64;
  if (type === 'xhtml') return () => true;
  if (type === 'string' || type === 'markdown') return (text) => text.length <= MAX_STRING;
  if (type === 'uri' || type === 'url' || type === 'canonical') return (text) => !/\s/.test(text);
  const pattern = new RegExp(`^(?:${typeRule(type)?.pattern ?? '.*'})$`);
  const isDate = ['date', 'dateTime', 'instant'].includes(type);
  return (text) => text.length < 10_000 && pattern.test(text) && (!isDate || isRealDate(text));
}

const schemas = new Map<string, z.ZodType>();

export function primitiveSchema(type: string): z.ZodType {
  return cached(schemas, type, () => {
    const kind = jsonTypeOf(type);
    if (kind === 'boolean') return z.boolean();
    const lowest = LOWEST[type];
    if (kind === 'number')
      return lowest === undefined
        ? z.number()
        : z.number().refine((value) => Number.isInteger(value) && value >= lowest && value <= MAX_INTEGER);
    const isValid = textCheck(type);
    return z.string().refine((text) => text !== '' && isValid(text));
  });
}
