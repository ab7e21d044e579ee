import { readFileSync } from 'node:fs';
import { groupBy } from '../../shared/collections.js';
import { packagePath } from '../../shared/generated.js';
import { digest } from '../../shared/hash.js';
import { MANIFEST_PATH, type OfflineTexts, WORKER_PATH, type WorkerSettings } from '../../shared/offline.js';
import { savedPath } from '../paths.js';
import { Ui } from '../ui.js';
import type { SiteContext } from '../views.js';
import type { Planning } from './planning.js';

function worker({ assets, translations, offline }: SiteContext): string {
  const texts = Object.entries(translations).map(([tag, { language, strings }]): [string, OfflineTexts] => [
    tag,
    {
      language,
      heading: strings['offline.heading'],
      unreachable: strings['offline.unreachable'],
      copy: strings['offline.copy'],
      missing: strings['offline.missing'],
    },
  ]);
  const settings: WorkerSettings = {
    release: digest(JSON.stringify(assets)).slice(0, 12),
    texts: offline ? Object.fromEntries(texts) : undefined,
  };
  return `const SETTINGS=${JSON.stringify(settings)};${readFileSync(packagePath('generated', WORKER_PATH), 'utf8')}`;
}

function manifest(context: SiteContext, accent: string): string {
  const { base, mainLanguage, assets } = context;
  return JSON.stringify({
    id: base,
    name: new Ui(context, mainLanguage).siteTitle,
    lang: mainLanguage,
    start_url: base,
    scope: base,
    display: 'standalone',
    theme_color: accent,
    icons: [192, 512].map((size) => ({
      src: base + assets[`icon-${size}.png`],
      sizes: `${size}x${size}`,
      type: 'image/png',
    })),
  });
}

/** Tells each document which pack pages lead to it, so that they are saved with it. */
function notePacks({ views }: Planning): void {
  const links = views.flatMap((view) =>
    view.type === 'pack' ? view.choices.map(({ path }) => ({ document: path, pack: view.path })) : [],
  );
  const byDocument = groupBy(links, ({ document }) => document);
  for (const view of views)
    if (view.type === 'document') view.packs = byDocument.get(view.path)?.map(({ pack }) => pack);
}

/** "My medicines" in each language, the worker and the manifest. */
export function planOffline(planning: Planning, context: SiteContext): void {
  // A browser keeps a worker whose file has gone, so a site that is not to have one serves one that removes itself.
  planning.files.set(WORKER_PATH, { data: worker(context) });
  if (!context.offline) return;
  planning.files.set(MANIFEST_PATH, { data: manifest(context, planning.settings.accent) });
  for (const language of planning.languages)
    planning.views.push({ type: 'saved', path: savedPath(language), language });
  notePacks(planning);
}
