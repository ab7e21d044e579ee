import type english from './translations/en.json';

export type StringKey = keyof typeof english;
export type Strings = Record<StringKey, string>;

/** Looks up a string and fills in its `{placeholders}`. */
export type Translate = (key: StringKey, values?: Record<string, string | number>) => string;

export function translator(strings: Partial<Strings>): Translate {
  return (key, values = {}) =>
    (strings[key] ?? key).replace(/\{(\w+)\}/g, (placeholder, name: string) => String(values[name] ?? placeholder));
}
