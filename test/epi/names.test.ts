import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { mergeNames } from '../../src/epi/names.js';
import { naming } from '../../src/released/index.js';
import { nameKey } from '../../src/shared/text.js';
import { envelope, narrativeOnly, section } from '../support/fixtures.js';
import { read, readOne } from '../support/read.js';

const paragraphs = (lines) => lines.map((line) => `<p>${line}</p>`).join('');
const leaflet = (name, ...lines) =>
  narrativeOnly({
    name,
    sections: [
      section(
        'Package leaflet',
        paragraphs([...lines, 'velotide', 'Read this first.', 'Velo 99 mg has its own leaflet']),
      ),
      section('1. Uses', '<p>Velo 77 mg is for adults</p>'),
    ],
  });
const smpc = (name, ...lines) =>
  narrativeOnly({ name, kind: 'smpc', sections: [section('1. Name', paragraphs(lines))] });
const summaryOf = async (bundle) => (await readOne(bundle)).summary;

describe('merged names', () => {
  it.each([
    ['50 mg/850 mg', '50 mg/1000 mg'],
    ['5 mg / 160 mg', '10 mg / 160 mg'],
    ['5 mg/ml', '10 mg/ml'],
    ['2,5 mg', '5 mg'],
    ['5mg', '10mg'],
    ['100 U/ml + 33 µg/ml', '100 U/ml + 50 µg/ml'],
    ['(50 mg + 5 mg)/ml', '(50 mg + 10 mg)/ml'],
    ['0.1 % w/w', '0.3 % w/w'],
    ['10 000 I.E.', '20 000 I.E.'],
    ['3 million IU', '6 million IU'],
    ['125 mg per 5 ml', '250 mg per 5 ml'],
    ['٥٠ ملغ', '٥٠٠ ملغ'],
  ])('keep %s and %s whole', (a, b) => {
    expect(mergeNames([`Velo ${b} oral form`, `Velo ${a} oral form`])).toBe(`Velo ${a}, ${b} oral form`);
  });

  it('lose no strength and repeat none when merged again', () => {
    const doses = fc.uniqueArray(fc.integer({ min: 1, max: 30 }), { minLength: 1, maxLength: 4 });
    fc.assert(
      fc.property(doses, doses, fc.constantFrom(' mg', 'mg', ',5 mg/ml', ' mg/850 mg', '%'), (a, b, unit) => {
        const nameOf = (numbers) => mergeNames(numbers.map((number) => `Velo ${number}${unit} tablets`));
        const all = [...new Set([...a, ...b])].sort((x, y) => x - y);
        expect(mergeNames([nameOf(a), nameOf(b)])).toBe(`Velo ${all.map((dose) => dose + unit).join(', ')} tablets`);
      }),
      { seed: 12 },
    );
  });

  it('drop a bare brand, but not another product of it', () => {
    expect(mergeNames(['Velo', 'Velo 5 mg'])).toBe('Velo 5 mg');
    expect(mergeNames(['Velo', 'Velo Plus 5 mg'])).toBe('Velo; Velo Plus 5 mg');
  });
});

describe('name keys', () => {
  it.each(['arab', 'arabext', 'deva', 'beng', 'thai', 'mymr', 'fullwide', 'mathmono'])(
    'read %s digits',
    (numberingSystem) => {
      const { format } = new Intl.NumberFormat('en', { numberingSystem, useGrouping: false });
      for (const number of [50, 500, 2.5, 1234567890])
        expect(nameKey(`Velo ${format(number)} mg`)).toBe(`velo ${number} mg`);
    },
  );

  it('read separators', () => {
    expect(['١٬٠٠٠', '٢،٥', 'Velo .5 mg', 'No.5'].map(nameKey)).toEqual(['1000', '2,5', 'velo 0.5 mg', 'no 5']);
  });
});

describe('a document without product data', () => {
  const covered = { name: 'Velo 5 mg, 10 mg tablets', productKeys: ['velo 10 mg tablets', 'velo 5 mg tablets'] };

  it.each([
    leaflet('Velo', 'Velo 5 mg tablets', 'Velo 10 mg tablets'),
    leaflet('Velo', 'Velo 5 mg tablets<br/>Velo 10 mg tablets.'),
    smpc('Velo', 'Velo 5 mg tablets', 'Velo 10 mg tablets'),
  ])('takes every strength from its opening lines (%#)', async (bundle) => {
    bundle.entry[0].resource.subject = [{ display: 'Velo' }];
    expect(await summaryOf(bundle)).toMatchObject(covered);
    const { documents } = await read(bundle, { formerNaming: naming });
    expect(documents[0].summary).toMatchObject({ ...covered, released: { name: 'Velo', productKeys: ['velo'] } });
  });

  it.each(['Velo 5 mg and 10 mg tablets', 'Velo 5 und 10 mg tablets', 'Velo 5 mg, 10 mg tablets'])(
    'covers two products in "%s"',
    async (line) => {
      expect((await summaryOf(leaflet('Velo', line))).productKeys).toEqual(covered.productKeys);
    },
  );

  it('keeps what its title says beyond those lines', async () => {
    expect((await summaryOf(leaflet('Velo Acme', 'Velo 5 mg tablets'))).name).toBe('Velo Acme 5 mg');
  });

  it('borrows from its envelope only the strengths that it covers', async () => {
    const lender = smpc('SmPC', 'Velo 5 mg tablets', 'Velo 10 mg tablets');
    const borrowed = async (...lines) =>
      (await read(envelope(lender, leaflet('Prospecto', ...lines)), { formerNaming: naming })).documents[1]!.summary;
    const released = { name: covered.name, productKeys: ['velo 5 mg 10 mg tablets'] };
    expect(await borrowed()).toMatchObject({ ...covered, released });
    expect(await borrowed('Velo 5 mg tablets')).toMatchObject({ productKeys: ['velo 5 mg tablets'], released });
  });
});
