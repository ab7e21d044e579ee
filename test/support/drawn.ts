import { diffArrays } from 'diff';

/** Runs in the page: draws some markup, and returns where each visible character landed. */
export function drawCharacters({ markup, isSource, wanted }) {
  const host = document.querySelector('main');
  const xml = isSource && new DOMParser().parseFromString(markup, 'application/xhtml+xml');
  const isXml = xml && !xml.querySelector('parsererror');
  const root = isXml ? xml.documentElement : new DOMParser().parseFromString(markup, 'text/html').body;
  for (const loader of root.querySelectorAll('script, link, meta, iframe, object, embed, svg')) loader.remove();
  // The source's figures are not loaded, so our notice of a missing one has nothing to match.
  if (!isSource) for (const notice of root.querySelectorAll('.figure-missing')) notice.replaceChildren();
  for (const node of [root, ...root.querySelectorAll('*')])
    for (const name of node.getAttributeNames()) if (/^(on|src)/i.test(name)) node.removeAttribute(name);
  host.className = isSource ? '' : 'narrative';
  host.replaceChildren(...(isXml ? [root] : root.childNodes));

  const pen = document.createElement('canvas').getContext('2d');
  const range = document.createRange();
  const walker = document.createTreeWalker(host, NodeFilter.SHOW_TEXT);
  const drawn = [];
  const cells = [...host.querySelectorAll('td, th')];
  const isWanted = !isSource && new Set(wanted.split(',').map(Number));
  while (walker.nextNode()) {
    const node = walker.currentNode;
    range.selectNodeContents(node);
    if (!range.getBoundingClientRect().width) continue;
    const style = getComputedStyle(node.parentElement);
    pen.font = `${style.fontSize} ${style.fontFamily}`;
    const descent = pen.measureText('x').fontBoundingBoxDescent;
    // The machine need not have the symbol fonts, so what they would draw is not known here.
    const inSymbolFont = /^"?(symbol|wingdings)/i.test(style.fontFamily);
    const cell = cells.indexOf(node.parentElement.closest('td, th'));
    const characters = [...node.data.matchAll(/[^\s\p{Cf}]/gu)];
    for (const [place, { 0: character, index }] of characters.entries()) {
      const isSymbol = inSymbolFont || /\p{Co}/u.test(character);
      // Measuring is slow, and markup cannot move the middle of a long run.
      if (
        isWanted ? !isWanted.has(drawn.length) : place > 0 && place < characters.length - 1 && characters.length > 8
      ) {
        drawn.push([character, isSymbol]);
        continue;
      }
      range.setStart(node, index);
      range.setEnd(node, index + character.length);
      const { left, right, bottom } = range.getBoundingClientRect();
      const isLevel = style.writingMode === 'horizontal-tb';
      drawn.push([character, isSymbol, left, right, bottom - descent, parseFloat(style.fontSize), isLevel, cell]);
    }
  }
  // One string crosses to the test far faster than many objects.
  return JSON.stringify(drawn);
}

const unpack = (drawn) =>
  JSON.parse(drawn).map(([character, isSymbol, left, right, baseline, size, isLevel, cell]) => ({
    character,
    left,
    right,
    baseline,
    size,
    isSymbol,
    isLevel,
    cell,
  }));

/** How a character stands to the one before it. */
function step(before, after) {
  const rise = before.baseline - after.baseline;
  const sameLine = before.cell === after.cell && Math.abs(rise) < 1.1 * Math.max(before.size, after.size);
  const gap = Math.max(after.left - before.right, before.left - after.right);
  const isApart = !sameLine || gap > 2.6;
  const isShifted = Math.abs(rise) >= (before.size === after.size ? 4 : 2.5);
  return {
    sameLine,
    isApart,
    // In some fonts, a space in small type is narrower than what counts as apart.
    touches: !isApart && gap < 2,
    level: sameLine && isShifted ? Math.sign(rise) : 0,
    order: Math.sign(after.left - before.left),
  };
}

/** What a reader of the source sees and a reader of our page does not. */
export async function differences(page, source, html) {
  const theirs = unpack(await page.evaluate(drawCharacters, { markup: source, isSource: true }));
  const wanted = theirs.flatMap(({ isLevel }, index) => (isLevel ? index : []));
  const ours = unpack(await page.evaluate(drawCharacters, { markup: html, isSource: false, wanted: wanted.join() }));
  const textOf = (drawn) => drawn.map(({ character }) => character).join('');
  const changes = diffArrays(theirs, ours, {
    maxEditLength: 200,
    comparator: (a, b) => a.isSymbol || a.character === b.character,
  });
  if (!changes) return [`other text: ${textOf(theirs).slice(0, 40)}`];
  const changed = changes.filter(({ added, removed }) => added || removed);
  if (changed.length) return changed.map(({ added, value }) => `${added ? 'added' : 'lost'}: ${textOf(value)}`);

  const found = [];
  for (let index = 1; index < theirs.length; index++) {
    if (!theirs[index].isLevel || !theirs[index - 1].isLevel) continue;
    const [was, is] = [theirs, ours].map((drawn) => step(drawn[index - 1], drawn[index]));
    const note = (fault) =>
      found.push(
        `${fault}: ${textOf(theirs.slice(Math.max(0, index - 12), index))}|${textOf(theirs.slice(index, index + 12))}`,
      );
    // A line may wrap after a dash or a slash.
    const mayWrap = /[-‐–—/]/.test(theirs[index - 1].character);
    if (was.isApart && !is.isApart && (was.sameLine || !mayWrap)) note('gap closed');
    if (was.touches && is.isApart && is.sameLine) note('gap opened');
    if (!was.isApart && was.level !== is.level && is.sameLine) note('level changed');
    if (was.sameLine && is.sameLine && was.order !== is.order) note('order changed');
  }
  return found;
}
