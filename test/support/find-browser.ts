import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

/** Sets CHROME_PATH once, before test files run side by side. */
export default async function findBrowser() {
  const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const installed = process.env.CHROME_PATH ?? [...onPath, ...USUAL_PLACES].find(existsSync);
  if (installed && installed !== 'bundled') return void (process.env.CHROME_PATH = installed);
  // The package unpacks the system libraries and fonts that a bare machine lacks only when it thinks it is on Lambda.
  process.env.AWS_EXECUTION_ENV = 'AWS_Lambda_nodejs20.x';
  const { default: bundled } = await import('@sparticuz/chromium');
  process.env.CHROME_PATH = await bundled.executablePath();
  process.env.CHROME_LIBRARIES = process.env.LD_LIBRARY_PATH;
  delete process.env.LD_LIBRARY_PATH;
  delete process.env.AWS_EXECUTION_ENV;
}
