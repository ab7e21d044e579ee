import { predecessorsOf } from '../../catalogue/history.js';
import { isRetraction } from '../../catalogue/identity/succession.js';
import type { Lineage, Version } from '../../catalogue/model.js';
import { compareText, distinct, groupBy } from '../../shared/collections.js';
import { baseLanguage } from '../../shared/languages.js';
import { shorten } from '../../shared/text.js';
import { atomFeed } from '../html/feed.js';
import { feedPath, updatesPath } from '../paths.js';
import { Ui } from '../ui.js';
import type { SiteContext, Update } from '../views.js';
import { comparisonPath } from './history.js';
import { documentLink, type Planning } from './planning.js';
import { documentNow } from './redirect.js';

const SHOWN = 200;

/** Newest first. The retraction of an old version changes nothing for readers of the current one. */
const eventsOf = ({ published, latest }: Lineage): Version[] =>
  published
    .filter((version) => version === latest || !(isRetraction(version) || version.undone || version.takenDown))
    .reverse();

function eventOf({ latest }: Lineage, version: Version, old: Version | undefined): Update['event'] {
  if (version.removed) return 'removed';
  if (version === latest && version.state === 'withdrawn') return 'withdrawn';
  if (version === latest && version.restored) return 'restored';
  return old ? 'changed' : 'new';
}

/** A build has no clock. Going back to a text happened no earlier than what it undid. */
function dateOf(lineage: Lineage, version: Version): string | undefined {
  const others = version === lineage.latest && version.restored ? predecessorsOf(lineage, version) : [];
  return distinct([version, ...others].map(({ date }) => date))
    .sort(compareText)
    .at(-1);
}

function updateOf(planning: Planning, lineage: Lineage, version: Version): Update {
  const [old] = predecessorsOf(lineage, version);
  const event = eventOf(lineage, version, old);
  const summary = old && (event === 'changed' || event === 'restored') ? planning.comparisons(old, version) : undefined;
  return {
    ...documentLink(planning, lineage, version),
    // An old event still leads to the text in force.
    path: documentNow(planning, version).path,
    date: dateOf(lineage, version),
    permanentPath: version.permanentPath ?? '',
    undonePath: event === 'restored' ? old?.permanentPath : undefined,
    event,
    comparison: old && summary && comparisonPath(old, version),
    sections: distinct(
      summary?.changed.map(({ title, under }) => shorten(under ? `${under} › ${title}` : title, 200)) ?? [],
    ),
    productsChanged: summary?.productsChanged ?? false,
  };
}

/** The newest events in each language, as a page and as a feed. Their dates are the documents' own. */
export function planUpdates(planning: Planning, context: SiteContext): void {
  const byLanguage = groupBy(planning.catalogue.lineages, ({ language }) => baseLanguage(language));
  for (const language of planning.languages) {
    const updates = (byLanguage.get(language) ?? [])
      .flatMap((lineage) => eventsOf(lineage).map((version) => ({ lineage, version, date: dateOf(lineage, version) })))
      .sort((a, b) => compareText(b.date ?? '', a.date ?? ''))
      .slice(0, SHOWN)
      .map(({ lineage, version }) => updateOf(planning, lineage, version));
    planning.views.push({ type: 'updates', path: updatesPath(language), language, updates });
    planning.files.set(feedPath(language), { data: atomFeed(updates, new Ui(context, language)) });
  }
}
