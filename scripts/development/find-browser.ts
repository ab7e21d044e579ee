import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

// The packaged browser is lighter than a desktop one and the same on every run, but is built for this platform alone.
const prefersBundled = Boolean(process.env.CI) && process.platform === 'linux' && process.arch === 'x64';

/** How to launch Chromium: from CHROME_PATH, from PATH, or else (and in CI, or for CHROME_PATH=bundled) from a package. */
export async function findBrowser(): Promise<{ executablePath: string; env: NodeJS.ProcessEnv }> {
  const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const installed =
    process.env.CHROME_PATH ?? (prefersBundled ? 'bundled' : [...onPath, ...USUAL_PLACES].find(existsSync));
  if (installed && installed !== 'bundled') return { executablePath: installed, env: process.env };

  // The package unpacks the system libraries and fonts that a bare machine lacks only when it thinks it is on Lambda.
  const before = process.env;
  process.env = { ...before, AWS_EXECUTION_ENV: 'AWS_Lambda_nodejs20.x' };
  try {
    const { default: bundled } = await import('@sparticuz/chromium');
    return { executablePath: await bundled.executablePath(), env: process.env };
  } finally {
    process.env = before;
  }
}
