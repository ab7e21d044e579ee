import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { colord, extend, type Plugin } from 'colord';
import a11y from 'colord/plugins/a11y';
import { prepareImage } from '../../narrative/images.js';
import type { Settings } from '../../project/settings.js';
import { UserError } from '../../shared/errors.js';
import { filesUnder } from '../../shared/files.js';
import { generated, packagePath } from '../../shared/generated.js';
import { digest } from '../../shared/hash.js';
import type { SiteFiles } from '../../store/site-files.js';
import { assetPath, mediaPath } from '../paths.js';
import type { SiteContext } from '../views.js';

const BROWSER_STRINGS =
  /^(search|topic|beside|listen|tablet|kind|atc|scan|close|figure|pack|saved|compare\.removed|notice|answer\.missed|history\.heading|medicine\.noCurrent|monitoring\.triangle)/;

extend([a11y as unknown as Plugin]);

/** The accent, moved just far enough to be readable on the least favourable surface of a theme. */
function readable(accent: string, surface: string, step: number): string {
  let colour = colord(accent).alpha(1);
  while (colour.contrast(surface) < 5.5) colour = colour.lighten(step);
  return colour.toHex();
}

const readAsset = (name: string): Buffer => readFileSync(packagePath('generated/assets', name));

export function siteCss(accent: string): string {
  const theme = `:root{--accent-on-light:${readable(accent, '#f0f4f5', -0.02)};--accent-on-dark:${readable(accent, '#2c3740', 0.02)}}`;
  return theme + readAsset(generated<Record<string, string>>('assets')['site.css'] ?? '').toString();
}

function readProjectFile(root: string, setting: string, path: string): Buffer {
  if (!existsSync(resolve(root, path)))
    throw new UserError(
      `The setting "${setting}" names ${path}, which does not exist.`,
      `Give a path relative to ${root}.`,
      2,
    );
  return readFileSync(resolve(root, path));
}

async function planLogo(root: string, path: string, files: SiteFiles): Promise<SiteContext['logo']> {
  const image = await prepareImage(readProjectFile(root, 'logo', path));
  if ('fault' in image)
    throw new UserError(`The logo ${path} cannot be shown: ${image.fault}.`, 'Use a PNG, JPEG or SVG file.', 2);
  files.set(mediaPath(image.name), { data: image.bytes });
  return { path: mediaPath(image.name), width: image.width, height: image.height };
}

/** Adds the scripts with their strings, the styles and the logo to the site. */
export async function planAssets(
  root: string,
  settings: Settings,
  translations: SiteContext['translations'],
  files: SiteFiles,
): Promise<Pick<SiteContext, 'assets' | 'logo'>> {
  const bundled = generated<Record<string, string>>('assets');
  const assets = Object.fromEntries(Object.entries(bundled).map(([name, file]) => [name, assetPath(file)]));
  for (const name of readdirSync(packagePath('generated/assets')))
    if (!name.endsWith('.css')) files.set(assetPath(name), { data: readAsset(name) });
  const css = siteCss(settings.accent);
  assets['site.css'] = assetPath(`site.${digest(css).slice(0, 12)}.css`);
  files.set(assets['site.css'], { data: css });
  for (const [language, { strings }] of Object.entries(translations)) {
    const data = JSON.stringify(
      Object.fromEntries(Object.entries(strings).filter(([key]) => BROWSER_STRINGS.test(key))),
    );
    files.set((assets[`strings.${language}`] = assetPath(`strings.${digest(data).slice(0, 12)}.json`)), { data });
  }
  return { assets, logo: settings.logo ? await planLogo(root, settings.logo, files) : undefined };
}

/** The project's `public/` folder, which goes into the site as it is. */
export const readPublicFiles = (root: string): Map<string, Buffer> =>
  new Map(filesUnder(join(root, 'public')).map((file) => [file, readFileSync(join(root, 'public', file))]));
