// What each type of parameter makes of one value in a query, following R5's search page.
import { spanOf } from '../../fhir/dates.js';
import { localTarget } from '../../fhir/local-reference.js';
import { fold, squeeze } from '../../shared/text.js';
import { COMPONENT_FIELDS, type Parameter, type ParameterType } from '../model.js';
import { badValue } from './outcome.js';
import { soundsLike } from './phonetic.js';
import type { Cell } from './store.js';

export type Matcher = (cell: Cell) => boolean;

export interface Criterion {
  name: string;
  /** Still escaped. */
  value: string;
  modifier: string;
  /** This server's address, with a closing slash. */
  base: string;
  components?: Parameter['components'];
}

/** Splits at a separator that no backslash escapes. */
export function splitAt(text: string, separator: string): string[] {
  const parts = [''];
  for (const [piece] of text.matchAll(/\\.|./gs)) {
    if (piece === separator) parts.push('');
    else parts[parts.length - 1] += piece;
  }
  return parts;
}

const unescaped = (text: string): string => text.replace(/\\([\\,|$])/g, '$1');
const partsOf = (text: string): string[] => splitAt(text, '|').map(unescaped);
export const folded = (text: string): string => squeeze(fold(text));

function systemAndCode(value: string, at: number): Matcher {
  const [first = '', ...rest] = partsOf(value);
  const code = rest.join('|');
  if (!rest.length) return ({ fields }) => fields[at + 1] === first;
  return ({ fields }) => fields[at] === first && (code ? fields[at + 1] === code : Boolean(fields[at + 1]));
}

function token({ name, value, modifier }: Criterion): Matcher {
  const text = folded(unescaped(value));
  if (modifier === 'text') return ({ fields }) => ` ${folded(fields[2] ?? '')}`.includes(` ${text}`);
  if (modifier === 'code-text') return ({ fields }) => folded(fields[1] ?? '').startsWith(text);
  if (modifier !== 'of-type') return systemAndCode(value, 0);
  const [system, code, identifier] = partsOf(value);
  if (!identifier) throw badValue(name, value, 'system|code|value');
  return ({ fields }) => fields[1] === identifier && fields[3] === system && fields[4] === code;
}

function string({ name, value, modifier }: Criterion): Matcher {
  const exact = unescaped(value);
  if (modifier === 'exact') return ({ fields }) => fields[0] === exact;
  const text = folded(exact);
  if (name === 'phonetic' && !modifier) return soundsLike(text);
  return (cell) =>
    (cell.folded ??= folded(cell.fields[0] ?? ''))[modifier === 'contains' ? 'includes' : 'startsWith'](text);
}

function uri({ name, value, modifier }: Criterion): Matcher {
  const wanted = unescaped(value);
  const isUnder = (inner: string, outer: string): boolean => `${inner}/`.startsWith(outer.replace(/\/?$/, '/'));
  return ({ fields: [own = ''] }) => {
    if (modifier === 'contains') return own.toLowerCase().includes(wanted.toLowerCase());
    if (modifier) return modifier === 'below' ? isUnder(own, wanted) : isUnder(wanted, own);
    return own === wanted || (name === '_profile' && own.startsWith(`${wanted}|`));
  };
}

function reference({ value, modifier, base }: Criterion): Matcher {
  if (modifier === 'identifier') return systemAndCode(value, 1);
  const given = unescaped(value);
  const text = modifier && !given.includes('/') ? `${modifier}/${given}` : given;
  const wanted = localTarget(text, base);
  const isId = /^[\w.-]+$/.test(text);
  return ({ fields: [own = ''] }) => {
    if (!wanted && !isId) return own === text || own.startsWith(`${text}/_history/`) || own.startsWith(`${text}|`);
    const target = own.includes(wanted?.address ?? text) ? localTarget(own, base) : undefined;
    if (!wanted) return own === text || Boolean(target?.address.endsWith(`/${text}`));
    return target?.address === wanted.address && (!wanted.versionId || target.versionId === wanted.versionId);
  };
}

const PREFIX = /^(eq|ne|gt|lt|ge|le|sa|eb|ap)?(.*)$/s;
const DAY = 86_400_000;

function date({ name, value }: Criterion): Matcher {
  const [, prefix = 'eq', text = ''] = PREFIX.exec(value) ?? [];
  // An unencoded plus arrives as a space.
  const span = spanOf(text.replace(' ', '+'));
  if (!span) throw badValue(name, value, 'a date such as 2025-03-01 or ge2025-03-01T09:00:00Z');
  const [low, high] = span;
  return ({ fields }) => {
    const [first, last] = [Number(fields[0]), Number(fields[1])];
    const eq = first >= low && last <= high;
    const [gt, lt] = [last > high, first < low];
    return Boolean(
      {
        eq,
        ne: !eq,
        gt,
        lt,
        ge: gt || eq,
        le: lt || eq,
        sa: first > high,
        eb: last < low,
        ap: last >= low - 30 * DAY && first <= high + 30 * DAY,
      }[prefix],
    );
  };
}

function quantity({ name, value }: Criterion): Matcher {
  const [amount = '', system, code] = partsOf(value);
  const [, prefix = 'eq', text = ''] = PREFIX.exec(amount) ?? [];
  const [isNumber, decimals = '', exponent = 0] = /^-?\d+(?:\.(\d+))?(?:e([+-]?\d+))?$/i.exec(text) ?? [];
  if (!isNumber) throw badValue(name, value, 'a number such as 2.5 or gt2.5|http://unitsofmeasure.org|mg');
  // A number stands for everything that rounds to it.
  const [wanted, half] = [Number(text), 10 ** (Number(exponent) - decimals.length) / 2];
  const [low, high] = [wanted - half, wanted + half].map((bound) => Number(bound.toPrecision(14))) as [number, number];
  return ({ fields }) => {
    const [first, last] = [Number(fields[0]), Number(fields[4] || fields[0])];
    const hasUnit = system
      ? fields[1] === system && (!code || fields[2] === code)
      : !code || fields[2] === code || fields[3] === code;
    const eq = first >= low && last < high;
    const [gt, lt] = [last > wanted, first < wanted];
    const margin = Math.abs(wanted) / 10;
    return (
      hasUnit &&
      Boolean(
        {
          eq,
          ne: !eq,
          gt,
          lt,
          ge: last >= wanted,
          le: first <= wanted,
          sa: first > wanted,
          eb: last < wanted,
          ap: eq || (wanted - last <= margin && first - wanted <= margin),
        }[prefix],
      )
    );
  };
}

function composite({ components = [], ...criterion }: Criterion): Matcher {
  const parts = splitAt(criterion.value, '$');
  if (parts.length !== components.length) {
    const form = components.map(({ keys }) => keys[0]).join('$');
    const example = components[0]?.type === 'quantity' ? ', such as 5||mg$1||mL' : '';
    throw badValue(criterion.name, criterion.value, form + example);
  }
  const matchers = components.map(({ type }, at) => MATCHERS[type].make({ ...criterion, value: parts[at] ?? '' }));
  return ({ fields, ids }) =>
    matchers.every((matches, at) => matches({ fields: fields.slice(at * COMPONENT_FIELDS), ids }));
}

/** With the modifiers that each type takes, besides `missing` and a reference's resource type. */
export const MATCHERS: Record<ParameterType, { make(criterion: Criterion): Matcher; modifiers: string[] }> = {
  token: { make: token, modifiers: ['not', 'text', 'code-text', 'of-type'] },
  string: { make: string, modifiers: ['exact', 'contains'] },
  uri: { make: uri, modifiers: ['below', 'above', 'contains'] },
  reference: { make: reference, modifiers: ['identifier'] },
  date: { make: date, modifiers: [] },
  quantity: { make: quantity, modifiers: [] },
  composite: { make: composite, modifiers: [] },
};
