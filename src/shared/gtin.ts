/** A GTIN of 8 to 14 digits as 14, or nothing when its check digit is wrong. */
export function gtin14(written: string): string | undefined {
  const digits = written.replace(/[\s-]/g, '');
  if (!/^\d{8,14}$/.test(digits) || /^0+$/.test(digits)) return undefined;
  const padded = digits.padStart(14, '0');
  return [...padded].reduce((sum, digit, index) => sum + Number(digit) * (index % 2 ? 1 : 3), 0) % 10
    ? undefined
    : padded;
}

/** Elements that may come before the GTIN in a pack's code: dates of fixed length, and others up to a separator. */
// eslint-disable-next-line no-control-regex
const UNBRACKETED = /^(?:\][A-Za-z]\d)?[\x1d␝]?(?:1[1357]\d{6}|(?:10|21|71\d)[^\x1d␝]{1,20}[\x1d␝])*01(\d{14})/;

/** The GTIN in a bare number, a GS1 element string as printed or as scanned, or a GS1 Digital Link. */
export function gtinIn(text: string): string | undefined {
  const written = /(?:\(01\)\s*|\/01\/)(\d{8,14})/.exec(text) ?? UNBRACKETED.exec(text.trim());
  return gtin14(text) ?? (written?.[1] ? gtin14(written[1]) : undefined);
}
