// The answers to a question that names a medicine: its documents, each opened where it speaks to the question.
import type { Subject } from '../../epi/topics.js';
import type { Hit } from '../../search/model.js';
import { clausesOf } from '../../search/query.js';
import type { Medicine, Understood } from '../../search/question/model.js';
import { distinct, distinctBy, preferring } from '../../shared/collections.js';
import { baseLanguage } from '../../shared/languages.js';
import { BESIDE_SUBJECTS } from '../../site/beside-subjects.js';
import { homePath } from '../../site/paths.js';
import type { Translate } from '../../site/strings.js';
import { create, fetchText, pageLanguage, siteUrl } from '../dom.js';
import { elsewhereNote, nameOffer, namesPanel, offerItem } from '../suggestions/offers.js';
import { MOST_BESIDE } from './beside-choice.js';
import { hitElement, type Reading } from './hits.js';
import { hasTextOn, readFor, subjectName } from './reading.js';
import type { Results, Row } from './results-model.js';

const MOST_TRIED = 4;

/** A leaflet that lacks the subject must not hide the next one, which has it. All stay listed. */
async function withTextFirst(hits: Hit[], subject: Subject | undefined): Promise<Hit[]> {
  if (!subject || hits.length < 2) return hits;
  for (const hit of hits.slice(0, MOST_TRIED))
    if (hasTextOn(await fetchText(hit.path).catch(() => ''), subject)) return distinct([hit, ...hits]);
  return hits;
}

function besideOffer(hits: Hit[], topic: string | undefined, t: Translate): Node {
  const parameters = new URLSearchParams([...hits.map(({ path }) => ['d', path]), ...(topic ? [['in', topic]] : [])]);
  const offer = offerItem({
    href: `${siteUrl(homePath(pageLanguage()))}beside/?${parameters}`,
    name: t('search.beside'),
    language: document.body.lang,
    note: hits.map(({ name }) => name).join(' · '),
    elsewhere: false,
  });
  return create('div', { class: 'offers' }, create('ul', { class: 'hits' }, offer));
}

/** `mentions` lists every document with the same words. Those of other medicines follow under a heading. */
export async function medicineAnswers(
  understood: Understood,
  mentions: Results | undefined,
  t: Translate,
): Promise<Results> {
  const { medicines, subjectWords, words, phrases, kind = 'leaflet' } = understood;
  // Of two medicines and nothing else, a reader wants to know what each says about other medicines.
  const isBarePair = medicines.length > 1 && !understood.subjects.length && !words.length && !phrases.length;
  const subjects: Subject[] = isBarePair ? ['interactions'] : understood.subjects;
  const clauses = clausesOf([...words, ...phrases].join(' '), pageLanguage());
  const [language, [subject]] = [pageLanguage(), subjects];
  const wantedOf = ({ documents }: Medicine): Hit[] => preferring(documents, (hit) => hit.kind === kind);
  const subjectClauses = clausesOf([...subjectWords, subject ? subjectName(subject, t) : ''].join(' '), language)
    // "And" and "of" in a topic's name are found everywhere.
    .filter(({ typed }) => typed.length > 3);

  function rowsOf(medicine: Medicine, hits: Hit[]): Row[] {
    const others = subject === 'interactions' ? medicines.filter((other) => other !== medicine) : [];
    const partners = clausesOf(others.map(({ typed }) => typed).join(' '), language);
    const asked = { subjects, clauses, partners, subjectClauses };
    const sought = { clauses: [...clauses, ...partners] };
    return hits.map((hit) => {
      const read = (html: string): Reading => readFor(html, hit.language, asked, t);
      return { hit, draw: () => hitElement(hit, sought, t, subject || clauses.length ? read : undefined) };
    });
  }
  const wanted = distinctBy(medicines.flatMap(wantedOf), ({ path }) => path);
  const leading = medicines.map(async (medicine) => rowsOf(medicine, await withTextFirst(wantedOf(medicine), subject)));
  const own = [
    ...(await Promise.all(leading)).flat(),
    ...medicines.flatMap((medicine) => rowsOf(medicine, medicine.documents)),
  ];
  const rows = distinctBy(own, ({ hit }) => hit.path);
  let mentionsRead = 0;
  const unread = (): number => (mentions?.count() ?? 0) - mentionsRead;
  async function rowsBetween(from: number, to: number): Promise<Row[]> {
    while (mentions && rows.length < to && unread() > 0) {
      const start = mentionsRead;
      mentionsRead += Math.min(unread(), to - from);
      for (const row of await mentions.rows(start, mentionsRead))
        if (!rows.some(({ hit }) => hit.path === row.hit.path)) rows.push({ ...row, heading: t('search.mentions') });
    }
    return rows.slice(from, to);
  }
  const unchecked = (): number => mentions?.list?.unchecked ?? 0;

  const topic = BESIDE_SUBJECTS.find((known) => known === subject);
  const areSeveral = medicines.filter(({ documents }) => documents.length).length > 1 && wanted.length > 1;
  const fitBeside = areSeveral && wanted.length <= MOST_BESIDE;
  const foreign = wanted.filter((hit) => baseLanguage(hit.language) !== language);
  const withoutDocuments = medicines
    .filter(({ documents }) => !documents.length)
    .flatMap(({ entries, corrected }) => entries.map((entry) => nameOffer({ entry, corrected }, t)));
  const notes = distinct([
    ...medicines.map(
      ({ corrected, typed, entries }) =>
        corrected &&
        `${typed} → ${entries
          .map(({ name }) => name)
          .slice(0, 2)
          .join(', ')}. ${t('search.similar')}`,
    ),
    foreign.length > 0 && elsewhereNote(distinct(foreign.map((hit) => hit.language)), t),
    medicines.some((medicine) => wantedOf(medicine).length > 1) && t('search.choose'),
    areSeveral && !fitBeside && `${t('search.beside')}: ${t('search.tickFour')}`,
  ]);
  return {
    names: [...(fitBeside ? [besideOffer(wanted, topic, t)] : []), ...namesPanel(withoutDocuments, t)],
    summary: () => t(unread() || unchecked() ? 'search.countSoFar' : 'search.count', { count: rows.length }),
    notes: () => distinct([...notes, unchecked() > 0 && t('search.unchecked', { count: unchecked() })]),
    topic,
    list: mentions?.list,
    count: () => rows.length + unread(),
    rows: rowsBetween,
  };
}
