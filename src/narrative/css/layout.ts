import type { Meaning } from '../meaning.js';
import { SIDES } from './parse.js';
import { colourOf, degrees, partsOfValue, points } from './values.js';

type Css = Map<string, string>;
type Ignore = (property: string) => void;

/** Word nudges ordinary text by a point or two to line it up. */
const RAISED_FROM_POINTS = 3;
/** About two thirds of a space. */
const GAP_FROM_POINTS = 2;
const LINE_POINTS = 450;
const OFF_SCREEN_POINTS = -300;

const across = (css: Css, property: string): number => points(css.get(property), LINE_POINTS) ?? 0;

/** Sets a right-angle turn, and returns how far the transform raises the element. */
function addTransform(meaning: Meaning, css: Css, ignore: Ignore): number {
  let [raised, angle] = [0, degrees(css.get('rotate')) ?? 0];
  for (const step of partsOfValue(css.get('transform') ?? '')) {
    const [, name, argument] = /^(\w+)\((.*)\)$/.exec(step) ?? [];
    if (/^rotatez?$/.test(name ?? '') && degrees(argument) !== undefined) angle += degrees(argument) ?? 0;
    else if (name === 'translatey' && points(argument) !== undefined) raised -= points(argument) ?? 0;
    else if (name && !/^(translatez\(.*|scale\(1\))$/.test(step)) ignore('transform');
  }
  const quarters = Math.round(angle / 90);
  if (Math.abs(angle - quarters * 90) > 1) ignore(css.has('rotate') ? 'rotate' : 'transform');
  else if (quarters % 4) meaning.turn = (((quarters % 4) + 4) % 4) * 90;
  const mode = css.get('writing-mode');
  if (mode) meaning.writingTurn = /^(sideways-lr|bt)/.test(mode) ? 270 : /^(tb|vertical|sideways)/.test(mode) ? 90 : 0;
  return raised;
}

function addLevel(meaning: Meaning, css: Css, transformed: number): void {
  const align = css.get('vertical-align');
  const named = [align, css.get('font-variant-position'), css.get('font-variant')];
  const offset =
    css.get('position') === 'relative' ? -(points(css.get('top')) ?? -(points(css.get('bottom')) ?? 0)) : 0;
  const raised = (points(align) ?? 0) + offset + transformed;
  if (named.includes('super') || named.includes('sub')) meaning.level = named.includes('super') ? 'sup' : 'sub';
  else if (Math.abs(raised) >= RAISED_FROM_POINTS) meaning.level = raised > 0 ? 'sup' : 'sub';
  else if (raised >= 1.5 || align?.endsWith('top')) meaning.levelIfSmall = 'sup';
  else if (raised <= -1.5 || align?.endsWith('bottom')) meaning.levelIfSmall = 'sub';
}

function addGaps(meaning: Meaning, css: Css): void {
  const display = css.get('display') ?? '';
  const isBox = display.startsWith('inline-');
  const isApart =
    display === 'table-cell' ||
    meaning.float ||
    /absolute|fixed/.test(css.get('position') ?? '') ||
    css.has('mso-tab-count');
  const isWide = isBox && Math.max(across(css, 'width'), across(css, 'min-width')) >= GAP_FROM_POINTS;
  const shift = css.get('position') === 'relative' ? across(css, 'left') - across(css, 'right') : 0;
  const left = across(css, 'margin-left') + across(css, 'padding-left');
  const right = across(css, 'margin-right') + across(css, 'padding-right');
  const indent = across(css, 'text-indent');
  if (left + shift >= GAP_FROM_POINTS) meaning.gapLeft = true;
  if (right - shift >= GAP_FROM_POINTS) meaning.gapRight = true;
  if (isApart || (isBox ? indent : 0) >= GAP_FROM_POINTS || (isWide && /right|center/.test(meaning.align ?? '')))
    meaning.gapBefore = true;
  if (isApart || isWide || across(css, 'letter-spacing') >= GAP_FROM_POINTS || css.get('mso-list') === 'ignore')
    meaning.gapAfter = true;
  if (Math.min(left, right) <= -2 * GAP_FROM_POINTS) meaning.displaced = 'a negative margin within a line';
  if (Math.abs(shift) >= 2 * GAP_FROM_POINTS) meaning.displaced = 'a sideways shift within a line';
  if (left + indent > 0) meaning.indent = left + indent;
}

function borderOf(css: Css): Meaning['border'] {
  const [top, right, bottom, left] = SIDES.map((side) => {
    if (/^(none|hidden)$/.test(css.get(`border-${side}-style`) ?? 'none')) return false;
    const colour = colourOf(css.get(`border-${side}-color`));
    return (
      points(css.get(`border-${side}-width`)) !== 0 && !(colour && (!colour.alpha() || colour.brightness() > 0.98))
    );
  });
  if (left && right) return 'boxed';
  if (top || bottom) return top && bottom ? 'rule-around' : top ? 'rule-above' : 'rule-below';
  return left || right ? 'rule-beside' : undefined;
}

function isHidden(css: Css): boolean {
  const opacity = css.get('opacity') ?? '1';
  return (
    css.get('display') === 'none' ||
    css.get('mso-hide') === 'all' ||
    /hidden|collapse/.test(css.get('visibility') ?? '') ||
    parseFloat(opacity) < (opacity.endsWith('%') ? 10 : 0.1) ||
    ['left', 'right', 'top', 'margin-left', 'margin-top', 'text-indent'].some(
      (side) => across(css, side) < OFF_SCREEN_POINTS,
    ) ||
    (/hidden|clip/.test(css.get('overflow') ?? '') &&
      ['width', 'height', 'max-height'].some((side) => (points(css.get(side), LINE_POINTS) ?? Infinity) < 2))
  );
}

/** Adds what the properties that place an element mean together. */
export function addLayout(meaning: Meaning, css: Css, ignore: Ignore): void {
  const [display, float, width, border] = [css.get('display'), css.get('float'), css.get('width'), borderOf(css)];
  if (display) meaning.display = display;
  if (float && float !== 'none') meaning.float = float;
  if (width && !width.endsWith('%')) meaning.width = (points(width) ?? 0) / 0.75;
  if (border) meaning.border = border;
  if (css.get('flex-direction') === 'column') meaning.isColumn = true;
  if (isHidden(css)) meaning.hidden = true;
  addLevel(meaning, css, addTransform(meaning, css, ignore));
  addGaps(meaning, css);
}
