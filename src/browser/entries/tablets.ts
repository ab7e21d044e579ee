import { matchTablets, type TabletMatch, type TabletQuery } from '../../search/tablets/match.js';
import { type Tablet, type TabletIndex, TABLETS_PER_PART } from '../../search/tablets/model.js';
import { privateQuery } from '../../shared/pack-code.js';
import { fetchJson, required } from '../dom.js';
import { tabletCard, type TraitLabels } from '../search/tablet-card.js';
import { loadStrings } from '../strings.js';

const PAGE_SIZE = 12;
const TYPING_PAUSE = 200;

const root = required('[data-tablets]');
const form = required<HTMLFormElement>('.tablet-form');
const status = required('.tablet-status');
const list = required('.tablet-list');
const more = required('[data-more]', root);
const labels = JSON.parse(root.dataset.labels ?? '{}') as TraitLabels;
const fields = [...form.querySelectorAll<HTMLInputElement | HTMLSelectElement>('[name]')];
const valueOf = (name: keyof TabletQuery): string => fields.find((field) => field.name === name)?.value.trim() ?? '';

let latest = 0;

/** Shows the first `count` matches for what the form says. */
async function show(count: number): Promise<void> {
  const turn = ++latest;
  const query = { imprint: valueOf('imprint'), colour: valueOf('colour'), shape: valueOf('shape') };
  const asked = privateQuery(query);
  history.replaceState(null, '', asked ? `?${asked}` : location.pathname);
  const t = await loadStrings();
  const finish = (message: string, cards: HTMLElement[] = [], total = 0): void => {
    if (turn !== latest) return;
    status.textContent = message;
    list.replaceChildren(...cards);
    more.hidden = total <= cards.length;
  };
  if (!asked) return finish('');
  try {
    const index = await fetchJson<TabletIndex>(root.dataset.tablets ?? '');
    const cardOf = async ({ position, whole }: TabletMatch): Promise<HTMLElement> => {
      const part = await fetchJson<Tablet[]>(index.parts[Math.floor(position / TABLETS_PER_PART)] ?? '');
      return tabletCard(part[position % TABLETS_PER_PART] as Tablet, whole, labels, t);
    };
    const matches = matchTablets(index, query);
    const cards = await Promise.all(matches.slice(0, count).map(cardOf));
    finish(matches.length ? t('tablet.count', { count: matches.length }) : t('tablet.none'), cards, matches.length);
  } catch {
    finish(t('search.failed'));
  }
}

let pause: number | undefined;
for (const type of ['input', 'submit'])
  form.addEventListener(type, (event) => {
    event.preventDefault();
    clearTimeout(pause);
    pause = window.setTimeout(() => void show(PAGE_SIZE), TYPING_PAUSE);
  });
more.addEventListener('click', () => {
  const shown = list.children.length;
  void show(shown + PAGE_SIZE).then(() => list.children[shown]?.querySelector('a')?.focus());
});

// On a slow connection the reader may have started before this script arrived.
const given = new URLSearchParams(location.search);
for (const field of fields) {
  const value = given.get(field.name) ?? field.value;
  // A shared address may name a colour that is spelt otherwise now, or that no tablet has any more.
  if (field instanceof HTMLSelectElement && ![...field.options].some((option) => option.value === value))
    field.add(new Option(value));
  field.value = value;
}
void show(PAGE_SIZE);
