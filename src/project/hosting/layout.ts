// Where a site's files lie in the output folder.
import { type Host, isCloudflare } from '../../shared/hosts.js';

/** What a host looks for at the top of the folder that it is given. */
const AT_THE_TOP = ['_headers', '_redirects', '_routes.json', '_worker.js', 'wrangler.json', '.assetsignore'];

/**
 * Cloudflare and Netlify serve the folder at the root of a domain, so a sub-path must be a folder inside it.
 * GitHub Pages and a bucket's prefix supply the sub-path themselves.
 */
export const siteFolderFor = (base: string, host: Host | undefined): string =>
  isCloudflare(host) || host === 'netlify' ? base.slice(1) : '';

export function placesOf(path: string, siteFolder: string): string[] {
  if (!siteFolder || AT_THE_TOP.includes(path)) return [path];
  // Netlify has one page for all that is missing, at the top.
  return path === '404.html' ? [siteFolder + path, path] : [siteFolder + path];
}
