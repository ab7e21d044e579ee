// FHIR datatypes as a reader would write them. Each gives nothing, never an empty string, when there is nothing to say.
import { distinct, lookUp } from '../shared/collections.js';
import { squeeze } from '../shared/text.js';
import { shownNumber } from './numbers.js';
import { coreDisplay } from './terminology.js';
import type { Address, CodeableConcept, Coding, HumanName, Quantity, Range, Ratio, RatioRange } from './types.js';

/** Writes Word's non-breaking and optional hyphens as Unicode has them. Left as they are, 1-2 would read 12. */
export const withWordHyphens = (text: string): string =>
  text
    .replace(/&#(0*30|x0*1e);/gi, '\u2011')
    .replace(/&#(0*31|x0*1f);/gi, '\u00ad')
    .replaceAll('\x1e', '\u2011')
    .replaceAll('\x1f', '\u00ad');

export const joinText = (parts: (string | undefined | false)[], separator = ' '): string | undefined =>
  parts
    .map((part) => part && squeeze(withWordHyphens(part)))
    .filter(Boolean)
    .join(separator) || undefined;

export function conceptText(concept: CodeableConcept | undefined): string | undefined {
  const first = (read: (coding: Coding) => string | undefined | false): string | undefined =>
    concept?.coding?.map((coding) => joinText([read(coding)])).find(Boolean);
  return (
    joinText([concept?.text]) ??
    first(({ code, display }) => display !== code && display) ??
    first(({ system, code }) => coreDisplay(system, code)) ??
    first(({ code }) => code)
  );
}

const TIME_UNITS: Record<string, string> = { a: 'year', mo: 'month', wk: 'week', d: 'day', h: 'hour', min: 'minute' };

/** With the number as written. A bare UCUM unit of time is spelt out, since "3 a" means nothing to a reader. */
export function quantityText(quantity: Quantity | undefined, language = 'en'): string | undefined {
  const number = quantity && shownNumber(quantity, 'value');
  if (!quantity || !number) return undefined;
  const unit = quantity.unit ?? quantity.code;
  const time = /^\d{1,3}$/.test(number) ? lookUp(TIME_UNITS, unit) : undefined;
  const amount = time
    ? Number(number).toLocaleString([language, 'en'], { style: 'unit', unit: time, unitDisplay: 'long' })
    : joinText([
        number,
        unit !== '1' &&
          (quantity.unit ??
            unit
              ?.replace(/^ug\b/, 'µg')
              .replace(/^\[i[Uu]\]/, 'IU')
              .replace(/[{}]/g, '')),
      ]);
  return joinText([quantity.comparator?.replace('<=', '≤').replace('>=', '≥'), amount]);
}

export function rangeText(range: Range | undefined, language?: string): string | undefined {
  const [low, high] = [quantityText(range?.low, language), quantityText(range?.high, language)];
  return low && high ? `${low} – ${high}` : low ? `≥ ${low}` : high && `≤ ${high}`;
}

function per(amount: string | undefined, denominator: Quantity | undefined): string | undefined {
  const divisor = quantityText(denominator) ?? denominator?.unit;
  return amount && divisor && divisor !== '1' ? `${amount} / ${divisor}` : amount;
}

export const ratioText = (ratio: Ratio | undefined): string | undefined =>
  per(quantityText(ratio?.numerator), ratio?.denominator);

export const ratioRangeText = (ratio: RatioRange | undefined): string | undefined =>
  per(rangeText({ low: ratio?.lowNumerator, high: ratio?.highNumerator }), ratio?.denominator);

export function addressText(address: Address | undefined): string | undefined {
  const { line = [], postalCode, city, district, state, country } = address ?? {};
  return (
    joinText([address?.text]) ??
    joinText(distinct([...line, joinText([postalCode, city]), district, state, country]), ', ')
  );
}

export const personText = ({ text, prefix = [], given = [], family }: HumanName): string | undefined =>
  joinText([text]) ?? joinText([...prefix, ...given, family]);
