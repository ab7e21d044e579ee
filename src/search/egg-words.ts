// Egg is no excipient of the annex, and texts often name only its protein. Model-written.
import { lookUp } from '../shared/collections.js';
import { wordsOf } from '../shared/text.js';

const EVERYWHERE = 'egg eggs ovalbumin ovalbumine ovalbumina ovoalbumina';

/** By language, as "ei" is an egg in German and "no" in Finnish. */
const OWN: Record<string, string> = {
  ar: 'بيض البيض',
  bg: 'яйце яйца яйчен овалбумин',
  cs: 'vejce vajec vaječný',
  da: 'æg ægge',
  de: 'ei eier hühnerei',
  el: 'αυγό αυγά ωολευκωματίνη',
  es: 'huevo huevos',
  et: 'muna kanamuna ovalbumiin',
  fi: 'muna kananmuna kananmunalle ovalbumiini',
  fr: 'œuf œufs oeuf oeufs',
  ga: 'ubh uibheacha',
  hr: 'jaje jaja',
  hu: 'tojás',
  is: 'eggjum eggja',
  it: 'uovo uova',
  ja: '卵 鶏卵',
  lt: 'kiaušinis kiaušiniams kiaušinių',
  lv: 'ola olas olu olām',
  mt: 'bajd bajda',
  nb: 'egge',
  nl: 'ei eieren kippenei',
  pl: 'jajko jajka jaja jaj owoalbumina',
  pt: 'ovo ovos',
  ro: 'ou ouă',
  sk: 'vajce vajcia vaječný',
  sl: 'jajce jajca jajčni',
  sv: 'ägg äggprotein',
};

/** Every word for egg, if the text has one of them. */
export function eggWordsFor(text: string, language: string): string[] {
  const all = [EVERYWHERE, lookUp(OWN, language.replace(/^n[no]$/, 'nb')) ?? []].flat().join(' ');
  const keys = wordsOf(all);
  return wordsOf(text).some((word) => keys.includes(word)) ? all.split(' ') : [];
}
