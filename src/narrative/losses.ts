import { colord } from 'colord';
import type { Problem, Report } from '../fhir/findings.js';
import { textIn, type XmlElement } from '../fhir/xml-tree.js';
import { cached } from '../shared/collections.js';
import { shorten, squeeze } from '../shared/text.js';
import { type Format, PLAIN } from './inline.js';
import type { Meaning } from './meaning.js';

const LEGIBLE_FROM_POINTS = 3;
const ADDRESS = /^\W*(https?:|www\.|\S+@\S+)/i;

const quoted = (text: string): string => `"${shorten(squeeze(text), 60)}"`;

/** Colours that a reader would call by the same name share a hue. Black, white and greys have none. */
function hueOf(colour: string): number | undefined {
  const { r, g, b } = colord(colour).toRgb();
  return Math.max(r, g, b) - Math.min(r, g, b) < 32 ? undefined : Math.round(colord(colour).hue() / 30) % 12;
}

const isInvisible = ({ colour, background }: Format): boolean =>
  colord(colour).alpha() < 0.1 ||
  (hueOf(colour) === hueOf(background) &&
    Math.abs(colord(colour).brightness() - colord(background).brightness()) < 0.06);

/** A sheet that is never closed swallows the text after it. */
const holdsProse = (sheet: XmlElement): boolean =>
  sheet.children.some((child) => typeof child !== 'string') ||
  /\p{L}/u.test(
    textIn(sheet)
      .replace(/\/\*[^]*?\*\/|@(import|charset)[^;]*;/g, '')
      .split('}')
      .at(-1) ?? '',
  );

interface Sample {
  colour: string;
  text: string;
}

/** Tells the publisher what the page of one narrative does not show as the source does. Each thing is said once. */
export class Losses {
  private readonly said = new Set<string>();
  private readonly inks = new Map<number | undefined, Sample>();
  private readonly shades = new Map<number | undefined, Sample>();
  private hasPlainText = false;

  constructor(readonly report: Report) {}

  say(problem: Problem, key = problem.message): void {
    if (!this.said.has(key)) this.report(problem);
    this.said.add(key);
  }

  warn(rule: string, message: string, hint: string, key = message): void {
    this.say({ severity: 'warning', rule, message, hint }, key);
  }

  ignore(what: string, source?: XmlElement): void {
    if (this.said.has(what)) return;
    const text = source && textIn(source).trim();
    this.warn(
      'publish-ignored-style',
      `The page does not apply ${shorten(what, 80)}${text ? `, at ${quoted(text)}` : ''}.`,
      'Check that the page means the same without it. If not, use plain elements, Unicode characters or a figure.',
      what,
    );
  }

  private hidden(text: string): void {
    if (!text.trim()) return;
    this.warn(
      'publish-hidden-text',
      `Text hidden in the source is shown: ${quoted(text)}.`,
      'Delete it if it is not approved text.',
    );
  }

  noteStyle(source: XmlElement, { hidden, ignored }: Meaning): void {
    if (hidden) this.hidden(textIn(source));
    if (ignored) for (const what of ignored) this.ignore(what, source);
  }

  noteRemoved(tag: string, source: XmlElement, { shaded, hidden }: Meaning): void {
    if (tag === 'script')
      this.warn('publish-removed-markup', 'A script was removed from the narrative.', 'Remove it from the source.');
    if (tag === 'style' && holdsProse(source))
      this.warn(
        'publish-removed-markup',
        'A <style> element holds text that is not CSS, which was removed.',
        'Close it before the text begins.',
      );
    if (tag === 'link' && /stylesheet/i.test(source.attributes.rel ?? '')) this.ignore('a linked style sheet');
    if (tag.startsWith('col') && (shaded || hidden)) this.ignore(`the ${shaded ? 'shading' : 'hiding'} of a <${tag}>`);
  }

  noteText(text: string, format: Format): void {
    const { colour, background, size, marks } = format;
    if (size < LEGIBLE_FROM_POINTS) return this.hidden(text);
    if (colour === PLAIN.colour && background === PLAIN.background) return void (this.hasPlainText = true);
    if (isInvisible(format)) return this.hidden(text);
    if (hueOf(background) !== undefined) this.tally(this.shades, background, text);
    // The colour of a link says only that it is one.
    const isLink = ADDRESS.test(text) || marks.some(({ tag }) => tag === 'a' || (tag === 'u' && hueOf(colour) === 8));
    if (!isLink) this.tally(this.inks, colour, text);
  }

  private tally(samples: Map<number | undefined, Sample>, colour: string, text: string): void {
    cached(samples, hueOf(colour), () => ({ colour, text }));
  }

  /** Colour matters only where it sets some text apart from the rest. */
  finish(): void {
    const inks = [...this.inks].flatMap(([hue, sample]) => (hue === undefined ? [] : sample));
    const apart = [
      ...(this.hasPlainText || this.inks.size > 1 ? inks : []),
      ...(this.shades.size > 1 ? this.shades.values() : []),
    ];
    for (const { colour, text } of apart) {
      this.warn(
        'publish-colour',
        `The colour ${colour} sets ${quoted(text)} apart in the source, and the page does not show it.`,
        'If the colour has a meaning, give that in words or bold type as well.',
      );
    }
  }
}
