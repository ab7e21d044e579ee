// One document in two languages, section against section.
import { nameOfLanguage } from '../../shared/languages.js';
import type { Translate } from '../../site/strings.js';
import { create, required } from '../dom.js';
import { makeEnlargeable } from '../page/figures.js';
import { headOf, missingColumn } from './columns.js';
import { copyOf } from './extract.js';
import { loadDocument, type LoadedDocument } from './load.js';
import { pairedPassages, type Passage } from './passages.js';

function warningsAbout(first: LoadedDocument, second: LoadedDocument, t: Translate): HTMLElement[] {
  const lists = (one: LoadedDocument, other: LoadedDocument): boolean =>
    one.translations.some(({ url }) => url === other.url);
  const [a = '', b = ''] = [first.date, second.date];
  const differ = !a.startsWith(b) && !b.startsWith(a);
  const isUnsure = !a || a !== b;
  return [
    !lists(first, second) && !lists(second, first) && t('beside.notTranslations'),
    differ ? t('beside.datesDiffer') : isUnsure && t('beside.dateUnknown'),
  ].flatMap((warning) => (warning ? create('p', { class: 'notice danger' }, warning) : []));
}

/** A language's name in that language, so that each of two readers finds their own. */
const ownName = (tag: string): string => nameOfLanguage(tag, [tag, 'en']);

function cell(source: LoadedDocument, passages: Passage[], side: number, t: Translate): HTMLElement {
  const { language: lang, text } = source;
  const label = create('p', { class: 'pair-language' }, create('bdi', { lang }, ownName(lang)));
  const content = passages.length
    ? create(
        'div',
        { class: 'narrative', lang, dir: text.dir },
        ...passages.map(({ parts }) => copyOf(source, parts, `ui-side-${side}-`)),
      )
    : create('p', { class: 'muted no-counterpart' }, t('beside.noCounterpart'));
  return create('div', {}, label, content);
}

function pairedRows(first: LoadedDocument, second: LoadedDocument, t: Translate): HTMLElement[] {
  const heads = [first, second].map((source) => create('div', {}, ...headOf(source, '', t)));
  return [
    ...warningsAbout(first, second, t),
    create('div', { class: 'pair-heads' }, ...heads),
    ...pairedPassages(first.outline, second.outline).map(([ours, theirs]) =>
      create('div', { class: 'pair' }, cell(first, ours, 1, t), cell(second, theirs, 2, t)),
    ),
  ];
}

export async function showLanguages(path: string, otherPath: string, t: Translate): Promise<void> {
  const [status, pairs] = [required('.beside-status'), required('.beside-pairs')];
  const chooser = required<HTMLSelectElement>('#ui-second-language');
  required('h1').textContent = t('beside.languages');
  const loading = loadDocument(path);
  let wanted = otherPath;
  async function show(other: string): Promise<void> {
    wanted = other;
    status.textContent = t('beside.loading');
    const [first, second] = await Promise.all([loading, loadDocument(other)]);
    if (other !== wanted) return;
    pairs.replaceChildren(
      ...(first && second ? pairedRows(first, second, t) : [missingColumn(first ? other : path, 'ui-missing', t)]),
    );
    const choices = first?.translations ?? [];
    chooser.replaceChildren(...choices.map(({ url, label, lang }) => create('option', { value: url, lang }, label)));
    chooser.value = second?.url ?? '';
    required('.beside-language').hidden = choices.length < 2;
    status.textContent = '';
    void makeEnlargeable([...pairs.querySelectorAll<HTMLImageElement>('img.figure:not(a img)')]);
  }
  chooser.addEventListener('change', () => {
    history.replaceState(null, '', `?${new URLSearchParams({ d: path, with: chooser.value })}`);
    void show(chooser.value);
  });
  await show(otherPath);
}
