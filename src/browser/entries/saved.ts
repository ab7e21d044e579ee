import { create, required } from '../dom.js';
import { showSaved } from '../saved/button.js';
import { type Check, savedItem, urgency } from '../saved/entry.js';
import { hasSevenDayLimit } from '../saved/keeping.js';
import { SiteReader } from '../saved/pages.js';
import { refresh } from '../saved/refresh.js';
import { clearSaved, readSaved, removeSaved } from '../saved/store.js';
import { loadStrings } from '../strings.js';

const [list, empty, clear] = [required('.saved-list'), required('[data-empty]'), required('[data-clear]')];
const checks = new Map<string, Check>();
const t = await loadStrings();

function show(): void {
  const entries = readSaved().sort((a, b) => urgency(a) - urgency(b) || a.now.name.localeCompare(b.now.name));
  const focused = document.activeElement?.id;
  list.replaceChildren(
    ...entries.map((saved) =>
      savedItem(saved, checks.get(saved.id) ?? 'checking', t, () => void removeSaved(saved.id).then(showRemoval)),
    ),
  );
  if (focused) document.getElementById(focused)?.focus();
  empty.hidden = entries.length > 0;
  clear.hidden = !entries.length;
  void showSaved();
}

function showRemoval(): void {
  show();
  (empty.hidden ? list : empty).focus();
}

async function checkAll(): Promise<void> {
  checks.clear();
  list.setAttribute('aria-busy', 'true');
  show();
  const site = new SiteReader();
  await Promise.all(
    readSaved().map(async (saved) => {
      checks.set(saved.id, (await refresh(saved, site)) ? 'unchanged' : 'unchecked');
      show();
    }),
  );
  list.setAttribute('aria-busy', 'false');
}

if (hasSevenDayLimit()) empty.before(create('p', {}, t('saved.safari')));
clear.addEventListener('click', () => void clearSaved().then(showRemoval));
addEventListener('pageshow', ({ persisted }) => persisted && void checkAll());
void checkAll();
