import { type Colord, colord, extend, type Plugin } from 'colord';
import names from 'colord/plugins/names';
import { lookUp } from '../../shared/collections.js';

extend([names as unknown as Plugin]);

/** The size of text for which the source sets none. */
export const DEFAULT_POINTS = 12;

const POINTS_PER: Record<string, number> = {
  ...{ pt: 1, px: 0.75, cm: 28.35, mm: 2.835, q: 0.71, in: 72, pc: 12 },
  ...{ em: 11, rem: 11, lh: 13, ex: 5.5, ch: 5.5, vw: 5, vh: 5 },
};
const DEGREES_PER: Record<string, number> = { deg: 1, grad: 0.9, rad: 180 / Math.PI, turn: 360 };

function measure(text: string | undefined, factorOf: (unit: string) => number | undefined): number | undefined {
  const [, amount, unit = ''] = /^([+-]?\d*\.?\d+)([a-z%]+)?$/.exec(text?.trim() ?? '') ?? [];
  const factor = factorOf(unit);
  return amount && factor ? Number(amount) * factor : undefined;
}

/** `whole` is the length, in points, of which a percentage is taken. */
export const points = (length: string | undefined, whole = 11): number | undefined =>
  measure(length, (unit) => (unit === '%' ? whole / 100 : lookUp(POINTS_PER, unit || 'px')));

export const degrees = (angle: string | undefined): number | undefined =>
  measure(angle, (unit) => lookUp(DEGREES_PER, unit || 'deg'));

/** The parts of a value, with each function and string whole. */
export const partsOfValue = (value: string): string[] => value.match(/(?:"[^"]*"|'[^']*'|\([^)]*\)|[^\s"'(])+/g) ?? [];

const SYSTEM_COLOURS: Record<string, string> = { windowtext: 'black', canvastext: 'black', window: 'white' };

export function colourOf(value: string | undefined): Colord | undefined {
  if (!value) return undefined;
  const name = value.toLowerCase();
  const colour = colord(lookUp(SYSTEM_COLOURS, name) ?? name.replace(/^(?=[\da-f]{6}$)/, '#'));
  return colour.isValid() ? colour : undefined;
}
