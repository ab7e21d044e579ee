const DATE = /^(\d{4})(?:-(\d\d)(?:-(\d\d)(?:T(\d\d):(\d\d)(?::(\d\d)(\.\d+)?)?(Z|[+-]\d\d:\d\d)?)?)?)?$/;

/** The first and last millisecond that a date of any precision covers. One without a time zone is taken as UTC. */
export function spanOf(text: string | undefined): [first: number, last: number] | undefined {
  const [whole, year, month, day, hour = '00', minute, second, fraction, zone = 'Z'] = DATE.exec(text ?? '') ?? [];
  const midnight = `${year}-${month ?? '01'}-${day ?? '01'}`;
  const first = Date.parse(
    `${midnight}T${hour}:${minute ?? '00'}:${second ?? '00'}${fraction?.slice(0, 4) ?? ''}${zone}`,
  );
  if (!whole || Number.isNaN(first) || !new Date(midnight).toISOString().startsWith(midnight)) return undefined;
  if (day) return [first, first + (fraction ? 0 : second ? 999 : minute ? 59_999 : 86_399_999)];
  return [first, new Date(first).setUTCMonth(month ? Number(month) : 12) - 1];
}

/** The moment at which a date starts, as a FHIR instant. */
export function instantOf(text: string | undefined): string | undefined {
  const span = spanOf(text);
  return span && new Date(span[0]).toISOString().replace('.000', '');
}

export const EPOCH = '1970-01-01T00:00:00Z';
