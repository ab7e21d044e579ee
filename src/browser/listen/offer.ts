import { create, required } from '../dom.js';
import { voiceFor } from './voices.js';

/** Shows the buttons while the device has a voice for the text. The rest of the script waits for a press. */
export function offerListening(button: HTMLElement): void {
  if (!window.speechSynthesis) return;
  const text = required('article.narrative');
  const buttons = [button];
  const readOnPress = (control: HTMLElement, part: HTMLElement): void =>
    control.addEventListener('click', () => {
      // Safari speaks only if the first utterance comes straight from a press.
      const voice = voiceFor(text.lang);
      if (voice) speechSynthesis.speak(Object.assign(new SpeechSynthesisUtterance(''), { voice }));
      void import('./player.js').then(({ listenTo }) => listenTo(part, control));
    });
  function addSectionButtons(): void {
    for (const heading of text.querySelectorAll<HTMLElement>('.section-heading > .title, .subheading')) {
      const title = button.dataset.listen ?? '';
      const label = `${title}: ${heading.textContent}`;
      const own = create('button', { class: 'listen-here', title, 'aria-label': label, lang: document.body.lang });
      own.append(required('svg', button).cloneNode(true));
      (heading.matches('.subheading') ? heading : heading.parentElement?.lastElementChild)?.after(own);
      readOnPress(own, heading.closest<HTMLElement>('.subheading, section') ?? text);
      buttons.push(own);
    }
  }
  function update(): void {
    const hasVoice = Boolean(voiceFor(text.lang));
    if (hasVoice && buttons.length === 1) addSectionButtons();
    for (const each of buttons) each.hidden = !hasVoice;
  }
  readOnPress(button, text);
  // Voices often arrive after the page does.
  speechSynthesis.addEventListener('voiceschanged', update);
  update();
}
