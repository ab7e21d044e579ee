import { distinct, distinctBy } from '../../shared/collections.js';
import { BESIDE_SUBJECTS } from '../../site/beside-subjects.js';
import { documentColumn, fullName, hasTextOn, missingColumn } from '../beside/columns.js';
import { showLanguages } from '../beside/languages.js';
import { loadDocument } from '../beside/load.js';
import { create, required } from '../dom.js';
import { makeEnlargeable } from '../page/figures.js';
import { loadStrings } from '../strings.js';

const MOST_DOCUMENTS = 4;

const chooser = required<HTMLSelectElement>('#ui-topic');
const status = required('.beside-status');
const columns = required('.beside-columns');
const columnId = (place: number): string => `ui-column-${place + 1}`;

async function start(): Promise<void> {
  const address = new URL(location.href);
  const paths = distinct(address.searchParams.getAll('d').map((path) => path.trim()));
  required('[data-empty]').hidden = paths.length > 0;
  if (!paths.length) return;
  const t = await loadStrings();
  const translation = address.searchParams.get('with');
  if (paths[0] && translation) return showLanguages(paths[0], translation, t);
  status.textContent = t('beside.loading');
  const loaded = await Promise.all(
    paths.slice(0, MOST_DOCUMENTS).map(async (path) => ({ path, source: await loadDocument(path) })),
  );
  // A former address and the present one are the same document.
  const shown = distinctBy(loaded, ({ path, source }) => source?.url ?? path);
  const show = (): void => {
    const topic = BESIDE_SUBJECTS[chooser.selectedIndex] ?? BESIDE_SUBJECTS[0];
    columns.replaceChildren(
      ...shown.map(({ path, source }, place) =>
        source ? documentColumn(source, topic, columnId(place), t) : missingColumn(path, columnId(place), t),
      ),
    );
    void makeEnlargeable([...columns.querySelectorAll<HTMLImageElement>('img.figure:not(a img)')]);
  };
  chooser.value =
    BESIDE_SUBJECTS.find((topic) => topic === address.searchParams.get('in')) ??
    BESIDE_SUBJECTS.find((topic) => shown.some(({ source }) => source && hasTextOn(source, topic))) ??
    BESIDE_SUBJECTS[0];
  chooser.addEventListener('change', () => {
    address.searchParams.set('in', chooser.value);
    history.replaceState(null, '', address.search);
    show();
  });
  show();
  const jumps = shown.flatMap(({ source }, place) => {
    if (!source || shown.length < 2) return [];
    const name = create('span', { lang: source.language }, fullName(source));
    return create('li', {}, create('a', { href: `#${columnId(place)}` }, name, ` – ${t(`kind.${source.kind}`)}`));
  });
  required('.beside-jumps').replaceChildren(...jumps);
  required('.beside-topic').hidden = false;
  status.textContent = paths.length > MOST_DOCUMENTS ? t('beside.tooMany') : '';
}

void start();
