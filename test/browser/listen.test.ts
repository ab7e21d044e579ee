import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { inWords, runsOf } from '../../src/browser/listen/notation.js';
import { signsInWords } from '../../src/browser/listen/signs.js';
import { planTranslations } from '../../src/site/plan/translations.js';
import { translator } from '../../src/site/strings.js';

const LANGUAGES = readdirSync(new URL('../../src/site/translations/', import.meta.url)).map((file) => file.slice(0, 2));
const translations = planTranslations(LANGUAGES, {});

function say(text, language = 'en') {
  const wording = { t: translator(translations[language].strings), language, noteMarks: new Set(['2']) };
  return signsInWords(inWords(runsOf(text), wording), wording)
    .replace(/\s+/g, ' ')
    .trim();
}

it.each([
  ['< 12 years or >65', 'less than 12 years or greater than 65'],
  ['>=90 days, 5 +/- 1', 'greater than or equal to 90 days, 5 plus or minus 1'],
  ['≥1/1,000 to <1/100', 'greater than or equal to 1 divided by 1,000 to less than 1 divided by 100'],
  ['at –20 °C', 'at minus 20 degrees Celsius'],
  ['-25 – -15ºC', 'minus 25 to minus 15 degrees Celsius'],
  ['2°C - 8°C', '2 degrees Celsius to 8 degrees Celsius'],
  ['1–2 tablets every 4-6 h', '1 to 2 tablets every 4 to 6 hours'],
  ['0.25-1 mg /kg/day', '0.25 to 1 milligram per kilogram per day'],
  ['½–1 tablet or 1 1/2 tablets', 'one half to 1 tablet or 1 plus one half tablets'],
  ['75 mg/m², 50 µg/5 ml', '75 milligrams per square metre, 50 micrograms per 5 milliliters'],
  ['50 mg/850 mg', '50 milligrams/850 milligrams'],
  ['3 x 1 000 IU', '3 times 1 000 international units'],
  ['50 copies/ml', '50 copies per millilitre'],
  ['Day 1 - 5 mg', 'Day 1 - 5 milligrams'],
  ['Age 6 - 10 mg', 'Age 6 - 10 milligrams'],
  ['Store at - 20 °C', 'Store at minus 20 degrees Celsius'],
  ['Room - 25 °C', 'Room - 25 degrees Celsius'],
  ['20°-25°C', '20 to 25 degrees Celsius'],
  ['1/2-1 tablet, 50-100 Tropfen', 'one half to 1 tablet, 50 to 100 Tropfen'],
  ['200 cells/µl, 2 µM', '200 cells per microlitre, 2 micromoles per litre'],
  ['4 x 10-12 M', '4 times 10-12 M'],
  ['- 5 mg', '- 5 milligrams'],
])('says %s', (text, words) => expect(say(text)).toBe(words));

it.each([
  'Tel: +43 1 205-890',
  'Call 555-1234',
  '2024-01-15, 01-02-2024 or 1/2/2024',
  'EU/1/12/345/001-004',
  '31-546 Kraków',
  'COVID-19 and IL-1-2',
  '120/80',
  '1-0-1',
  '1 - 2 - 3',
  '-2 tablets',
  '− rash',
  'phase 1/2 study',
  '<Take with food> Menu > Help -> 2',
  'Mg and/or night/day',
])('invents no meaning for %s', (text) => expect(say(text)).toBe(text));

it('keeps every number, in order, in every language', () => {
  const parts = fc.constantFrom(...'1;2;0,5;30;1.000;-;–; ;<;≥;/;mg;ml;°C;%;h;kg;x;('.split(';'));
  const digits = (text) => text.replace(/\D/g, '');
  fc.assert(
    fc.property(fc.array(parts), fc.constantFrom(...LANGUAGES), (all, language) => {
      const text = all.join('');
      fc.pre(!text.includes('1/2'));
      expect(digits(say(text, language))).toBe(digits(text));
    }),
    { seed: 1, numRuns: 500 },
  );
});

const SAMPLES =
  '12;< 12;> 12;≤ 12;≥ 12;± 12;12 °C;–12 °C;1 2;1–2;1 × 2;½;12 %;12 g;12 mg;12 µg;12 ml;12 IU;12 mmol;12 mg/kg;12 mg/m²;12 mg/d'.split(
    ';',
  );

it.each(LANGUAGES)('leaves no sign or symbol to the voice in %s', (language) => {
  const left = SAMPLES.map((text) => say(text, language)).filter((words) =>
    /[<>≤≥±–−×½°%µ²/{|]|\b(?:mg|m[lL]|IU|kg)\b/.test(words),
  );
  expect(left).toEqual([]);
});

const espeak = (language, input) => spawnSync('espeak-ng', ['-q', '-x', '-v', language], { input, encoding: 'utf8' });

it.skipIf(espeak('en', '').error).each(LANGUAGES)('gives each meaning its own sound in %s', (language) => {
  const { stdout } = espeak(language, SAMPLES.map((text) => `${say(text, language)}\n`).join(''));
  // Stress and pauses alone do not tell a listener what is meant.
  const sounds = stdout
    .trim()
    .split('\n')
    .map((line) => line.replace(/[\s',_:!|]/g, ''));
  expect(sounds).toHaveLength(SAMPLES.length);
  expect(SAMPLES.filter((_, place) => sounds.indexOf(sounds[place]) !== place)).toEqual([]);
});
