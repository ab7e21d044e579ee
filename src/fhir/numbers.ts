// FHIR gives meaning to trailing zeros, which a JavaScript number forgets. The text as written rides along on
// the parent object under a symbol, which survives spreading and is invisible to everything else.
const WRITTEN = Symbol.for('epi-catalogue.written-numbers');

type Holder = { [WRITTEN]?: Record<string | number, string> };

export function rememberNumber(holder: object, key: string | number, written: string): void {
  if (String(Number(written)) !== written) ((holder as Holder)[WRITTEN] ??= {})[key] = written;
  else delete (holder as Holder)[WRITTEN]?.[key];
}

/** The number at `holder[key]` as its source wrote it: 2.50, not 2.5. */
export function numberText<T extends object>(holder: T, key: keyof T & (string | number)): string | undefined {
  const value = holder[key];
  if (typeof value !== 'number') return undefined;
  const written = (holder as Holder)[WRITTEN]?.[key];
  return written !== undefined && Number(written) === value ? written : String(value);
}

/** Past this, the zeros would be harder to read than the exponent. */
const MAX_EXPONENT = 40;

/** The number for a reader: every digit as written, but no exponent. 1.2E+2 is 120, and 2.50E-1 is 0.250. */
export function shownNumber<T extends object>(holder: T, key: keyof T & (string | number)): string | undefined {
  const written = numberText(holder, key);
  const [, sign = '', whole = '', decimals = '', exponent] = /^(-?)(\d+)(?:\.(\d+))?e(.+)$/i.exec(written ?? '') ?? [];
  if (!exponent || Math.abs(Number(exponent)) > MAX_EXPONENT) return written;
  const point = whole.length + Number(exponent);
  const digits = '0'.repeat(Math.max(0, 1 - point)) + (whole + decimals).padEnd(point, '0');
  const [before, after] = [digits.slice(0, Math.max(1, point)), digits.slice(Math.max(1, point))];
  return `${sign}${before.replace(/^0+(?=\d)/, '')}${after && `.${after}`}`;
}

export const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;

const sourceTexts = new WeakMap<object, string>();

/** Spares `stringifyJson` the work on a value that was parsed from this text and will not be changed. */
export const rememberJson = (value: object, text: string): void => void sourceTexts.set(value, text);

function hasWrittenNumbers(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  if (WRITTEN in value || ('resourceType' in value && sourceTexts.has(value))) return true;
  for (const key in value) if (hasWrittenNumbers((value as Record<string, unknown>)[key])) return true;
  return false;
}

/** JSON.stringify, with numbers as they were written. */
export function stringifyJson(value: unknown, indent = ''): string {
  if (!hasWrittenNumbers(value)) return JSON.stringify(value, undefined, indent) ?? 'null';
  const holder = value as Record<string, unknown>;
  const known = indent ? undefined : sourceTexts.get(holder);
  if (known) return known;
  const isArray = Array.isArray(value);
  const members = Object.keys(holder)
    .filter((key) => isArray || holder[key] !== undefined)
    .map(
      (key) =>
        (isArray ? '' : `${JSON.stringify(key)}:${indent && ' '}`) +
        (numberText(holder, key) ?? stringifyJson(holder[key], indent)),
    );
  const content = indent ? `${`\n${members.join(',\n')}`.replaceAll('\n', `\n${indent}`)}\n` : members.join(',');
  return isArray ? `[${content}]` : `{${content}}`;
}
