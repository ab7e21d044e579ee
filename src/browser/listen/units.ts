// Units in words. Intl names those that it knows, and the translations name the rest.
import { baseLanguage } from '../../shared/languages.js';
import type { StringKey, Translate } from '../../site/strings.js';

export interface Speech {
  t: Translate;
  /** The language of the added words. */
  language: string;
}

const bySpelling = <T extends string>(spellings: Partial<Record<T, string>>): Map<string, T> =>
  new Map(
    (Object.entries(spellings) as [T, string][]).flatMap(([name, all]) =>
      all.split(' ').map((one): [string, T] => [one, name]),
    ),
  );

// Case matters: Mg is magnesium, and mM is not mm.
const TRANSLATED = bySpelling<StringKey>({
  'listen.milligram': 'mg мг مجم ملجم ملغ',
  'listen.microgram': 'µg μg mcg ug mikrog microg мкг',
  'listen.microlitre': 'µl μl µL μL',
  'listen.micrometre': 'µm μm',
  'listen.nanogram': 'ng',
  'listen.millimole': 'mmol',
  'listen.micromole': 'µmol μmol',
  'listen.internationalUnit': 'IU UI IE I.U. U.I. I.E.',
  'listen.squareMetre': 'm² m2 м²',
});
const KNOWN_TO_INTL = bySpelling<string>({
  milliliter: 'ml mL мл',
  liter: 'l L',
  gram: 'g',
  kilogram: 'kg кг',
  centimeter: 'cm',
  millimeter: 'mm',
  hour: 'h',
  minute: 'min',
  celsius: '°C ºC ˚C ℃ °С',
  fahrenheit: '°F ºF ℉',
  percent: '% ٪ ％',
});
const DIVISORS = bySpelling<StringKey>({
  'listen.perKilogram': 'kg Kg KG кг كجم كغ',
  'listen.perSquareMetre': 'm² m2 м²',
  'listen.perMillilitre': 'ml mL мл مل',
  'listen.perDecilitre': 'dl dL',
  'listen.perLitre': 'l L litre liter litro',
  'listen.perHour': 'h hr hour hora heure ora uur Std',
  'listen.perMinute': 'min minute minuto',
  'listen.perDay':
    'd day día dia dag døgn dygn Tag jour die giorno vrk päivä den deň dan dobę nap zi parą dienā ööpäevas lá jum ден ημέρα يوم 日',
});
/** Other words after a slash may be a second substance, as in "50 mg/metformin 850 mg". */
const OTHER_DIVISORS =
  'µl μl µL μL dose dosis dos Dosis annos vial week semana semaine settimana Woche uge uke vecka'.split(' ');

/** Chromium has no names in ga, is and mt. Intl's ar is a sign, its ja parts a minus from its number, its sl is misspelt. */
const INSTEAD_OF_INTL: Record<string, Record<string, string>> = {
  ga: {
    milliliter: 'millilítear',
    liter: 'lítear',
    gram: 'gram',
    kilogram: 'cileagram',
    celsius: 'céim Celsius',
    percent: 'faoin gcéad',
    centimeter: 'ceintiméadar',
    millimeter: 'milliméadar',
    hour: 'uair an chloig',
    minute: 'nóiméad',
    fahrenheit: 'céim Fahrenheit',
  },
  is: {
    milliliter: 'millilítri|millilítrar',
    liter: 'lítri|lítrar',
    gram: 'gramm|grömm',
    kilogram: 'kílógramm|kílógrömm',
    celsius: 'gráða á Celsíus|gráður á Celsíus',
    percent: 'prósent',
    centimeter: 'sentimetri|sentimetrar',
    millimeter: 'millimetri|millimetrar',
    hour: 'klukkustund|klukkustundir',
    minute: 'mínúta|mínútur',
    fahrenheit: 'gráða á Fahrenheit|gráður á Fahrenheit',
  },
  mt: {
    milliliter: 'millilitru',
    liter: 'litru',
    gram: 'gramma',
    kilogram: 'kilogramma',
    celsius: 'grad Celsius',
    percent: 'fil-mija',
    centimeter: 'ċentimetru',
    millimeter: 'millimetru',
    hour: 'siegħa|sigħat|siegħa',
    minute: 'minuta|minuti|minuta',
    fahrenheit: 'grad Fahrenheit',
  },
  ar: { percent: 'بالمئة' },
  ja: { celsius: '度シー' },
  sl: { milliliter: 'mililiter|mililitri|mililitrov' },
};

function anyOf(spellings: string[]): string {
  const patterns = spellings
    .sort((a, b) => b.length - a.length)
    .map((one) => one.replaceAll('.', '\\.').replace(/^[°º]/, '$& ?'));
  return String.raw`(?:${patterns.join('|')})(?![\p{sc=Latn}\p{sc=Cyrl}\p{sc=Grek}\p{sc=Arab}\d'’])`;
}

export const NUMBER = String.raw`(?:\d{1,3}(?: \d{3})+(?!\d)|\p{Nd}+)(?:[.,٫]\p{Nd}+)*`;
export const UNIT = anyOf([...TRANSLATED.keys(), ...KNOWN_TO_INTL.keys()]);
/** These mean nothing else, so they need no number before them. */
export const PLAIN_UNIT = anyOf('mg µg μg mcg ml mL mmol µmol μmol IU kg m² °C ºC'.split(' '));
export const DIVISOR = String.raw` ?/ ?(?:${anyOf([...DIVISORS.keys(), ...OTHER_DIVISORS])}|${NUMBER} ?${anyOf('ml mL l L g kg m² m2 h'.split(' '))})`;

/** Good for ordering and for plurals. The digits themselves are always said as they are written. */
export const valueOf = (number: string): number =>
  Number(
    number
      .replace(/[٠-٩]/g, (digit) => String(digit.charCodeAt(0) - 0x660))
      .replace(/(^0[ .,])|[ .,](?=\d{3}(?!\d))/g, '$1')
      .replace(/[,٫]/, '.'),
  );

/** Picks from "one|other" or "one|few|other". */
function formFor(forms: string, count: number, language: string): string {
  const all = forms.split('|');
  const category = new Intl.PluralRules(language).select(count);
  return all[category === 'one' ? 0 : category === 'few' || category === 'two' ? 1 : 2] ?? all.at(-1) ?? forms;
}

export function quantityInWords(number: string, written: string, { t, language }: Speech): string {
  const spelling = written.replace(' ', '');
  // With no number, an area follows "per", and other units are plural.
  const count = valueOf(number) || (!number && spelling === 'm²' ? 1 : 100);
  const key = TRANSLATED.get(spelling);
  const unit = KNOWN_TO_INTL.get(spelling) ?? '';
  const forms = key ? t(key) : INSTEAD_OF_INTL[baseLanguage(language)]?.[unit];
  if (forms) return `${number} ${formFor(forms, count, language)}`;
  if (!Intl.NumberFormat.supportedLocalesOf(language).length) return `${number} ${written}`;
  const format = new Intl.NumberFormat(language, { style: 'unit', unit, unitDisplay: 'long' });
  // Arabic says one and two by the noun's form alone, which would drop the digits.
  const hasDigits = format.formatToParts(count).some(({ type }) => type === 'integer');
  return format
    .formatToParts(hasDigits ? count : 100)
    .map(({ type, value }) => (type === 'unit' || type === 'literal' ? value : '#'))
    .join('')
    .replace(/#+/, number);
}

/** For example "/kg/day" or "/5 ml". */
export const divisorsInWords = (divisors: string, speech: Speech): string =>
  divisors.replace(new RegExp(` ?/ ?(${NUMBER})? ?([^/]+)`, 'gu'), (_, number: string | undefined, rest: string) => {
    const written = rest.trim();
    const key = !number && DIVISORS.get(written);
    const named = TRANSLATED.get(written);
    const singular = named && speech.t(named).split('|')[0];
    const unit = number ? quantityInWords(number, written, speech) : (singular ?? written);
    return ` ${key ? speech.t(key) : speech.t('listen.per', { unit })}`;
  });
