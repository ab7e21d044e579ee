import { unescape } from 'node:querystring';
import type { Report } from '../fhir/findings.js';
import { writeXml, type XmlElement } from '../fhir/xml-tree.js';
import { chunks } from '../shared/collections.js';
import { shorten } from '../shared/text.js';
import { type Image, type MediaFile, prepareImage, turnImage, type UnusableImage } from './images.js';
import { element, type SafeElement } from './tree.js';

/** Gives the base64 data that an `src` names inside the document. */
export type BinaryFinder = (src: string) => string | undefined;

/** How the source draws a figure: its width in CSS pixels before it is turned, and its clockwise turn in degrees. */
export interface Placement {
  width?: number;
  turn: number;
}

/** Up to this width an image is a symbol within a line, such as the black triangle. */
const SYMBOL_WIDTH = 48;

/** Encoded side by side. More would only add to the memory that large images take. */
const AT_ONCE = 2;

async function prepare(bytes: Buffer | undefined, turn = 0): Promise<Image | UnusableImage> {
  const image = bytes
    ? await prepareImage(bytes)
    : { fault: 'its bytes are not in the document, or several resources share its id' };
  return turn && !('fault' in image) ? turnImage(image, turn) : image;
}

function dataUriBytes(src: string): Buffer | undefined {
  const header = /^data:[^,]*,/i.exec(src)?.[0];
  if (!header) return undefined;
  const payload = src.slice(header.length);
  const data = payload.includes('%') ? unescape(payload) : payload;
  return Buffer.from(data, /;\s*base64/i.test(header) ? 'base64' : 'utf8');
}

/** The bytes of a Binary or an Attachment. Some tools put a whole `data:` URI where only its base64 belongs. */
export const bytesOfData = (data: string): Buffer => dataUriBytes(data.trimStart()) ?? Buffer.from(data, 'base64');

/** The figures of one document. Elements are handed out at once and filled in by `finish`, as encoding is slow. */
export class Figures {
  readonly files = new Map<string, MediaFile>();
  private readonly pending: { turn: number; load(): Buffer | undefined; fillIn(image: Image | UnusableImage): void }[] =
    [];

  constructor(private readonly findBinary: BinaryFinder) {}

  place(source: XmlElement, { width: givenWidth, turn }: Placement, report: Report): SafeElement {
    const placed = element('img');
    const src = (source.attributes.src ?? source.attributes.data ?? '').trim();
    const alt = (source.attributes.alt || source.attributes.title || '').trim();
    const load = (): Buffer | undefined => (source.name === 'svg' ? Buffer.from(writeXml(source)) : this.bytesOf(src));
    const fillIn = (prepared: Image | UnusableImage): void => {
      const image = this.keep(prepared, alt || (src.startsWith('data:') ? '' : src), report);
      if (!image) return void Object.assign(placed, element('span', { class: 'figure-missing' }, alt ? [alt] : []));
      const displayWidth = givenWidth && (turn % 180 ? (givenWidth * image.width) / image.height : givenWidth);
      const width = Math.max(1, Math.round(displayWidth || image.width));
      const height = Math.max(1, Math.round((width * image.height) / image.width));
      placed.attributes = {
        src: image.name,
        alt,
        width: String(width),
        height: String(height),
        loading: 'lazy',
        class: width > SYMBOL_WIDTH ? 'figure' : 'symbol',
      };
    };
    this.pending.push({ turn, load, fillIn });
    return placed;
  }

  /** Prepares an image and keeps it for the site, or reports why it cannot be shown. */
  async add(bytes: Buffer | undefined, label: string, report: Report): Promise<Image | undefined> {
    return this.keep(await prepare(bytes), label, report);
  }

  private keep(image: Image | UnusableImage, label: string, report: Report): Image | undefined {
    const name = label ? `The figure "${shorten(label, 80)}"` : 'A figure';
    if ('fault' in image) {
      const hint = 'Embed it as PNG, JPEG or SVG in a contained Binary, and refer to it as src="#id".';
      report({
        severity: image.pastLimit ? 'blocking' : 'error',
        rule: image.pastLimit ? 'publish-limit' : 'publish-figure',
        message: `${name} cannot be shown: ${image.fault}.`,
        hint,
      });
      return undefined;
    }
    if (image.doubt)
      report({
        severity: 'warning',
        rule: 'publish-figure-check',
        message: `${name} needs a look: ${image.doubt}.`,
        hint: 'Export it as one RGB image.',
      });
    this.files.set(image.name, image);
    return image;
  }

  async finish(): Promise<void> {
    for (const batch of chunks(this.pending.splice(0), AT_ONCE)) {
      const prepared = await Promise.all(
        batch.map(async ({ turn, load, fillIn }) => ({ fillIn, image: await prepare(load(), turn) })),
      );
      for (const { fillIn, image } of prepared) fillIn(image);
    }
  }

  private bytesOf(src: string): Buffer | undefined {
    const embedded = dataUriBytes(src);
    const data = embedded ? undefined : this.findBinary(src);
    return embedded ?? (data ? bytesOfData(data) : undefined);
  }
}
