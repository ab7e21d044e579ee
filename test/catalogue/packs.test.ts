import { expect, it } from 'vitest';
import { buildCatalogue } from '../../src/catalogue/catalogue.js';
import { list } from '../support/fixtures.js';
import { covering, gtin, relating } from '../support/products.js';
import { summariesOf } from '../support/read.js';

const low = { name: 'Velo 5 mg', packs: [1] };
const high = { name: 'Velo 10 mg', packs: [2] };
const uncoded = { ...low, packs: [] };
const unnamed = { name: 'Velo', id: null };
const later = { version: '2', date: '2025-06-01' };
const a = covering(low);
const es = covering(low, { language: 'es' });
const both = covering([low, high]);
const ending = (target, options) =>
  covering(low, { version: '3', status: 'deprecated', ...relating('retracts', target), ...options });
const listed = (...ids) => list('Velo', ['document', ...ids]);
/** Its pack does not say which product it is for. */
function loose(name, id, language) {
  const bundle = covering([{ name: `${name} 5 mg`, packs: [1] }, { name: `${name} 10 mg` }], { id, language });
  for (const { resource } of bundle.entry) delete resource.packageFor;
  return bundle;
}
const mentioning = loose('Velo', 'a');
mentioning.entry[0].resource.subject.pop();
const apart = { separate: [['a', 'b']] };

/** Where the code 1 leads: "a" opens unasked, "a?" is offered, and "(a)" was once for the pack. */
async function leads(files, identity) {
  const summaries = await summariesOf(files);
  return () => {
    const { packs } = buildCatalogue(summaries, { identity });
    const { choices, former, doubt } = packs.find((pack) => pack.gtin === gtin(1));
    const offered = choices.map(({ lineage, certain }) => lineage.latest.file + (certain ? '' : '?'));
    return [...offered.sort(), ...former.map(({ file }) => `(${file})`).sort(), doubt ?? 'sure'].join(' ');
  };
}

const CASES = [
  ['its leaflet in each language', 'a es sure', { a, es }],
  ['neither of two rival leaflets', 'a? b? unconfirmed', { a, b: covering(low, { html: 'Other words' }) }],
  ['neither of two medicines that were declared separate', 'a? b? shared', { a, b: covering(low, later) }, apart],
  [
    'nothing unasked when the code is on one of several products in each of two leaflets',
    'a? es? shared',
    {
      a: covering([low, { name: 'Velo 20 mg' }]),
      es: covering([{ ...high, packs: [1] }, { name: 'Velo 20 mg' }], { language: 'es' }),
    },
  ],
  [
    'the leaflets of the market that each version gave it in',
    'b es sure',
    {
      a: covering(low, { region: 'DE' }),
      b: covering(low, { ...later, region: 'AT' }),
      es: covering(uncoded, { language: 'es', region: 'AT' }),
    },
  ],
  [
    'a language that has no rivals',
    'a? b? es unconfirmed',
    { a, b: covering(low, { id: 'b', name: 'Velo', date: '2025-02-01' }), es, index: listed('b') },
    apart,
  ],
  [
    'neither of two medicines that do not say which product has the code',
    'a? b? shared',
    { a: loose('Velo', 'a'), b: loose('Other', 'b') },
  ],
  [
    'each leaflet for one of the products that have had the code',
    'a? es? shared',
    { a: covering([low, { ...high, packs: [1] }]), es: covering(uncoded, { language: 'es' }) },
  ],
  ['its leaflet, whatever else that only mentions', 'a sure', { a: mentioning }],
  [
    'its leaflets, before a rival without the code',
    'a es sure',
    { a, es, b: covering(uncoded, { id: 'b' }), index: listed('b') },
    apart,
  ],
  [
    'its leaflet, while another language is blocked',
    'a (es) sure',
    { a, es, next: covering(low, { ...later, language: 'es', composition: { implicitRules: 'urn:x' } }) },
  ],
  [
    'its leaflets only by asking, when some link it to two products',
    'a? es? fr? shared',
    { a: covering([low, { ...high, packs: [1] }]), es, fr: loose('Velo', 'document', 'fr') },
  ],
  ['the leaflet, not the SmPC', 'a sure', { a, smpc: covering(low, { kind: 'smpc' }) }],
  ['no SmPC unasked', 'smpc? unconfirmed', { smpc: covering(low, { kind: 'smpc' }) }],
  [
    'the leaflet that gives the code, before one that only covers its product',
    'a sure',
    { a, b: covering(uncoded, { id: 'b' }), index: listed('b') },
    apart,
  ],
  ['a translation that covers its product', 'a es sure', { a, es: covering(uncoded, { language: 'es' }) }],
  [
    'no translation that has only other codes',
    'a sure',
    { a, es: covering({ ...low, packs: [3] }, { language: 'es' }) },
  ],
  [
    'a leaflet that may be for it, only by asking',
    'a es? unconfirmed',
    { a, es: covering(unnamed, { id: 'b', language: 'es' }), index: listed('b') },
  ],
  [
    'no such leaflet where its language has a better one',
    'a sure',
    { a, b: covering(unnamed, { id: 'b' }), index: listed('b') },
  ],
  [
    'no such leaflet once it is withdrawn',
    'a sure',
    { a, es: covering(unnamed, { id: 'b', language: 'es', status: 'deprecated' }), index: listed('b') },
  ],
  [
    'no SmPC that only may be for it',
    'smpc? unconfirmed',
    {
      smpc: covering(low, { kind: 'smpc' }),
      es: covering(unnamed, { id: 'b', language: 'es', kind: 'smpc' }),
      index: listed('b'),
    },
  ],
  [
    'no leaflet of another strength',
    'a sure',
    { a, es: covering({ ...high, packs: [] }, { id: 'b', language: 'es' }), index: listed('b') },
  ],
  ['nothing unasked once one language is withdrawn', 'a? (es) withdrawn', { a, es, end: ending(es) }],
  [
    'the leaflet although its SmPC is withdrawn',
    'a sure',
    { a, smpc: covering(low, { kind: 'smpc', status: 'deprecated' }) },
  ],
  [
    'a leaflet that stands in for a withdrawn one',
    'b sure',
    { a: covering(low, { status: 'deprecated' }), b: covering(low, { id: 'b' }), index: listed('b') },
    apart,
  ],
  [
    'no stand-in from another medicine',
    'b? (a) shared',
    { a: covering(low, { status: 'deprecated' }), b: covering({ name: 'Other', packs: [1] }, { id: 'b' }) },
  ],
  [
    'the last text that had its product',
    '(second) dropped',
    {
      both,
      second: covering([low, high], later),
      third: covering(high, { version: '3', date: '2025-09-01' }),
    },
  ],
  [
    'nothing unasked once one language has dropped its product',
    'es? (both) dropped',
    { both, es, next: covering(high, later) },
  ],
  ['a leaflet for every product that has had the code', 'a sure', { a: covering([low, { ...high, packs: [1, 2] }]) }],
  [
    'nothing unasked when one leaflet lacks a product that has had the code',
    'a? es? shared',
    { a: covering([low, { ...high, packs: [1, 2] }]), es },
  ],
  ['the next version, though it no longer lists the code', 'b sure', { a, b: covering({ ...low, packs: [3] }, later) }],
];

it.each(await Promise.all(CASES.map(async ([title, expected, ...rest]) => [title, expected, await leads(...rest)])))(
  'a pack leads to %s',
  (_, expected, find) => expect(find()).toBe(expected),
);
