// Tells an excipient that a text lists from one that it denies or warns about.
import { cached, lookUp } from '../../shared/collections.js';
import { fold } from '../../shared/text.js';
import type { ExcipientKey } from '../excipients/annex.js';
import { excipientsIn, primaryOf } from '../excipients/find.js';

/** "Not", "without", "free", "if", "intolerance" and "source of", model-translated. A star stands for more letters. */
const CUES: Record<string, string> = {
  ar: 'لا ولا خال* وخال* بدون دون إذا *حساسية تحمل مصدر*',
  bg: 'не без ако непоносим* алерг* източник',
  cs: 'ne neobsahuj* bez bezlepk* pokud jestliže nesnáš* zdroj*',
  da: 'ikke ingen uden *fri *frit hvis kilde',
  de: 'nicht kein* ohne *frei *freie* wenn falls *unverträg* *quelle',
  el: 'δεν χωρίς ελεύθερ* εάν αν δυσανεξ* αλλεργ* πηγή',
  en: 'not no neither without free if source',
  es: 'no sin exent* libre si fuente',
  et: 'ei ilma *vaba kui *talumatus* *allika*',
  fi: 'ei eivät ilman *ton *tonta jos lähde',
  fr: 'pas ni aucun* sans exempt* si source',
  ga: 'ní níl gan saor má éadulaing* ailléirg* foinse',
  hr: 'ne bez ako nepodnoš* izvor',
  hu: 'nem nélkül *mentes* ha amennyiben *érzékeny* *forrás*',
  is: 'ekki án *laus *laust *frítt ef *óþol* ofnæmi*',
  it: 'non senza priv* se fonte',
  ja: '*ない* *ません* *フリー* *不耐* *過敏* *アレルギー*',
  lt: 'nėra be jei jeigu netolerav* šaltinis',
  lv: 'nesatur nav bez ja *nepanes* avots',
  mt: 'ma mhux mingħajr ħieles jekk sors',
  nb: 'ikke ingen uten *fri *fritt hvis dersom kilde',
  nl: 'niet geen zonder *vrij indien bron',
  pl: 'nie bez woln* jeśli jeżeli nietoleranc* uczul* źródł*',
  pt: 'não sem isent* livre se fonte',
  ro: 'nu fără dacă sursă',
  sk: 'nie neobsahuj* bez bezlepk* ak neznáš* zdroj*',
  sl: 'ne brez če neprenaš* vir',
  sv: 'inte ingen inget utan *fri *fritt om källa',
};
/** The solvent that a herbal extract was made with is not in the medicine. */
const SOLVENT_CUES = 'extraction extracción extração estrazione extraktionsm* ekstraksjonsm* auszugsmittel';
const SHARED_CUES = `*intoler* *intoller* *allerg* *alerg* *malabsor* ${SOLVENT_CUES}`;

/** Mostly named as part of another substance or of the container, so that a mention says little. */
const SELDOM_LISTED = new Set<ExcipientKey>(['titanium-dioxide', 'sodium', 'potassium', 'glycerol', 'latex']);

/** The warning on each of these explains that the body makes a sugar of it. */
const SOURCES: Partial<Record<ExcipientKey, ExcipientKey[]>> = { fructose: ['sorbitol'], galactose: ['lactose'] };

const cuePatterns = new Map<string, RegExp>();

function cuePattern(cues: string): RegExp {
  const words = fold(`${cues} ${SHARED_CUES}`)
    .split(' ')
    .map((cue) => {
      const start = cue.startsWith('*') ? '' : String.raw`(?<!\p{L})`;
      // "Yellow No. 5" and "non-crystallising" deny nothing.
      const end = cue.endsWith('*') ? '' : String.raw`(?!\p{L}|-|\.? ?\d)`;
      return start + cue.replaceAll('*', '') + end;
    });
  return new RegExp(words.join('|'), 'u');
}

/** A cue spoils its own item of a list, and the rest of the sentence: "has no lactose, gluten or soya". */
function beforeCue(sentence: string, cue: RegExp): string {
  const items = sentence.split(/[,،]/);
  const first = items.findIndex((item) => cue.test(item));
  return first < 0 ? sentence : items.slice(0, first).join(',');
}

/** None in a language whose denials we cannot read. */
export function listedExcipients(text: string, language: string): ExcipientKey[] {
  const cues = lookUp(CUES, primaryOf(language));
  if (!cues) return [];
  const cue = cached(cuePatterns, cues, () => cuePattern(cues));
  const statements = fold(text)
    .split(/[.!?](?=\s+\D)|[\n。]/)
    .map((sentence) => beforeCue(sentence, cue));
  const named = excipientsIn(statements.join(' ; '), language);
  return named.filter((key) => !SELDOM_LISTED.has(key) && !SOURCES[key]?.some((source) => named.includes(source)));
}
