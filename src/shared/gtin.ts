/** A GTIN of 8 to 14 digits as 14, or nothing when its check digit is wrong. */
export function gtin14(written: string): string | undefined {
  const digits = written.replace(/[\s-]/g, '');
  if (!/^\d{8,14}$/.test(digits) || /^0+$/.test(digits)) return undefined;
  const padded = digits.padStart(14, '0');
  return [...padded].reduce((sum, digit, index) => sum + Number(digit) * (index % 2 ? 1 : 3), 0) % 10
    ? undefined
    : padded;
}
