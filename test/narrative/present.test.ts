import { expect, it } from 'vitest';
import { present } from '../../src/narrative/present.js';

const words = { mediaUrl: (name) => name, figure: 'Figure', missingFigure: 'Missing', triangle: 'Black triangle' };

it.each([
  ['', '<strong>Zorvex</strong> is under additional\u00a0monitoring.', 'Black triangle'],
  ['BT_1000x858px', 'Zorvex está sujeto a seguimiento adicional.', 'Black triangle'],
  ['A meter', 'You need additional monitoring.', 'A meter'],
  ['', 'Press here. You may need additional monitoring.', 'Figure'],
  ['', '</p><p>Zorvex is under additional monitoring.', 'Figure'],
])('describes a picture "%s" before "%s" as "%s"', (alt, text, expected) => {
  expect(present(`<p><img src="a.png" alt="${alt}" class="symbol">${text}</p>`, words)).toContain(`alt="${expected}"`);
});
