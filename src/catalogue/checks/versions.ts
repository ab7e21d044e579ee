// Warnings about one document's run of versions.
import { groupBy, sortBy } from '../../shared/collections.js';
import { predecessorsOf } from '../history.js';
import { against, differInStrength } from '../identity/evidence.js';
import type { Rulings } from '../identity/rulings.js';
import { ancestorsOf, isRetraction, pastOf } from '../identity/succession.js';
import type { Catalogue, Lineage, Version, Warn } from '../model.js';
import { compareDates, compareNaturally } from '../order.js';

export function labelOf({ version, date, file, archived }: Version): string {
  const place = archived ? `in the archive, from ${file}` : file;
  return version ? `version ${version} (${place})` : `the version of ${date} (${place})`;
}

export function checkReuse(version: Version, others: Version[], warn: Warn): void {
  const twin = others.find(
    (other) =>
      other.version &&
      version.version &&
      !compareNaturally(other.version, version.version) &&
      other.textDigest !== version.textDigest,
  );
  if (twin)
    warn(
      version,
      'publish-version-reused',
      `This text differs from ${labelOf(twin)}, but has the same version number.`,
      'Give every change of text a new Composition.version.',
    );
}

function checkLinks({ versions }: Lineage, warn: Warn): void {
  const newest = versions.findLast((version) => !isRetraction(version));
  for (const version of versions) {
    if (ancestorsOf(version).has(version))
      warn(
        version,
        'publish-version-cycle',
        'relatesTo leads in a circle back to this version, so number and date decide the order.',
        'Make each version point to earlier ones only.',
      );
    checkReuse(version, [...pastOf(version)], warn);
    if (!newest || version === newest || version.approval !== 'approved' || version.withdrawnBy) continue;
    const isBranchTip = !versions.some((other) => ancestorsOf(other).has(version));
    if (isBranchTip && [...ancestorsOf(version)].some((ancestor) => ancestorsOf(newest).has(ancestor)))
      warn(
        newest,
        'publish-parallel-approval',
        `This version was approved in parallel with ${labelOf(version)}, whose changes it may lack.`,
        'Publish a version that merges the two, with relatesTo naming both.',
      );
  }
}

/** The rules decided, but something in the files points the other way. */
function checkSteps(latest: Version, rulings: Rulings, warn: Warn): void {
  const steps = latest.follows.filter(({ evidence }) => evidence !== 'setting');
  const newer = steps.findLast(({ version }) => compareDates(version.date ?? '', latest.date ?? '') > 0)?.version;
  if (newer)
    warn(
      latest,
      'publish-version-order',
      `This version is dated ${latest.date}, yet it supersedes ${labelOf(newer)}, which is dated ${newer.date}.`,
      `Correct the version label or the date. If that one is newer, add ${rulings.settingFor('versions', latest, newer)} to the settings; if this one is, list them the other way round.`,
    );
  const isDoubtful = ({ traits }: Version): boolean =>
    differInStrength(latest.traits, traits) || against(latest.traits, traits).includes('regions');
  const other = steps.findLast(
    ({ version, evidence }) =>
      evidence === 'product' && isDoubtful(version) && !steps.some((step) => pastOf(step.version).has(version)),
  )?.version;
  if (other)
    warn(
      latest,
      'publish-version-doubt',
      `This supersedes ${labelOf(other)}, as they share both identifiers, although their strengths or countries differ.`,
      `If they are different products, give them different identifiers, or add ${rulings.settingFor('separate', other, latest)} to the settings. If not, add ${rulings.settingFor('versions', other, latest)}.`,
    );
}

function checkDropped(lineage: Lineage, { fates }: Catalogue, warn: Warn): void {
  for (const old of lineage.current ? predecessorsOf(lineage, lineage.current) : []) {
    const names = fates.get(old)?.dropped.map(({ name }) => `"${name}"`) ?? [];
    if (names.length && !old.undone)
      warn(
        lineage.latest,
        'publish-product-dropped',
        `This version supersedes ${labelOf(old)}, but no successor covers ${names.join(' or ')}. Readers are told so.`,
        'If that product is still in use, publish its text with relatesTo naming that version.',
      );
  }
}

function checkCurrent(current: Version, today: string | undefined, warn: Warn): void {
  if (today && compareDates(current.date?.slice(0, 10) ?? '', today) > 0)
    warn(
      current,
      'publish-future-date',
      `This version is dated ${current.date}, which is in the future. It is published now, and outranks any version with an earlier date and no higher number.`,
      'Correct Composition.date, or keep the status "preliminary" until then.',
    );
  const retired = current.facts.coverage.products.filter((product) => product.retired && !product.aside);
  if (retired.length)
    warn(
      current,
      'publish-retired-product',
      `This document is current, but the product or authorisation of ${retired.map(({ name, retired: status }) => `"${name}" is "${status}"`).join(', and of ')}.`,
      'Withdraw the document if the medicine is no longer in use, or correct the status.',
    );
}

function checkUpdates({ versions }: Catalogue, warn: Warn): void {
  const authored = versions.filter(({ authoredAs, state }) => authoredAs && state === 'current');
  for (const [address, group] of groupBy(authored, ({ authoredAs }) => authoredAs)) {
    const [latest, ...earlier] = sortBy(group, ({ lastUpdated = '' }) => lastUpdated).reverse();
    for (const old of earlier)
      warn(
        latest ?? old,
        'publish-unrelated-update',
        `${address} was updated with another medicine, kind or language, so ${labelOf(old)} stays current too.`,
        'If that text is to go, delete the Bundle and then write it again.',
      );
  }
}

export function checkVersions(catalogue: Catalogue, rulings: Rulings, today: string | undefined, warn: Warn): void {
  checkUpdates(catalogue, warn);
  for (const lineage of catalogue.lineages) {
    checkLinks(lineage, warn);
    checkDropped(lineage, catalogue, warn);
    if (!lineage.current) continue;
    checkSteps(lineage.current, rulings, warn);
    checkCurrent(lineage.current, today, warn);
  }
}
