import fc from 'fast-check';
import { expect, it } from 'vitest';
import { replaceWhere, textBefore } from '../../src/shared/look-behind.js';

it('replaces what a lookbehind would', () => {
  const mark = (whole, digits, at) => `[${whole}|${digits}|${at}]`;
  const isAlone = (found) => !/\p{L}$/u.test(textBefore(found));
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom('a', '1', '.', ' ', '𝟏', '𝐚') }), (text) => {
      expect(replaceWhere(text, /\.?(\p{Nd}+)/gu, isAlone, mark)).toBe(text.replace(/(?<!\p{L})\.?(\p{Nd}+)/gu, mark));
    }),
    { seed: 1, numRuns: 500 },
  );
});
