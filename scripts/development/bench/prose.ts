// Invented text with the statistics of real product information: a Zipf vocabulary, numbers, lists and tables.
import { cached } from '../../../src/shared/collections.js';

/** A small seeded generator (xorshift), so that every run measures the same catalogue. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = Math.imul(seed + 1, 0x9e3779b1) || 1;
    for (let turn = 0; turn < 4; turn++) this.next();
  }

  next(): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return (this.state >>> 0) / 2 ** 32;
  }

  between(low: number, high: number): number {
    return low + Math.floor(this.next() * (high - low + 1));
  }

  pick<T>(items: ArrayLike<T>): T {
    return items[this.between(0, items.length - 1)] as T;
  }

  times<T>(low: number, high: number, make: (index: number) => T): T[] {
    return Array.from({ length: this.between(low, high) }, (_, index) => make(index));
  }
}

const ACCENTS: Record<string, string> = {
  en: 'y',
  es: 'áéíó',
  de: 'äöü',
  fr: 'éèê',
  it: 'àè',
  pt: 'ãéó',
  nl: 'ë',
  da: 'æøå',
  sv: 'åäö',
  fi: 'äö',
};
export const LANGUAGES = Object.keys(ACCENTS);
const ONSETS = 'b c d f g h k l m n p r s t v z pr tr st cl m n r s t l d'.split(' ');
const VOCABULARY = 60_000;

export function inventWord(random: Random, syllables: number, accents = ''): string {
  const vowels = 'aeiou'.repeat(12) + accents;
  return random
    .times(
      syllables,
      syllables,
      () => random.pick(ONSETS) + random.pick(vowels) + (random.next() < 0.25 ? random.pick('nrlsx') : ''),
    )
    .join('');
}

export const capital = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

const vocabularies = new Map<string, string[]>();

/** Commonest first, and so shortest first. */
export const vocabularyOf = (language: string): string[] =>
  cached(vocabularies, language, () => {
    const random = new Random(LANGUAGES.indexOf(language));
    return Array.from({ length: VOCABULARY }, (_, rank) =>
      inventWord(random, rank < 25 ? 1 : rank < 300 ? 2 : random.between(3, 4), ACCENTS[language]),
    );
  });

export class Prose {
  private readonly vocabulary: string[];
  private readonly used: string[] = [];

  constructor(
    private readonly random: Random,
    language: string,
    private readonly name: string,
  ) {
    this.vocabulary = vocabularyOf(language);
  }

  /** A text keeps returning to its own words, which gives about 1,400 distinct ones in 5,000. */
  private word(): string {
    const { random, used } = this;
    const word =
      used.length > 50 && random.next() < 0.5
        ? random.pick(used)
        : (this.vocabulary[Math.floor(VOCABULARY ** random.next()) - 1] ?? '');
    used.push(word);
    return word;
  }

  words(low: number, high: number): string {
    return this.random.times(low, high, () => this.word()).join(' ');
  }

  private sentence(): string {
    const { random } = this;
    const extras = [
      () => this.name,
      () => `${random.between(1, 400)}${random.pick(['', '', '.5'])} mg`,
      () => `<strong>${this.words(2, 4)}</strong>`,
      () => `<span style="font-family:'Times New Roman'; font-size:11pt">${this.words(3, 6)}</span>`,
      () => random.pick(['50 x 10<sup>9</sup>/l', '(see section 4.4)', `<em>${this.word()}</em>`, '&lt; 30 ml/min']),
    ];
    return `${capital(this.words(4, 10))} ${random.next() < 0.6 ? `${random.pick(extras)()}, ` : ''}${this.words(3, 9)}.`;
  }

  private block(): string {
    const { random } = this;
    const kind = random.next();
    if (kind < 0.72) return `<p>${random.times(1, 3, () => this.sentence()).join(' ')}</p>`;
    if (kind < 0.95) return `<ul>${random.times(2, 7, () => `<li>${this.words(3, 12)}</li>`).join('')}</ul>`;
    const row = (tag: string): string =>
      `<tr>${random.times(4, 4, (column) => `<${tag}>${column % 2 ? `${random.between(1, 999) / 10}%` : this.words(1, 4)}</${tag}>`).join('')}</tr>`;
    return `<table><thead>${row('th')}</thead><tbody>${random.times(3, 8, () => row('td')).join('')}</tbody></table>`;
  }

  html(characters: number): string {
    let html = this.block();
    // Stopping half a block early keeps the mean on target.
    while (html.length < characters - 150) html += this.block();
    return html;
  }
}
