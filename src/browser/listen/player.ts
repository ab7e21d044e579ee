import type { Translate } from '../../site/strings.js';
import { create, required } from '../dom.js';
import { loadStrings } from '../strings.js';
import { outlineOf, partsAbove, partsBelow } from '../text/outline.js';
import { piecesOf } from './pieces.js';
import { type Line, scriptOf } from './script.js';
import type { Speech } from './units.js';
import { voiceFor } from './voices.js';

const isInView = (element: Element): boolean => {
  const { top, bottom } = element.getBoundingClientRect();
  return bottom > 0 && top < innerHeight;
};

/** One reading, with its controls at the foot of the screen. */
class Player {
  private place = 0;
  private marked?: Element;
  /** None while paused. Holding it also keeps the browser from collecting it before it ends. */
  private utterance?: SpeechSynthesisUtterance;
  private readonly toggle = create('button', { type: 'button' });
  private readonly status = create('p', { role: 'alert' });
  private readonly controls: HTMLElement;

  constructor(
    private readonly lines: Line[],
    private readonly opener: HTMLElement,
    private readonly t: Translate,
  ) {
    const stop = create('button', { type: 'button' }, t('listen.stop'));
    const group = { class: 'player', role: 'group', 'aria-label': t('listen.button') };
    this.controls = create('div', group, this.status, this.toggle, stop);
    stop.addEventListener('click', () => this.stop());
    this.toggle.addEventListener('click', () => (this.utterance ? this.pause() : this.play()));
    required('main').append(this.controls);
    this.toggle.focus({ preventScroll: true });
  }

  play(): void {
    const line = this.lines[this.place];
    if (!line) return this.stop();
    const language = line.element.closest<HTMLElement>('[lang]')?.lang ?? '';
    const voice = voiceFor(language) ?? voiceFor(required('article.narrative').lang);
    // Without a voice, the browser would choose one, which may be remote.
    if (!voice) return this.fail();
    const utterance = Object.assign(new SpeechSynthesisUtterance(line.text), {
      voice,
      lang: voice.lang.replaceAll('_', '-'),
    });
    utterance.onend = (): void => {
      if (this.utterance !== utterance) return;
      this.place++;
      this.play();
    };
    utterance.onerror = (): void => {
      if (this.utterance === utterance) this.fail();
    };
    this.utterance = utterance;
    this.toggle.textContent = this.t('listen.pause');
    this.status.textContent = '';
    this.mark(line.element);
    speechSynthesis.speak(utterance);
  }

  stop(): void {
    if (!this.controls.isConnected) return;
    this.pause();
    this.marked?.classList.remove('spoken');
    if (this.controls.contains(document.activeElement)) this.opener.focus({ preventScroll: true });
    this.controls.remove();
  }

  /** The browser's own pause cannot be resumed on every device, so the piece is said again from its start. */
  private pause(): void {
    this.utterance = undefined;
    speechSynthesis.cancel();
    this.toggle.textContent = this.t('listen.resume');
  }

  private fail(): void {
    this.pause();
    this.status.textContent = this.t('listen.failed');
  }

  /** The page follows the voice, unless the reader has scrolled away. */
  private mark(element: Element): void {
    if (element === this.marked) return;
    const follows = !this.marked || this.marked.closest('.document-header') || isInView(this.marked);
    this.marked?.classList.remove('spoken');
    element.classList.add('spoken');
    this.marked = element;
    if (follows && !element.closest('.document-header')) element.scrollIntoView({ block: 'nearest' });
  }
}

/** A subheading such as "Use in children" may come twice, so the headings above it are said first. */
function linesFrom(start: HTMLElement, speech: Speech): Line[] {
  const outline = outlineOf(document);
  const part = outline.find(({ element }) => element === start);
  if (!part?.isSubheading) return scriptOf(start, speech);
  const nodes = [part, ...partsBelow(part, outline)].flatMap((own) => own.nodes);
  return [
    ...partsAbove(part, outline).flatMap(({ heading }) => (heading ? scriptOf(heading, speech) : [])),
    ...scriptOf(start.parentElement ?? start, speech, nodes),
  ];
}

let player: Player | undefined;
addEventListener('pagehide', () => player?.stop());

/** A listener may not see the page, so any warning about the document comes first. */
export async function listenTo(part: HTMLElement, opener: HTMLElement): Promise<void> {
  const t = await loadStrings();
  const warnings = [...document.querySelectorAll('.document-header .notice > p')].filter((p) => !p.querySelector('a'));
  const speech = { t, language: document.body.lang };
  const lines = [...warnings.flatMap((warning) => scriptOf(warning, speech)), ...linesFrom(part, speech)].flatMap(
    ({ element, text }) => piecesOf(text).map((piece) => ({ element, text: piece })),
  );
  player?.stop();
  speechSynthesis.cancel();
  player = new Player(lines, opener, t);
  player.play();
}
