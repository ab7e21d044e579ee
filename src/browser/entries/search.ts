import type { IndexRef } from '../../search/model.js';
import { privateQuery, withoutSerial } from '../../shared/pack-code.js';
import { create, required } from '../dom.js';
import { BesideChoice } from '../search/beside-choice.js';
import { FilterForm, limitsIn } from '../search/filter-form.js';
import { FullText } from '../search/full-text.js';
import { completeWhenSeen } from '../search/hits.js';
import { findResults } from '../search/results.js';
import type { Row } from '../search/results-model.js';
import { loadStrings } from '../strings.js';

const PAGE_SIZE = 10;
/** No hit with an excerpt is lower than this, in pixels. */
const HIT_HEIGHT = 240;

const page = required('[data-index]');
const fullText = new FullText(JSON.parse(page.dataset.index ?? '') as IndexRef);
const [status, limits, notes] = [required('.search-status'), required('[data-limits]'), required('[data-notes]')];
const [names, list] = [required('[data-names]'), required('[data-results]')];
const [more, finish, save] = [required('[data-more]'), required('[data-finish]'), required('[data-save]')];
const emergency = document.querySelector<HTMLElement>('[data-emergency]');
const input = required<HTMLInputElement>('#ui-query');
const siteTitle = document.title;
// A form that was sent before its script had loaded brings a pack's code whole.
const arrived = Object.fromEntries(new URLSearchParams(location.search));
if (Object.values(arrived).some((value) => withoutSerial(value) !== value))
  history.replaceState(null, '', `?${privateQuery(arrived)}`);

const queryInAddress = (): string => new URLSearchParams(location.search).get('q')?.trim() ?? '';
const reveal = (): void => page.classList.remove('starting');
input.value ||= queryInAddress();

const t = await loadStrings().catch((error: unknown) => {
  reveal();
  throw error;
});
const filterForm = new FilterForm(required('.filters'), () => fullText.values(), t, applyFilters);
const choice = new BesideChoice(t);
const showFailure = (): void => void (status.textContent = t('search.failed'));
let latest = 0;

/** The hits that fill the screen get their excerpts before they are shown, and the others as they come near it. */
async function draw(rows: Row[], isFirstPage: boolean): Promise<HTMLElement[]> {
  const elements = rows.map((row) => row.draw());
  const inView = isFirstPage ? Math.max(1, Math.floor(innerHeight / HIT_HEIGHT)) : 0;
  await Promise.all(elements.slice(0, inView).map(({ complete }) => complete()));
  elements.slice(inView).forEach(completeWhenSeen);
  return elements.map(({ item }) => item);
}

function append({ hit, heading = '', isLinkOnly }: Row, item: HTMLElement): void {
  if (!isLinkOnly) item.append(choice.checkbox(hit));
  if (list.lastElementChild?.getAttribute('data-heading') !== heading)
    list.append(heading && create('h2', {}, heading), create('ol', { class: 'hits', 'data-heading': heading }));
  list.lastElementChild?.append(item);
}

/** Shows what the address asks for, so that reloading, sharing and Back all give the same page. */
async function show(): Promise<void> {
  const request = ++latest;
  const [query, limited] = [queryInAddress(), limitsIn(new URLSearchParams(location.search))];
  document.title = query ? `${query} – ${siteTitle}` : siteTitle;
  status.textContent = t('search.searching');
  for (const element of [more, finish, save, emergency]) if (element) element.hidden = true;
  for (const outdated of [limits, names, notes, list]) outdated.replaceChildren();
  await filterForm.show(limited);
  if (request !== latest) return;
  limits.textContent = filterForm.describe().join(' · ');
  const results = await findResults({ query, ...limited }, fullText, t, () => {
    if (emergency && request === latest) emergency.hidden = false;
  });
  let wanted = (history.state as { shown?: number } | null)?.shown ?? PAGE_SIZE;
  let shown = 0;

  async function showHits(): Promise<Element | undefined> {
    const before = shown;
    const rows = await results.rows(before, wanted);
    const items = await draw(rows, !before);
    if (request !== latest || before !== shown) return undefined;
    if (!before) names.replaceChildren(...results.names);
    items.forEach((item, index) => append(rows[index] as Row, item));
    shown += rows.length;
    status.textContent = results.summary();
    notes.replaceChildren(...(results.notes?.() ?? []).map((note) => create('li', {}, note)));
    more.hidden = results.count() <= shown;
    finish.hidden = !results.list?.unchecked;
    save.hidden = !shown || !results.save;
    choice.openAt(results.topic);
    history.replaceState({ shown: wanted }, '');
    return items[0];
  }
  /** Long work shows how much is left, and stops when another search starts. */
  function goesOn(left: number): boolean {
    if (request === latest) status.textContent = `${t('search.searching')} ${left}`;
    return request === latest;
  }
  async function checkAll(): Promise<void> {
    await results.list?.checkAll(() => goesOn(results.list?.unchecked ?? 0));
  }
  const onPress = (button: HTMLElement, work: () => Promise<unknown>): void => {
    button.onclick = () => {
      button.hidden = true;
      work()
        .then(showHits)
        .then((first) => (first?.querySelector('a') ?? button).focus(), showFailure);
    };
  };
  if (request !== latest) return;
  onPress(more, async () => (wanted += PAGE_SIZE));
  onPress(finish, checkAll);
  onPress(save, () => checkAll().then(() => results.save?.(goesOn)));
  await showHits();
}

const refresh = (): void => void show().catch(showFailure).finally(reveal);

function navigate(): void {
  const { filters, ...within } = filterForm.limits;
  const fields = { q: input.value.trim(), ...within, ...filters };
  const parameters = privateQuery(fields);
  if (parameters !== location.search.slice(1))
    history.pushState(null, '', parameters ? `?${parameters}` : location.pathname);
  refresh();
}

/** Through the search box, which first takes any serial number out of the query. */
function applyFilters(): void {
  input.form?.requestSubmit();
  required('[data-to-filters]').focus({ preventScroll: true });
  scrollTo(0, 0);
}

input.form?.addEventListener('submit', (event) => (event.preventDefault(), navigate()));
required('[data-to-filters]').addEventListener('click', () => filterForm.open());
addEventListener('popstate', () => {
  input.value = queryInAddress();
  refresh();
});
refresh();
