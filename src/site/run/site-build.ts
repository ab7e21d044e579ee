import { mkdirSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { Cache } from '../../build/cache.js';
import { isInside } from '../../build/discover.js';
import { loadContent, type LoadedContent } from '../../build/load.js';
import { acquireLock } from '../../build/lock.js';
import { checkOutput, publish, realPath, recoverOutput, siblingOf, type SiteFiles } from '../../build/output.js';
import type { Progress } from '../../build/progress.js';
import { type ContentReport, reportOf } from '../../build/report.js';
import { searchFiles } from '../../build/search-files.js';
import type { Settings } from '../../build/settings.js';
import { plural } from '../../shared/text.js';
import { UserError } from '../../shared/errors.js';
import { toolRevision } from '../../shared/generated.js';
import { digestOf } from '../../shared/hash.js';
import { planSite, type SitePlan } from '../plan/plan.js';
import type { Session } from '../session.js';
import { PageCache } from './page-cache.js';
import { projectRevision } from './project.js';
import { apiFiles } from '../../build/api-files.js';
import { writeProjectFiles } from '../hosting/hosting.js';

export interface BuildOptions {
  /** The project's folder. */
  root: string;
  settings: Settings;
  /** Fail on errors as well as on blocking findings. */
  strict?: boolean;
  /** Publish what can be published despite blocking findings. */
  keepGoing?: boolean;
  progress: Progress;
  /** Where the caller writes the report, which must stay out of the site. */
  reportFile?: string;
  /** Called once the content is read, even when the build then fails. */
  onReport?(report: ContentReport): void;
}

export const cacheOf = ({ root, settings }: BuildOptions): Cache => new Cache(resolve(root, settings.cache));

export async function readContentFolder(options: BuildOptions, cache: Cache): Promise<LoadedContent> {
  const { root, settings, progress } = options;
  const content = await loadContent(root, settings, cache, progress);
  options.onReport?.(reportOf(content, settings.base));
  return content;
}

function checkFitToPublish({ catalogue, findings }: LoadedContent, { strict, keepGoing }: BuildOptions): void {
  const count = (severity: string): number => findings.filter((finding) => finding.severity === severity).length;
  const stop = (reason: string, hint: string): never => {
    throw new UserError(`Nothing was published: ${reason}.`, hint);
  };
  if (count('blocking') && (strict || !keepGoing))
    stop(
      plural(count('blocking'), 'blocking finding'),
      'Fix them, or publish the rest with --keep-going (and without --strict).',
    );
  if (count('error') && strict)
    stop(`${plural(count('error'), 'error')} under --strict`, 'Fix them, or build without --strict.');
  if (!catalogue.versions.length)
    stop('the content folder holds no ePI document', 'Add a FHIR Bundle of type "document", as JSON or XML.');
}

/** Checks the folders and holds them until the returned function is called. */
export async function claimFolders({
  root,
  settings,
  progress,
  reportFile,
}: BuildOptions): Promise<() => Promise<void>> {
  const [out, content, cache] = [settings.out, settings.content, settings.cache].map((path) =>
    realPath(resolve(root, path)),
  ) as [string, string, string];
  checkOutput(out, { 'the project': root, 'the content': content, 'the cache': cache, 'the report': reportFile });
  for (const [name, source] of [
    ['content', content],
    ['public', realPath(join(root, 'public'))],
  ] as const) {
    if (isInside(source, out))
      throw new UserError(
        `Refusing to write the site into the ${name} folder.`,
        'Choose a folder outside it with --out.',
        2,
      );
  }
  for (const folder of [cache, dirname(out)]) mkdirSync(folder, { recursive: true });
  const onWait = (): void => progress.note('Waiting for another build to finish…');
  const releaseCache = await acquireLock(join(cache, 'lock'), onWait);
  const releaseOutput = await acquireLock(siblingOf(out, 'lock'), onWait);
  recoverOutput(out);
  return async () => void (await Promise.all([releaseOutput(), releaseCache()]));
}

/** One build, in two halves, with Astro's rendering between them. */
export class SiteBuild {
  readonly session: Session;
  private readonly pages: PageCache;
  private readonly search: Promise<SiteFiles>;

  private constructor(
    private readonly options: BuildOptions,
    private readonly cache: Cache,
    private readonly cached: Set<string>,
    private readonly plan: SitePlan,
  ) {
    const salt = digestOf(toolRevision(), projectRevision(options.root), process.versions.icu, plan.context);
    this.pages = new PageCache(plan.views, salt, cache);
    this.session = {
      context: plan.context,
      views: new Map(this.pages.stale.map((view) => [view.path, view])),
      readBlob: (name) => cache.getJson(name),
    };
    // Pagefind is a process of its own, so it indexes while Astro renders. `finish` meets any failure.
    this.search = searchFiles(plan.shards, cache, cached, options.progress);
    this.search.catch(() => undefined);
  }

  static async start(options: BuildOptions): Promise<SiteBuild> {
    const cache = cacheOf(options);
    cache.create();
    const content = await readContentFolder(options, cache);
    checkFitToPublish(content, options);
    return new SiteBuild(options, cache, content.cached, await planSite(options.root, options.settings, content));
  }

  /** Resolves when nothing of this build is still running. */
  async settled(): Promise<void> {
    await this.search.catch(() => undefined);
  }

  /** Puts the site together from Astro's output and the cache, and swaps it in. */
  async finish(renderedFolder: string): Promise<void> {
    const { root, settings, progress } = this.options;
    const files: SiteFiles = new Map([
      ...this.pages.collect(renderedFolder, this.cached),
      ...(await this.search),
      ...apiFiles(this.plan.served, settings, this.cache, this.cached),
      ...this.plan.files,
    ]);
    const stage = progress.start('Writing', files.size);
    publish(realPath(resolve(root, settings.out)), files, settings.base, this.cache, stage.advance);
    for (const source of files.values()) if ('blob' in source) this.cached.add(source.blob);
    this.cache.keepOnly(this.cached);
    writeProjectFiles(root, settings);
    stage.finish();
  }
}
