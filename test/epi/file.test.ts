import { describe, expect, it } from 'vitest';
import { concept, div, entry, envelope, epi, list, narrativeOnly, section, uuid } from '../support/fixtures.js';
import { read, readOne, rulesOf } from '../support/read.js';

const nameOf = async (bundle) => (await readOne(bundle)).summary.name;

describe('shapes', () => {
  it('finds documents and Lists in nested envelopes', async () => {
    const { documents, lists } = await read(
      envelope(list('A', []), { ...envelope(epi({ name: 'A' })), type: 'searchset' }, epi({ name: 'B' })),
    );
    expect(documents.map(({ summary }) => [summary.index, summary.name])).toEqual([
      [0, 'A'],
      [1, 'B'],
    ]);
    expect(lists).toHaveLength(1);
  });

  it("understands the integers of EMA's API, and refuses those it does not know", async () => {
    const ema = (status) => readOne(epi({ composition: { resourceType: 0, status, language: 25 } }));
    expect((await ema(0)).summary).toMatchObject({ approval: 'approved', language: 'sv' });
    expect((await ema(1)).summary.rejected).toBe(true);
  });

  it('takes the language from the Composition, the Bundle, then the List in its envelope', async () => {
    expect((await readOne({ ...epi({ language: 'pt_br' }), language: 'en' })).summary.language).toBe('pt-BR');
    expect((await readOne(epi({ language: 'fi', composition: { language: undefined } }))).summary.language).toBe('fi');
    const item = {
      reference: uuid('envelope 1'),
      extension: [{ url: 'http://ema.europa.eu/fhir/extension/language', valueCoding: { code: '100000072178' } }],
    };
    const unmarked = { ...epi({ composition: { language: undefined } }), language: undefined };
    expect((await readOne(envelope(list('A', [{ item }]), unmarked))).summary.language).toBe('de');
  });

  it('reads a lone section that is not in an array', async () => {
    expect((await readOne(epi({ sections: section('A', '<p>a</p>') }))).body.sections).toHaveLength(1);
  });

  it('keeps a second document out of the download', async () => {
    const { bundle } = await readOne(
      epi({ entries: [entry('draft', epi({ status: 'preliminary', html: 'unapproved' }))] }),
    );
    expect(JSON.stringify(bundle())).not.toContain('unapproved');
  });
});

describe('what cannot be shown safely', () => {
  it.each([
    ['publish-status', { status: 'finall' }],
    ['publish-status', { composition: { status: undefined } }],
    ['publish-modifier-extension', { product: { modifierExtension: [{ url: 'urn:x', valueBoolean: true }] } }],
    ['publish-tracked-changes', { html: '<a id="1" class=" deletestart"/>x' }],
    ['publish-tracked-changes', { html: '<p>Take <del>two</del></p>' }],
    ['publish-lost-text', { sections: [{ title: 'A', sections: [section('B', '<p>b</p>')] }] }],
    ['publish-lost-text', { sections: [{ title: 'A', text: div('a') }] }],
    ['publish-no-text', { composition: { section: undefined } }],
  ])('is rejected: %s (%#)', async (rule, options) => {
    const file = await read(epi(options));
    expect(rulesOf(file, 'blocking')).toEqual([rule]);
    expect(file.documents[0]!.summary.rejected).toBe(true);
  });

  it('does not include tracked changes in a draft', async () => {
    expect(rulesOf(await read(epi({ status: 'preliminary', html: '<p><ins>new</ins></p>' })), 'blocking')).toEqual([]);
  });
});

describe("a medicine's name", () => {
  it('joins strengths and keeps their units', async () => {
    const second = entry('second', {
      resourceType: 'MedicinalProductDefinition',
      name: [{ productName: 'Velo 10 mg tablets' }],
    });
    expect(
      await nameOf(epi({ name: 'Velo 5 mg tablets', entries: [second], composition: { subject: undefined } })),
    ).toBe('Velo 5 mg, 10 mg tablets');
  });

  it("prefers the document's language", async () => {
    const named = (productName, code) => ({ productName, usage: [{ language: concept(code, code) }] });
    expect(
      await nameOf(
        epi({ language: 'es', product: { name: [named('Velo tablets', 'en'), named('Velo comprimidos', 'es')] } }),
      ),
    ).toBe('Velo comprimidos');
    expect(
      await nameOf(
        epi({ language: 'es', name: 'DEMO - Velo comprimidos', product: { name: [named('Velo tablets', 'en')] } }),
      ),
    ).toBe('Velo comprimidos');
  });

  const smpc = (status = 'final') =>
    narrativeOnly({
      name: 'Ficha técnica',
      kind: 'smpc',
      status,
      sections: [section('1. Nombre', '<p>Velo 2,5 mg comprimidos.</p>')],
    });
  const leaflet = narrativeOnly({ name: 'Prospecto: información para el usuario', html: '<p>Tome Velo.</p>' });

  it('comes from the SmPC in the same envelope, unless that is a draft', async () => {
    expect(await nameOf(envelope(leaflet, smpc()))).toBe('Velo 2,5 mg comprimidos');
    expect(await nameOf(envelope(leaflet, smpc('preliminary')))).toBe('');
  });

  it("comes from a lone leaflet's headings", async () => {
    const sections = ['1. Qué es Velo y para qué se utiliza', '3. Cómo tomar Velo', '5. Conservación de Velo'].map(
      (title) => section(title, '<p>Texto.</p>'),
    );
    expect(await nameOf(narrativeOnly({ name: 'Prospecto', sections }))).toBe('Velo');
  });
});
