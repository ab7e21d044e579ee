// An expiry date is held as YYYY-MM-DD: the last day on which the pack may be used.
import { monthNamed } from './month-names.js';

/** Day 0 stands for the month's last. */
function lastDay(year: number, month: number, day: number): string | undefined {
  const length = new Date(Date.UTC(year, month, 0)).getUTCDate();
  if (month < 1 || month > 12 || day > length) return undefined;
  return new Date(Date.UTC(year, month - 1, day || length)).toISOString().slice(0, 10);
}

/** By GS1's rule, a year of two digits lies between 49 years ago and 50 years ahead. */
function fullYear(year: number, now: Date): number {
  const earliest = now.getFullYear() - 49;
  return earliest + ((year - (earliest % 100) + 100) % 100);
}

/** Reads YYMMDD. */
export function encodedExpiry(text: string | null | undefined, now: Date = new Date()): string | undefined {
  if (!text || !/^\d{6}$/.test(text)) return undefined;
  const pair = (at: number): number => Number(text.slice(at, at + 2));
  return lastDay(fullYear(pair(0), now), pair(2), pair(4));
}

/** Reads a date as packs print it, where only one order of its parts gives a date. */
export function printedExpiry(text: string, now: Date = new Date()): string | undefined {
  const parts = /^(\d{4})(\d\d)(\d\d)$/.exec(text)?.slice(1) ?? text.match(/\d+|\p{L}{2,}/gu) ?? [];
  const isNamed = parts.some((part) => /\D/.test(part));
  // Where the month may come before the day, as in the United States.
  const monthFirst = isNamed || text.includes('/') ? ['mdy'] : [];
  const orders = { 2: ['my', 'ym'], 3: ['dmy', 'ymd', ...monthFirst] }[parts.length] ?? [];
  const readings = orders.flatMap((order) => {
    const [year = '', month = '', day = '0'] = [...'ymd'].map((field) => parts[order.indexOf(field)]);
    if (!/^(19|20|21)?\d\d$/.test(year) || !/^\d\d?$/.test(day)) return [];
    const number = isNamed ? monthNamed(month) : Number(month);
    return lastDay(year.length > 2 ? Number(year) : fullYear(Number(year), now), number ?? 0, Number(day)) ?? [];
  });
  return new Set(readings).size === 1 ? readings[0] : undefined;
}

/** By the reader's own calendar. */
export const hasPassed = (expiry: string, now: Date = new Date()): boolean =>
  Date.parse(expiry) < Date.UTC(now.getFullYear(), now.getMonth(), now.getDate());

export const encodeExpiry = (expiry: string): string => expiry.replaceAll('-', '').slice(2);

export const expiryInQuery = (query: string): string | undefined => encodedExpiry(new URLSearchParams(query).get('17'));

/** All that an address of ours says about one pack: the language wanted, and an expiry date if it has passed. */
export function packQuery(expiry: string | undefined, language?: string | null): string {
  const query = new URLSearchParams();
  if (language) query.set('lang', language);
  if (expiry && hasPassed(expiry)) query.set('17', encodeExpiry(expiry));
  return String(query) && `?${query}`;
}
