// A word's grammatical forms, by lists of endings. Shared with the browser.
// A stemmer gives one stem for each word, but no list of forms to look up, and none exists for a third of our languages.
import { cached, distinct, lookUp } from '../shared/collections.js';
import { fold } from '../shared/text.js';
import { withoutParticles } from './spellings.js';

const DANISH = 'e en et er ene erne ens ets ende ede t s a';
const CZECH = 'a e i o u y ou em om am ach ami ech ich ych ym ymi eho emu ej ov ove ovy ova ovi ia iu ie';

/** Model-written. */
const ENDINGS: Record<string, string> = {
  ar: 'ة ات ان ين ون ي ية ه ها',
  bg: 'а я е и о ът ят та то те ата ята ите ето ове ен на но ни',
  cs: CZECH,
  da: DANISH,
  de: 'e en n er ern es s em',
  el: 'α ας ες η ης ο ος ου ων οι ους ι ια ιου εις εων',
  en: 's es e ed ing y ies ied',
  es: 's es a as o os e ar er ir ado ada ados adas ido ida idos idas ando iendo',
  et: 'a e i u d t de te st ga ta le lt ks s l id ide',
  fi: 'a ä i n t e en in ia ta aa an ssa sta lla lta lle ksi ista issa illa ien iden ita',
  fr: 's x e es er ez ent ant ee ees',
  ga: 'a e i ai acha anna',
  he: 'ה ת ים ות י ית',
  hr: 'a e i o u om em ama ima og ih oj',
  hu: 't k ot et at ok ek ak ban ben ra re nak nek val vel a e ja je',
  is: 'a i u s ar ir ur um inn in ið ins ina inu inum',
  it: 'a e i o are ere ire ato ata ati ate',
  lt: 'a as e es i is o os u us ai ams oms ais oje ui ys io iu',
  lv: 'a as e es i is s u us am ai ei iem em os',
  mt: 'a i u iet at ijiet in',
  nb: DANISH,
  nl: 'e en n s t d de',
  nn: DANISH,
  no: DANISH,
  pl: 'a e i o u y ie em om ow ach ami ego ej ych ym',
  pt: 's es a as o os e ar er ir ado ada ados adas ido ida ao oes',
  ro: 'a e i ul ului ei ii ile ilor ele elor uri',
  sk: CZECH,
  sl: 'a e i o u om em ov ih ah ami ega',
  sv: 'a e en et n t s ar er or arna erna orna ade ande',
};

/** Endings that make another word of the same family. Only leaving out goes so far. */
const DERIVED: Record<string, string> = {
  en: 'ness iness ful ly ic ical al ion ions ation ations ive ity ia t ts ce cy cies ous ment ments er ers',
  es: 'cion ciones ico ica icos icas ia ias miento',
  pt: 'cao coes ico ica ia ias',
  fr: 'ement ements ation ique iques ie ies',
  it: 'zione zioni ico ica ia ie mento',
  de: 'ung ungen ig isch keit heit',
};

/** A word that ends in one of a group may end in any other: "breastfed". */
const IRREGULAR: Record<string, string[][]> = {
  en: [
    'child children',
    'foot feet',
    'tooth teeth',
    'woman women',
    'feed fed',
    'bleed bled',
    'sleep slept',
    'drive drove driven',
    'drink drank drunk',
    'forget forgot forgotten',
    'swell swollen',
    'freeze froze frozen',
  ].map((group) => group.split(' ')),
};

const MIN_STEM = 3;
const lists = new Map<string, string[]>();

function endingsIn(table: Record<string, string>, language: string): string[] {
  const written = lookUp(table, language) ?? '';
  return cached(lists, written, () => distinct(fold(written).split(' ')));
}

function stripped(word: string, endings: string[], language: string): string[] {
  const stems = endings
    .filter((ending) => word.endsWith(ending) && word.length - ending.length >= MIN_STEM)
    .map((ending) => word.slice(0, -ending.length));
  // "Stopped" and "stopping" double the last letter of "stop".
  const single =
    language === 'en' && /(ed|ing)$/.test(word) ? stems.map((stem) => stem.replace(/(..(.))\2$/, '$1')) : [];
  return distinct([word, ...stems, ...single]);
}

function irregularForms(stem: string, language: string): string[] {
  return (lookUp(IRREGULAR, language) ?? []).flatMap((group) => {
    const own = group.find((form) => stem.endsWith(form));
    return own ? group.map((form) => stem.slice(0, -own.length) + form) : [];
  });
}

/** Every form that may be of the same word. Most are no words at all, and so match nothing. */
export function formsOf(word: string, language: string, minStem = MIN_STEM): string[] {
  const endings = endingsIn(ENDINGS, language);
  const stems = stripped(word, endings, language).filter(({ length }) => length >= minStem);
  const doubled = (stem: string): string[] =>
    language === 'en' ? ['ed', 'ing'].map((ending) => stem + stem.slice(-1) + ending) : [];
  return distinct([
    ...withoutParticles(word),
    ...stems.flatMap((stem) => [
      stem,
      ...endings.map((ending) => stem + ending),
      ...doubled(stem),
      ...irregularForms(stem, language),
    ]),
  ]);
}

/** The forms for finding. Three letters are too few to tell: "pain" is no form of "pai". */
export const inflectionsOf = (word: string, language: string): string[] =>
  formsOf(word, language, MIN_STEM + 1).filter((form) => form !== word);

/** What the words of its family may start with. */
export function stemsOf(word: string, language: string): string[] {
  const endings = [...endingsIn(ENDINGS, language), ...endingsIn(DERIVED, language)];
  const stems = [word, ...withoutParticles(word)].flatMap((own) => stripped(own, endings, language));
  return distinct([...stems, ...stems.flatMap((stem) => irregularForms(stem, language))]);
}
