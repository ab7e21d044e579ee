import { expect, it } from 'vitest';
import { epi, section } from '../support/fixtures.js';
import { indexed } from '../support/indexed.js';
import { readOne } from '../support/read.js';

it.each([
  ['de', 'Niereninsuffizienz', ['Insuffizienz', 'Nieren'], ['"Insuffizienz"', 'enz']],
  ['de', 'Herzinsuffizienzpatienten, Escitalopram', ['Insuffizienz', 'Patienten'], ['Citalopram']],
  ['nl', 'nierinsufficiëntie', ['insufficientie'], []],
  ['sv', 'njursvikt', ['svikt'], []],
  ['fi', 'munuaisten vajaatoiminta', ['toiminta'], []],
  ['en', 'prednisolone', [], ['solone']],
  ['de', 'Übelkeit, Blutzuckersteuerung', ['Uebelkeit', 'übelkeit', 'Steuerung'], []],
  ['de', 'Uebelkeit', ['Übelkeit'], []],
  ['da', 'påvirkning, søvn', ['paavirkning', 'soevn'], []],
  ['de', '1.000 mg', ['1000', '1.000', '1 000'], ['1', '1,000', '100']],
  ['de', '1,000 mg, 0.125 g, 2,5 ml', ['1,000', '0,125', '2.5'], ['1000', '1', '125', '25']],
  ['en', '1,000 mg and 12,500.5', ['1000', '12500.5'], ['1', '1.000']],
  ['en', '1.000 mg or .5 g', ['1.000', '0.5'], ['1000', '1,000', '5']],
  ['fr', '1\u202f000 mg, 2 500 UI', ['1000', '2500', '500'], ['1']],
  ['en', '10⁹ cells', ['10'], ['109']],
  ['ar', '٥٠٠ ملغ ٢٫٥', ['500', '٥٠٠', '۵۰۰', '2.5'], ['٥٠', '25']],
  ['ar', 'للأطفال والحمل بالالتهاب وصداع', ['أطفال', 'الحمل', 'حمل', 'التهاب', 'صداع'], []],
  ['en', 'hyper\u2060tension', ['hypertension', 'hyp\u2060ertension'], ['tension']],
  ['en', 'diarrhoea, edema', ['diarrhea', 'oedema', '"diarrhea"'], []],
  ['en', 'breast-feeding, heart burn', ['breastfeeding', 'breast feeding', 'heartburn'], []],
  ['en', 'breastfeeding, atypical', ['breast-feeding', 'breast feeding'], ['a typical']],
  ['en', 'vomited, prednisone', ['vomiting'], ['prednisolone', '"vomiting"']],
  ['pl', 'zawiera laktozę', ['laktoza'], []],
  ['ko', '임신을 두통', ['임신', '두통이'], []],
  ['he', 'ובהריון', ['הריון'], []],
  ['mt', 'uġigħ ħafif', ['ugigh', 'hafif'], []],
  ['ja', 'ｱﾚﾙｷﾞｰ、ゼラチン', ['アレルギー', 'ｾﾞﾗﾁﾝ'], []],
  ['ja', '鶏卵、腎機能障害', ['卵', '機能'], ['肝機能']],
])('in %s, reads %s', async (language, text, found, missed) => {
  const search = indexed([await readOne(epi({ language, sections: [section('Text', text)] }))]);
  const hits = [];
  for (const query of [...found, ...missed]) if ((await search(query)).found.length) hits.push(query);
  expect(hits).toEqual(found);
  for (const not of found) expect((await search('', { not })).found).toEqual([]);
});
