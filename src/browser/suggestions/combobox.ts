import type { Negation } from '../../search/negation.js';
import { withoutSerial } from '../../shared/pack-code.js';
import type { Translate } from '../../site/strings.js';
import { create } from '../dom.js';
import { findNegation, namesThatSay } from '../search/negated-query.js';
import { loadStrings } from '../strings.js';
import { findCode, findNames, loadDirectory } from './lookup.js';
import { codeOffer, exclusionOffer, nameOffer, type Offer, offerContent } from './offers.js';

const SHOWN = 7;
const SEVERAL_WORDS = /\S\s+\S|\p{sc=Hiragana}/u;

/** An allergy is told in a sentence, which may be a question about one medicine and has filler to leave behind. */
async function exclusionIn(query: string): Promise<Negation | undefined> {
  const negation = await findNegation(query);
  if (!negation?.isAllergy) return negation;
  const { exclusions, subjectWords, words, phrases } = await (
    await import('../search/question.js')
  ).understandQuery(query);
  return exclusions ? { ...negation, rest: [...subjectWords, ...words, ...phrases].join(' ') } : undefined;
}

async function offersFor(query: string, t: Translate): Promise<Offer[]> {
  const negation = await exclusionIn(query);
  const [hits, names] = await Promise.all([findCode(query), (negation ? namesThatSay : findNames)(query)]);
  const mayAsk = !negation && !hits.length && names.every(({ corrected }) => corrected) && SEVERAL_WORDS.test(query);
  const asked = mayAsk && (await (await import('./question-offers.js')).questionOffers(query, t));
  return [
    ...(negation ? [exclusionOffer(negation, t)] : []),
    ...hits.map((hit) => codeOffer(hit, t)),
    ...(asked || names.map((name) => nameOffer(name, t))),
  ].slice(0, SHOWN);
}

/** Suggestions under a search box, after ARIA's list-autocomplete pattern. None is ever chosen for the reader. */
class Combobox {
  private readonly status = create('span', { class: 'visually-hidden', 'aria-live': 'polite' });
  private options: HTMLElement[] = [];
  private active = -1;
  private request = 0;

  constructor(
    private readonly input: HTMLInputElement,
    private readonly list: HTMLElement,
  ) {
    list.after(this.status);
    input.addEventListener('input', () => void this.update());
    input.addEventListener('keydown', (event) => this.onKey(event));
    // A filter of the search page puts the query into the address without submitting the form.
    input.addEventListener('change', () => (input.value = withoutSerial(input.value)));
    input.addEventListener('blur', () => this.close());
    input.form?.addEventListener('submit', () => this.close());
    // Keeps the focus in the box, or the list would close before the click lands.
    list.addEventListener('mousedown', (event) => event.preventDefault());
  }

  async update(): Promise<void> {
    const request = ++this.request;
    const query = withoutSerial(this.input.value);
    this.activate(-1);
    // Without suggestions the form still works, and the search page says what went wrong.
    const found = await loadStrings()
      .then(async (t) => ({ t, offers: await offersFor(query, t) }))
      .catch(() => undefined);
    if (request !== this.request) return;
    if (!found) return this.close();
    const { t, offers } = found;
    const option = (offer: Offer, index: number): HTMLElement => {
      const warning = offer.corrected
        ? [create('span', { class: 'visually-hidden' }, `${t('search.didYouMean')} `)]
        : [];
      return create(
        'a',
        { role: 'option', id: `ui-option-${index}`, href: offer.href, tabindex: '-1' },
        ...warning,
        ...offerContent(offer),
      );
    };
    this.options = offers.map(option);
    const similar = this.options.filter((_, index) => offers[index]?.corrected);
    const label = create(
      'div',
      { id: 'ui-similar', role: 'presentation' },
      create('strong', {}, t('search.didYouMean')),
      ` ${t('search.similar')}`,
    );
    this.list.setAttribute('aria-label', t('search.suggestions'));
    this.list.replaceChildren(
      ...this.options.filter((item) => !similar.includes(item)),
      ...(similar.length ? [create('div', { role: 'group', 'aria-labelledby': label.id }, label, ...similar)] : []),
    );
    this.status.textContent = offers.length ? t('search.suggestionCount', { count: offers.length }) : '';
    this.show(offers.length > 0);
  }

  private show(isOpen: boolean): void {
    this.list.hidden = !isOpen;
    this.input.setAttribute('aria-expanded', String(isOpen));
    this.activate(-1);
  }

  private close(): void {
    this.request++;
    this.show(false);
  }

  private activate(index: number): void {
    this.active = index;
    this.options.forEach((option, position) => option.setAttribute('aria-selected', String(position === index)));
    const option = this.options[index];
    option?.scrollIntoView({ block: 'nearest' });
    if (option) this.input.setAttribute('aria-activedescendant', option.id);
    else this.input.removeAttribute('aria-activedescendant');
  }

  private onKey(event: KeyboardEvent): void {
    if (event.isComposing) return;
    const isOpen = !this.list.hidden;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    // The box itself is one of the stops.
    const stops = this.options.length + 1;
    if (step && isOpen) this.activate(((this.active + 1 + step + stops) % stops) - 1);
    else if (step) void this.update();
    else if (event.key === 'Escape' && isOpen) this.close();
    else if (event.key === 'Enter' && this.active >= 0) this.options[this.active]?.click();
    else return;
    event.preventDefault();
  }
}

export function attachSuggestions(input: HTMLInputElement, list: HTMLElement, hasTyped: boolean): void {
  const combobox = new Combobox(input, list);
  if (hasTyped && document.activeElement === input) void combobox.update();
  else void Promise.allSettled([loadStrings(), loadDirectory()]);
}
