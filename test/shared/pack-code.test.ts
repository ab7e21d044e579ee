import fc from 'fast-check';
import { expect, it } from 'vitest';
import { queryKeys } from '../../src/search/codes.js';
import { encodedExpiry, hasPassed, printedExpiry } from '../../src/shared/expiry.js';
import { privateQuery, readPackCode, withoutSerial } from '../../src/shared/pack-code.js';

const [GTIN, GERMAN] = ['09521234567899', '04150037528643'];

it.each([
  [`PC: ${GTIN}`, GTIN],
  ['EAN-13: 952 1234 567899', GTIN],
  ['（０１）０９５２１２３４５６７８９９', GTIN],
  ['GTIN \u200e۹۵۲۱۲۳۴۵۶۷۸۹۹', GTIN],
  ['PZN - 03752864', GERMAN],
  ['pzn 3752864', GERMAN],
  ['-03752864', GERMAN],
  ['PC 110375286414', GERMAN],
  ['[)>069N1103752864141TAB', GERMAN],
  ['CN 654321', '08470006543214'],
  ['CIP 3000001', '03400930000014'],
  ['CIP13: 34009 300 000 1 4', '03400930000014'],
  ['NDC 0002-1433-80', '00300021433802'],
  ['PZN 03752865', undefined],
  ['PPN 110375286415', undefined],
  ['CN 654321.5', undefined],
  ['PZN 95212340', undefined],
])('reads %j', (text, gtin) => expect(readPackCode(text)?.gtin).toBe(gtin));

it('looks up a number that has no NTIN without its label', () =>
  expect(queryKeys('Vnr 12 34 56').flat()).toContain('123456'));

it.each([
  ['240200', '2024-02-29'],
  ['760101', '2076-01-01'],
  ['770101', '1977-01-01'],
  ['250230', undefined],
  ['251300', undefined],
])('reads the expiry date %s in 2026', (text, date) => expect(encodedExpiry(text, new Date(2026, 5))).toBe(date));

it.each([
  ['02/2025', '2025-02-28'],
  ['03.04.2025', '2025-04-03'],
  ['03/04/2025', undefined],
  ['03/25', '2025-03-31'],
  ['03/11', undefined],
  ['03/31/2025', '2025-03-31'],
  ['25.03.27', undefined],
  ['15 MAR 23', undefined],
  ['15 MAR 2023', '2023-03-15'],
  ['ene. 2024', '2024-01-31'],
  ['März 24', '2024-03-31'],
  ['listopad 2024', undefined],
])('reads the printed date %s', (text, date) => expect(printedExpiry(text)).toBe(date));

it('lets a pack be used through its last day', () =>
  expect([new Date(2026, 0, 31, 23, 59), new Date(2026, 1, 1)].map((now) => hasPassed('2026-01-31', now))).toEqual([
    false,
    true,
  ]));

it('keeps product and date, and no batch or serial, even when the check digit is wrong', () => {
  const secret = fc.stringMatching(/^X[A-Z0-9]{1,18}$/);
  fc.assert(
    fc.property(secret, secret, fc.constantFrom(GTIN, '09521234567890'), (batch, serial, number) => {
      for (const text of [
        `]d210${batch}\x1d01${number}21${serial}\x1d17200100`,
        `(21)${serial}(01)${number}(17)200100(10)${batch}`,
        `https://example.org/01/${number}/10/${batch}?21=${serial}&17=200100`,
        `[)>\x1e06\x1dS${serial}\x1d8P${number}\x1d1T${batch}\x1dD200100\x1e\x04`,
      ])
        expect(withoutSerial(text)).toBe(`(01)${number}(17)200131`);
      expect(withoutSerial(`PC ${number} SN ${serial} Lot ${batch} EXP 01/2020`)).toBe(`PC ${number} EXP 2020-01-31`);
    }),
    { seed: 1 },
  );
});

it('reads printed fields in any order, whatever their labels and separators', () => {
  const secret = fc.oneof(fc.stringMatching(/^X[A-Z0-9]{3,18}$/), fc.stringMatching(/^[1-9]\d{5,13}$/));
  const field = (labels, value) =>
    fc.tuple(fc.constantFrom(...labels), fc.constantFrom(' ', ': ', ':'), value).map((parts) => parts.join(''));
  const dates = ['03/23', '03/2023', '03 2023', 'MAR 2023', 'mar-23', '2023-03', '2023 MAR', '31.03.2023', '2023年3月'];
  const fields = fc.tuple(
    field(['GTIN', 'PC', 'GTIN(01)', '(01) GTIN', 'Código', 'Κωδικός'], fc.constant(GTIN)),
    field(['SN', 'S/N', 'SN(21)', 'Serial No.'], secret),
    field(['Lot', 'Lote', 'Ch.-B.', 'Lot (10)', 'Партида'], secret),
    fc.oneof(
      field(['EXP', 'Cad.', 'Verwendbar bis', 'Scad', 'EXP(17)', 'Exp. date', 'ΛΗΞΗ'], fc.constantFrom(...dates)),
      field(['EXP(17)', '(17) EXP'], fc.constant('230300')),
    ),
  );
  const shuffled = fields.chain((all) => fc.shuffledSubarray(all, { minLength: 4 }));
  fc.assert(
    fc.property(shuffled, fc.constantFrom(' ', ' | ', '|', '\n', ', '), (all, separator) => {
      const kept = withoutSerial(all.join(separator));
      expect(kept).toMatch(new RegExp(`^(\\(01\\)${GTIN}\\(17\\)230331|(PC|GTIN) ${GTIN} EXP 2023-03-31)$`));
      expect(withoutSerial(kept)).toBe(kept);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

it.each([
  [`01${GTIN}10AB1|17230300|21XY`, `(01)${GTIN}(17)230331`],
  [`01${GTIN}21XY 17230300 10AB1`, `(01)${GTIN}(17)230331`],
  [`01 ${GTIN} 10 17240101 17 230300`, `(01)${GTIN}(17)230331`],
  [`21XY01${GTIN}17230300`, `(01)${GTIN}(17)230331`],
  [`PC ${GTIN} 12345678`, `PC ${GTIN}`],
  [`PC ${GTIN} MFG/EXP 03/2021 03/2023`, `PC ${GTIN}`],
  [`PC ${GTIN} EXP 15 MAR 23`, `PC ${GTIN}`],
  [`PC ${GTIN} EXP 03/04/2025`, `PC ${GTIN}`],
  [`EXP JAN 2023 ${GTIN} XY12`, `(01)${GTIN}(17)230131`],
  ['9 521234 567899 XY12', '(01)9521234567899'],
  ['Código 09521234567890 SN XY12', '(01)09521234567890'],
  [`${GTIN} ${GERMAN}`, ''],
])('cuts %j down to %j', (text, kept) => expect(withoutSerial(text)).toBe(kept));

it.each(['aspirin 500', 'dose 100 200 300 400', 'EU/1/20/1234/001', '10 mg 2020', '123456'])(
  'leaves the query %j alone',
  (query) => expect(withoutSerial(query)).toBe(query),
);

it('keeps a serial number out of every field of an address', () =>
  expect(privateQuery({ q: 'zelba', in: '', not: `SN X1 PC ${GTIN}` })).toBe(`q=zelba&not=PC+${GTIN}`));
