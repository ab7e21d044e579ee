import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { type Command, Option } from 'commander';
import { type Host, HOSTS } from '../../src/shared/hosts.js';
import { examples } from '../options.js';

const CLOUDFLARE_STEP =
  'Set "site" in the settings. On GitHub, add the variable CLOUDFLARE_PROJECT and the secrets CLOUDFLARE_ACCOUNT_ID and CLOUDFLARE_API_TOKEN.';

const HOST_STEPS: Record<Host, string[]> = {
  'github-pages': [
    'Keep the repository private if it will hold drafts. GitHub Pages then needs a paid plan; on a free one, choose another host.',
    'On GitHub, set Settings > Pages > Source to "GitHub Actions".',
  ],
  cloudflare: [CLOUDFLARE_STEP],
  'cloudflare-workers': [
    'At Cloudflare, register a workers.dev subdomain, or put "routes" for your own domain in public/wrangler.json. The first deploy fails without one of them.',
    CLOUDFLARE_STEP,
  ],
  netlify: [
    "At Netlify, create a project and make it public: a new team's projects start private.",
    "Check your plan: Netlify's free one pauses the site after some 20 deploys in a month, and every push to main is a deploy.",
    'Set "site" in the settings. On GitHub, add the secrets NETLIFY_SITE_ID and NETLIFY_AUTH_TOKEN.',
  ],
  s3: [
    'Set "site" in the settings. On GitHub, add the variables S3_DESTINATION and AWS_REGION (or AWS_ENDPOINT_URL) and the secrets AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY. Set up the CDN as in docs/guides/object-storage.md.',
  ],
};

async function init(folder: string, { deployTo }: { deployTo?: Host }): Promise<void> {
  const { writeStarter } = await import('../../src/project/starter.js');
  const { SETTINGS_FILE } = await import('../../src/project/settings.js');
  const { host, written, kept, sample, archive, isArchiveSet, ignored, npmrcLacks } = writeStarter(
    resolve(folder),
    deployTo,
  );
  const steps = [
    resolve(folder) !== process.cwd() && `Go to ${folder}.`,
    !existsSync(join(folder, 'node_modules/epi-catalogue')) &&
      'Run "npm install" with the tarball or git URL of epi-catalogue, so that the workflow can use it.',
    'See the site with "npx epi-catalogue dev".',
    sample && `Put your ePI files in the content folder, and delete ${sample}: its medicine is invented.`,
    kept.includes('.gitignore') && `Check that .gitignore has: ${ignored.join(' ')}`,
    npmrcLacks && `If epi-catalogue comes from a git URL, add ${npmrcLacks} to .npmrc: npm 12 refuses it otherwise.`,
    !isArchiveSet &&
      `Add "archive": "${archive}" to the settings, so that commands on this computer use the archive too.`,
    (!isArchiveSet || kept.some((file) => file.startsWith('.github/')) || existsSync(resolve(folder, archive))) &&
      'If the site is already published, follow docs/guides/adopt-the-archive.md in the epi-catalogue package.',
    !sample &&
      written.includes(SETTINGS_FILE) &&
      'If this content has never been published with epi-catalogue 0.1.0, set "earlierAddresses" to false in the settings.',
    ...HOST_STEPS[host],
    'Commit, and push to main.',
  ].filter(Boolean);
  const lines = [
    ...written.map((file) => `Wrote ${file}`),
    ...kept.map((file) => `Kept  ${file}, which was there already`),
  ];
  console.log([...lines, '', 'Next:', ...steps.map((step, index) => `  ${index + 1}. ${step}`)].join('\n'));
}

export function addInit(program: Command): void {
  program
    .command('init')
    .description('write settings, a sample and a deploy workflow; never overwrites')
    .argument('[dir]', "the project's folder", '.')
    .addOption(new Option('--deploy-to <host>', 'where the workflow publishes (default: github-pages)').choices(HOSTS))
    .addHelpText('after', examples('init', 'init my-catalogue --deploy-to cloudflare-workers'))
    .action(init);
}
