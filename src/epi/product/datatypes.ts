import { coreDisplay, HL7_TERMINOLOGY } from '../../fhir/terminology.js';
import {
  addressText,
  conceptText,
  personText,
  quantityText,
  rangeText,
  ratioRangeText,
  ratioText,
} from '../../fhir/text.js';
import type * as R5 from '../../fhir/types.js';
import { lookUp } from '../../shared/collections.js';
import { type Given, identifiers, markdown, period } from './facts.js';
import type { Source } from './source.js';

type Reader = (value: never, from: R5.FhirResource, source: Source) => Given;

const quantity: Reader = (value: R5.Quantity, _, { language }) => quantityText(value, language);
const date: Reader = (value: string) => ({ date: value });

/** The datatypes that read as one phrase. */
const READERS: Record<string, Reader> = {
  boolean: (flag: boolean) => ({ flag }),
  date,
  dateTime: date,
  instant: date,
  markdown,
  url: (text: string) => ({
    text,
    href: /^https?:\/\//.test(text) && URL.canParse(text) ? new URL(text).href : undefined,
  }),
  CodeableConcept: conceptText,
  Coding: (coding: R5.Coding) => conceptText({ coding: [coding] }),
  Quantity: quantity,
  Age: quantity,
  Count: quantity,
  Distance: quantity,
  Duration: quantity,
  Range: (range: R5.Range, _, { language }) => rangeText(range, language),
  Ratio: ratioText,
  RatioRange: ratioRangeText,
  Period: (value: R5.Period) => ({ period: period(value) }),
  Identifier: (value: R5.Identifier) => identifiers([value]),
  Address: addressText,
  HumanName: personText,
  Expression: ({ description, expression, reference, name }: R5.Expression) =>
    description ?? expression ?? reference ?? name,
  Reference: (value: R5.Reference, from, source) => source.target(value, from) ?? { undescribed: true },
  CodeableReference: (value: R5.CodeableReference, from, source) =>
    source.concept(value, from) ?? { undescribed: true },
};

export const isSimple = (type: string): boolean => Object.hasOwn(READERS, type);

export function datatypeValue(value: unknown, type: string, from: R5.FhirResource, source: Source): Given {
  if (value === null) return undefined;
  const read = lookUp(READERS, type);
  return read ? read(value as never, from, source) : typeof value === 'string' && value;
}

/** A Timing's numbers with their units, and its times of day in words. */
export function withReadableTiming(repeat: R5.TimingRepeat, language: string): Record<string, unknown> {
  const { period: every, periodMax, periodUnit, duration, durationMax, durationUnit, when, ...rest } = repeat;
  const time = (value: number | undefined, code: string | undefined): string | undefined =>
    quantityText({ value, code }, language);
  return {
    ...rest,
    period: time(every, periodUnit) ?? periodUnit,
    periodMax: time(periodMax, periodUnit),
    duration: time(duration, durationUnit) ?? durationUnit,
    durationMax: time(durationMax, durationUnit),
    offset: time(repeat.offset, 'min'),
    when: when?.map(timeOfDay),
  };
}

/** In English. */
export const timeOfDay = (code: string): string =>
  lookUp(MEALS, code) ??
  coreDisplay('http://hl7.org/fhir/event-timing', code) ??
  coreDisplay(`${HL7_TERMINOLOGY}v3-TimingEvent`, code) ??
  code;

/** HL7 displays these as their Latin abbreviations. */
const MEALS: Record<string, string> = Object.fromEntries([
  ['HS', 'before sleep'],
  ['WAKE', 'on waking'],
  ...Object.entries({ C: 'with', AC: 'before', PC: 'after' }).flatMap(([start, relation]) =>
    Object.entries({ '': 'a meal', M: 'breakfast', D: 'lunch', V: 'dinner' }).map(([end, meal]): [string, string] => [
      start + end,
      `${relation} ${meal}`,
    ]),
  ),
]);
