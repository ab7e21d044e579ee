import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { distinct, mapLimited } from '../../shared/collections.js';
import { UserError } from '../../shared/errors.js';
import type { Progress } from '../../shared/progress.js';
import { Bucket } from './bucket.js';
import { type Changes, changesFor } from './changes.js';
import { doubtsAbout, lostPages, originPath } from './doubts.js';
import { type Lock, lockBucket } from './lock.js';
import { type Entries, readRecord, writeRecord } from './record.js';
import { addressesOf, isHashed, readSite, type Site, type SiteFolder, stampFor } from './site-files.js';
import type { Target } from './target.js';

const PARALLEL = 16;

export interface DeployOptions {
  progress: Progress;
  keepMinutes: number;
  dryRun?: boolean;
  force?: boolean;
  verify?: boolean;
  leaseMs?: number;
}

export interface Deployed extends Changes {
  base: string;
  unchanged: number;
  /** Addresses whose copy in the CDN is out of date. */
  purge: string[];
}

interface Run extends DeployOptions {
  site: Site;
  target: Target;
  bucket: Bucket;
  lock?: Lock;
}

/** After a failure it starts no more, and waits for the rest, so that nothing is written once the lock is gone. */
async function inWaves(
  run: Run,
  name: string,
  waves: string[][],
  work: (path: string) => Promise<void>,
): Promise<void> {
  const total = waves.flat().length;
  if (!total) return;
  const stage = run.progress.start(name, total);
  const failures: unknown[] = [];
  for (const wave of waves)
    await mapLimited(wave, PARALLEL, async (path) => {
      if (failures.length) return;
      try {
        await run.lock?.confirm();
        await work(path);
        stage.advance();
      } catch (error) {
        failures.push(error);
      }
    });
  if (failures.length) throw failures[0];
  stage.finish();
}

/** Asks the bucket about the files that an unfinished run left in doubt. */
async function settle(run: Run, recorded: Entries): Promise<Entries> {
  const stored = new Map(recorded);
  const unsure = [...recorded].filter(([, { stamp }]) => run.verify || !stamp).map(([path]) => path);
  await inWaves(run, 'Checking the bucket', [unsure], async (path) => {
    const stamp = await run.bucket.stampOf(path);
    if (stamp) stored.set(path, { ...stored.get(path), stamp });
    else stored.delete(path);
  });
  return stored;
}

async function upload({ site, bucket }: Run, path: string): Promise<void> {
  const file = site.files.get(path);
  const data = await readFile(join(site.folder, path));
  if (!file || stampFor(data, file.headers) !== file.stamp)
    throw new UserError(`${path} changed during the deploy.`, 'Let the build end, and deploy again.');
  await bucket.write(path, data, file.headers, file.stamp);
}

async function apply(run: Run, stored: Entries, { waves, deletions, kept }: Changes, stale: string[]): Promise<void> {
  const { site, bucket } = run;
  const save = async (files: Entries, stillStale: string[]): Promise<void> => {
    await run.lock?.confirm();
    await writeRecord(bucket, { base: site.base, files, stale: stillStale });
  };
  // Written first, so that whatever a killed run uploaded is known to be ours.
  const intended: Entries = new Map(stored);
  for (const [path, { stamp }] of stored) if (site.files.has(path)) intended.set(path, { stamp });
  for (const path of waves.flat()) intended.set(path, {});
  // Overdue, so that no later run decides to keep it.
  for (const path of deletions) intended.set(path, { unusedSince: 0 });
  if (waves.length || deletions.length) await save(intended, stale);

  await inWaves(run, 'Uploading', waves, (path) => upload(run, path));
  const inOrder = [deletions.filter((path) => !isHashed(path)), deletions.filter(isHashed)];
  await inWaves(run, 'Deleting', inOrder, (path) => bucket.delete(path));

  const done: Entries = new Map([...site.files].map(([path, { stamp }]) => [path, { stamp }]));
  for (const path of kept)
    done.set(path, { ...stored.get(path), unusedSince: stored.get(path)?.unusedSince ?? Date.now() });
  await save(done, []);
}

async function synchronise(run: Run): Promise<Deployed> {
  const { site, target, progress } = run;
  const record = await readRecord(run.bucket);
  const doubts = doubtsAbout(site, target, record);
  if (doubts.length && !run.force)
    throw new UserError(doubts.join('\n'), 'Nothing was changed. If you mean this, add --force.');
  for (const doubt of doubts) progress.note(`Warning: ${doubt}`);
  const origin = originPath(site, target);
  if (!record && origin)
    progress.note(`The site was built for ${site.base}, so the CDN must use ${origin} as its origin path.`);
  if (!record && site.uncarried.length)
    progress.note(`The CDN must add these headers (see docs/guides/object-storage.md): ${site.uncarried.join(', ')}`);

  const stored = await settle(run, record?.files ?? new Map());
  const changes = changesFor(site, stored, {
    keepMs: run.keepMinutes * 60_000,
    now: Date.now(),
    isWithdrawing:
      lostPages(site, record).length > 0 ||
      [...site.files].some(([path, { isGone, stamp }]) => isGone && stored.get(path)?.stamp !== stamp),
  });
  const uploads = changes.waves.flat();
  // The CDN may remember that a new page was missing, but nobody has asked for a new hashed file.
  const replaced = uploads.filter((path) => !isHashed(path) || stored.has(path));
  const stale = distinct([...(record?.stale ?? []), ...replaced, ...changes.deletions]).sort();
  if (!run.dryRun) await apply(run, stored, changes, stale);
  return {
    ...changes,
    base: site.base,
    unchanged: site.files.size - uploads.length,
    purge: stale.flatMap((path) => addressesOf(site.base, path)),
  };
}

/** Makes the bucket serve the site in the folder. */
export async function deploy(folder: SiteFolder, target: Target, options: DeployOptions): Promise<Deployed> {
  const site = readSite(folder, options.progress);
  const bucket = new Bucket(target);
  let lock: Lock | undefined;
  try {
    if (!options.dryRun) lock = await lockBucket(bucket, options.progress, options.leaseMs);
    return await synchronise({ ...options, site, target, bucket, lock });
  } finally {
    await lock?.release();
    bucket.close();
  }
}
