import { prepareZXingModule, readBarcodes } from 'zxing-wasm/reader';
import decoderFile from 'zxing-wasm/reader/zxing_reader.wasm';
import { distinct, preferring } from '../../shared/collections.js';
import { packQuery } from '../../shared/expiry.js';
import { isSound, readPackCode, withoutSerial } from '../../shared/pack-code.js';
import { packPath, searchPath } from '../../site/paths.js';
import { openDialog } from '../dialog.js';
import { create, pageLanguage, siteUrl } from '../dom.js';
import { loadStrings } from '../strings.js';
import { hitsFor } from '../suggestions/lookup.js';

const PAUSE_MS = 120;
/** A plain barcode is often read a moment before the square code beside it, which alone has the expiry date. */
const FURTHER_LOOKS = 3;

// The library would otherwise fetch its decoder from a CDN.
prepareZXingModule({ overrides: { locateFile: () => new URL(decoderFile, import.meta.url).href } });

/** Every format is read, so that the reader hears of a code that is of no use. */
async function textsInView(video: HTMLVideoElement, canvas: HTMLCanvasElement): Promise<string[]> {
  await new Promise((resume) => setTimeout(resume, PAUSE_MS));
  const context = canvas.getContext('2d', { willReadFrequently: true });
  if (!context || !video.videoWidth) return [];
  [canvas.width, canvas.height] = [video.videoWidth, video.videoHeight];
  context.drawImage(video, 0, 0);
  const codes = await readBarcodes(context.getImageData(0, 0, canvas.width, canvas.height), { textMode: 'Plain' });
  return codes.map(({ text }) => text);
}

interface Destination {
  path: string;
  isKnown: boolean;
  expiry?: string;
}

async function destinationOf(text: string): Promise<Destination[]> {
  const code = readPackCode(text);
  if (!code || !isSound(code)) return [];
  const { gtin, aliases = [], expiry } = code;
  if (!gtin)
    return [{ path: `${searchPath(pageLanguage())}?q=${encodeURIComponent(withoutSerial(text))}`, isKnown: false }];
  for (const key of [gtin, ...aliases])
    if ((await hitsFor(key).catch(() => [])).length) return [{ path: packPath(key), isKnown: true, expiry }];
  return [{ path: packPath(gtin), isKnown: false, expiry }];
}

/** The addresses that the codes in view lead to. Of a pack's several codes, one that the site knows is taken. */
async function addressesOf(texts: string[]): Promise<string[]> {
  const all = (await Promise.all(distinct(texts).map(destinationOf))).flat();
  const best = preferring(
    preferring(all, ({ isKnown }) => isKnown),
    ({ expiry }) => Boolean(expiry),
  );
  const paths = distinct(all.filter(({ isKnown }) => isKnown).map(({ path }) => path));
  if (paths.length > 1) return paths;
  return distinct(
    best.map(({ path, expiry }) => (path.includes('?') ? path : path + packQuery(expiry, pageLanguage()))),
  );
}

const lacksExpiry = (texts: string[]): boolean => texts.length > 0 && !texts.some((text) => readPackCode(text)?.expiry);

/** Reads a pack's code with the camera. Its batch and serial numbers never leave the phone. */
export async function scanPack(): Promise<void> {
  const t = await loadStrings();
  const video = create('video', { playsinline: '', 'aria-hidden': 'true' });
  const message = create('p', { role: 'status' }, t('scan.help'));
  const dialog = openDialog(t('scan.button'), t, message, video);
  const canvas = create('canvas');
  let stream: MediaStream | undefined;
  try {
    stream = await navigator.mediaDevices.getUserMedia({
      video: { facingMode: 'environment', width: { ideal: 1280 } },
    });
    await Object.assign(video, { srcObject: stream, muted: true }).play();
    while (dialog.open) {
      const texts = await textsInView(video, canvas);
      for (let look = 0; look < FURTHER_LOOKS && lacksExpiry(texts); look++)
        texts.push(...(await textsInView(video, canvas)));
      const [address, other] = await addressesOf(texts);
      if (address && !other && dialog.open) {
        dialog.close();
        location.assign(siteUrl(address));
      } else if (texts.length) {
        const advice = t(other ? 'scan.several' : 'scan.unusable');
        // Setting it again would have a screen reader repeat it for every frame.
        if (message.textContent !== advice) Object.assign(message, { className: 'notice', textContent: advice });
      }
    }
  } catch {
    video.remove();
    message.textContent = t('scan.failed');
  } finally {
    for (const track of stream?.getTracks() ?? []) track.stop();
  }
}
