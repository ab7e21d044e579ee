// Editors name their review markup differently, but from the same few words.

const anyOf = (words: string): string => `(?:${words.trim().split(/\s+/).join('|')})`;

/** Stems that mean review even inside a longer word, as in "deletestart". */
const STEMS = anyOf(`
  delet insert remov(?!able) revision tracked trackchang changetrack suggest comment(?!ar[yi]) annotat redlin blacklin
  reviewer cmnt msocom msoanchor propchange moved?from kommentar coment[aá]rio geloescht gelöscht supprim
  eingefuegt eingefügt inséré inserit eliminad[oa] eliminat[oa] excluíd verwijderd ingevoegd opmerking commento
  usunięt wstawion komentar borttag infogad slettet indsat deltaview deltaxml movesource movedestination`);
const ABBREVIATIONS = anyOf('del dels ins cmt');
/** Words that mean review only in a name that says nothing else: "diff-add", but not "dose-change". */
const VAGUE = anyOf(`
  changes? changed add added additions? diff track tracking review revised rev remarks? edits? edited modified
  modification moved moveto proposed proposal replaced replacement rejected erased struck amended amendment annoref
  discussion chg trk änderung aenderung`);
/** Words that say only where a mark is, or what it is on. */
const FILLER = anyOf(`
  start end begin open close range ref reference anchor link mark marker text content body run span block inline para
  paragraph node item list type id by is has was data html editor highlight indicator thread author pending mso doc
  note minus plus yellow green`);

const glued = (word: string): RegExp => new RegExp(`^${FILLER}?${word}${FILLER}?$`);
const [STEM, ABBREVIATION, VAGUE_WORD] = [new RegExp(STEMS), glued(`(?:ice|tc|diff)?${ABBREVIATIONS}`), glued(VAGUE)];
const FILLER_WORD = new RegExp(`^(?:${FILLER}|.{1,3}|[a-f]+)$`);

/** What a medicine's own text calls by these words. */
const OWN_SUBJECTS = new RegExp(
  anyOf(String.raw`
    (?:package|pack|product|patient|vaginal)\s?inserts?  (?:insertion|removal)\s?(?:site|tube|device|procedure|instructions?)
    (?:implant|patch|needle|device)\s?(?:insertion|removal)  (?:date|last)\s?(?:of\s?|de\s?)?(?:last\s?)?revision
    revision\s?(?:date|of\s(?:the\s)?text)  comment\s(?:prendre|utiliser|conserver|administrer|est)  rsid\sdel
    (?<=\p{L}{4}\s)del(?=\s(?!${FILLER}\b)\p{L}{4})`) + '\\b',
  'gu',
);

const TWO_WORD_TERMS = /moved? (from|to)\b|move (source|destination)|delta view|track chang|change track|prop change/g;

const wordsInName = (name: string): string[] =>
  name
    .replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, ' ')
    .toLowerCase()
    .replace(/\P{L}+/gu, ' ')
    .replace(OWN_SUBJECTS, 'subject')
    .replace(TWO_WORD_TERMS, (term) => term.replace(' ', ''))
    .match(/\S+/g) ?? [];

const isPlain = (word: string): boolean => STEM.test(word) || ABBREVIATION.test(word);

const areAllOfReview = (words: string[]): boolean =>
  words.some((word) => isPlain(word) || VAGUE_WORD.test(word)) &&
  words.every((word) => isPlain(word) || VAGUE_WORD.test(word) || FILLER_WORD.test(word));

/** For a name that a program chose: a class, an attribute or an element. */
export function namesReview(name: string): boolean {
  const words = wordsInName(name);
  return words.some(isPlain) || areAllOfReview(words);
}

/** For a name that may be made from a heading, such as an id. "comment-ref-3" is review, "how-to-insert-it" is not. */
export function namesOnlyReview(name: string): boolean {
  const words = wordsInName(name);
  if (/^_com_\d/.test(name)) return true;
  const mayBeHeading = words.every((word) => /^(insert(ion|ing)?|remov(e|al|ing)|revision|.{1,3})$/.test(word));
  return words.some(isPlain) && areAllOfReview(words) && !(mayBeHeading && !/^(ins|del|cmt)\W?\d/i.test(name));
}
