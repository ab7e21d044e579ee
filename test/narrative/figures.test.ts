import { encode } from 'bmp-ts';
import sharp from 'sharp';
import { expect, it } from 'vitest';
import { entry } from '../support/fixtures.js';
import { render, rulesOf } from '../support/read.js';

const drawing = (width, height) => sharp({ create: { width, height, channels: 3, background: '#123456' } });
const binary = (bytes, id = 'f') => ({
  resourceType: 'Binary',
  id,
  contentType: 'image/jpeg',
  data: Buffer.from(bytes).toString('base64'),
});
const renderFigure = (bytes) => render('<img src="#f" alt="Pen"/>', { composition: { contained: [binary(bytes)] } });
const svg = (inner) =>
  `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" viewBox="0 0 200 100" onload="run()">${inner}</svg>`;

it('finds one image in all three places, whatever type it claims, and stores it once', async () => {
  const png = await drawing(120, 60).png().toBuffer();
  const { html, media } = await render(
    `<img src="#f"/><img src="#g"/><img src="data:image/jpg;base64,${png.toString('base64')}" width="60"/>`,
    {
      composition: { contained: [binary(png)] },
      entries: [entry('g', binary(png, 'g'))],
    },
  );
  expect(media).toHaveLength(1);
  expect([...html.matchAll(/width="(\d+)" height="(\d+)"/g)].map(([, width, height]) => `${width}x${height}`)).toEqual([
    '120x60',
    '120x60',
    '60x30',
  ]);
});

it('keeps line art pixel for pixel', async () => {
  const pixels = Buffer.from(
    Array.from({ length: 300 * 200 * 3 }, (_, index) => (Math.floor(index / 3) % 7 ? 255 : 0)),
  );
  const { media } = await renderFigure(
    await sharp(pixels, { raw: { width: 300, height: 200, channels: 3 } })
      .tiff({ compression: 'none' })
      .toBuffer(),
  );
  expect((await sharp(media[0]!.bytes).removeAlpha().raw().toBuffer()).equals(pixels)).toBe(true);
});

it('reads a BMP in its true colours', async () => {
  const { media } = await renderFigure(
    encode({ data: Buffer.from([255, 10, 20, 200]), width: 1, height: 1, bitPP: 24 }).data,
  );
  expect([...(await sharp(media[0]!.bytes).raw().toBuffer())]).toEqual([200, 20, 10]);
});

it('scales a huge image down, and flags CMYK', async () => {
  const result = await renderFigure(await drawing(5000, 100).toColourspace('cmyk').jpeg().toBuffer());
  expect(result.html).toContain('width="2480"');
  expect(rulesOf(result)).toContain('publish-figure-check');
});

it('keeps the drawing of an SVG and nothing active', async () => {
  const { html, media } = await renderFigure(
    svg(
      '<script>run()</script><style>@import url(//x.example);.a{fill:red}</style><a xlink:href="javascript:run()"><text fill="url(//x.example)">5 mg</text></a><use xlink:href="#a"/>',
    ),
  );
  const markup = media[0]!.bytes.toString();
  expect(markup).not.toMatch(/run|example/);
  expect(markup).toMatch(/\.a\{fill:red\}.*<text>5 mg<\/text>.*<use href="#a"/);
  expect(html).toMatch(/\.svg" alt="Pen" width="200" height="100"/);
});

it.each([
  ['on another site', () => render('<img src="https://other.example/a.png" alt="Pen"/>')],
  ['not an image', () => renderFigure('plain words')],
  ['cut short', async () => renderFigure((await drawing(500, 500).png().toBuffer()).subarray(0, 200))],
  ['partly elsewhere', () => renderFigure(svg('<image href="photo.png"/>'))],
])('leaves a notice and an error for a figure that is %s', async (_, make) => {
  const result = await make();
  expect(result.html).toBe('<p><span class="figure-missing">Pen</span></p>');
  expect(rulesOf(result, 'error')).toContain('publish-figure');
});
