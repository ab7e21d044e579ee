import type { Command } from 'commander';
import { printable } from '../../src/shared/text.js';
import { examples } from '../options.js';

interface Flags {
  archive?: string;
  content?: string;
  cache?: string;
  dryRun?: boolean;
}

async function run(selector: string, { dryRun = false, ...overrides }: Flags): Promise<void> {
  const { forget } = await import('../../src/pipeline/archive/forget.js');
  const { withWorkers } = await import('../../src/pipeline/claim.js');
  const { loadSettings } = await import('../../src/project/settings.js');
  const { streamProgress } = await import('../../src/report/progress.js');
  const root = process.cwd();
  const options = {
    root,
    settings: loadSettings(root, overrides),
    record: !dryRun,
    progress: streamProgress(process.stderr),
  };
  const { label, lost, revived } = await withWorkers(options, (workers) => forget(selector, dryRun, options, workers));
  const will = dryRun ? 'would' : 'will';
  const lines = [
    dryRun ? `Would forget ${label}. Nothing was changed.` : `Forgot ${label}.`,
    ...revived.map((version) => `Warning: ${version} ${will} be current again.`),
    `These addresses ${will} no longer have it:`,
    ...lost.map((path) => `  ${options.settings.base}${path}`),
    ...(dryRun ? [] : ['Commit the archive and publish again. Git history and CDN caches still hold the text.']),
  ];
  console.log(lines.map(printable).join('\n'));
}

export function addForget(program: Command): void {
  program
    .command('forget')
    .description('remove a version from the archive for good, for text that must not stay public')
    .argument('<version>', 'its permanent address, its entry in the archive, or the file that it was in')
    .option('--archive <dir>', 'the archive (default: the setting "archive")')
    .option('--content <dir>', 'folder of ePI files (default: content)')
    .option('--cache <dir>', 'folder for the cache (default: .cache/epi-catalogue)')
    .option('--dry-run', 'only say which addresses would lose it')
    .addHelpText(
      'after',
      examples('forget /en/leaflet/velo-5-mg-1a2b3c4d/v/2-5e6f7a8b/ --dry-run', 'forget content/velo/leaflet.xml'),
    )
    .action(run);
}
