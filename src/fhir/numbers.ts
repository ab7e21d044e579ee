// FHIR gives meaning to trailing zeros, which a JavaScript number forgets. The text as written rides along on
// the parent object under a symbol, which survives spreading and is invisible to everything else.
const WRITTEN = Symbol.for('epi-catalogue.written-numbers');

type Holder = { [WRITTEN]?: Record<string | number, string> };

export function rememberNumber(holder: object, key: string | number, written: string): void {
  if (String(Number(written)) !== written) ((holder as Holder)[WRITTEN] ??= {})[key] = written;
}

/** The number at `holder[key]` as its source wrote it: 2.50, not 2.5. */
export function numberText<T extends object>(holder: T, key: keyof T & (string | number)): string | undefined {
  const value = holder[key];
  if (typeof value !== 'number') return undefined;
  const written = (holder as Holder)[WRITTEN]?.[key];
  return written !== undefined && Number(written) === value ? written : String(value);
}

export const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;

function hasWrittenNumbers(value: unknown): boolean {
  return (
    typeof value === 'object' && value !== null && (WRITTEN in value || Object.values(value).some(hasWrittenNumbers))
  );
}

/** JSON.stringify, with numbers as they were written. */
export function stringifyJson(value: unknown): string {
  if (!hasWrittenNumbers(value)) return JSON.stringify(value) ?? 'null';
  const holder = value as Record<string, unknown>;
  const member = (key: string): string => numberText(holder, key) ?? stringifyJson(holder[key]);
  if (Array.isArray(value)) return `[${Object.keys(holder).map(member).join(',')}]`;
  const keys = Object.keys(holder).filter((key) => holder[key] !== undefined);
  return `{${keys.map((key) => `${JSON.stringify(key)}:${member(key)}`).join(',')}}`;
}
