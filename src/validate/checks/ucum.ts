import { createRequire } from 'node:module';
import { cached, once } from '../../shared/collections.js';

export const UCUM = 'http://unitsofmeasure.org';

interface Library {
  validateUnitString(unit: string): { status: string };
  convertUnitTo(from: string, value: number, to: string): { toVal: number | null };
}

// Loaded on first use, since many files have no unit.
const library = once(() =>
  (
    createRequire(import.meta.url)('@lhncbc/ucum-lhc') as { UcumLhcUtils: { getInstance(): Library } }
  ).UcumLhcUtils.getInstance(),
);

const REMEMBERED_UNITS = 2000;
const verdicts = new Map<string, boolean>();

/** The library logs what it cannot parse, which would corrupt a report on standard output. */
function quietly<T>(run: () => T): T | undefined {
  const { log } = console;
  console.log = () => undefined;
  try {
    return run();
  } catch {
    return undefined;
  } finally {
    console.log = log;
  }
}

export function isUnit(code: string): boolean {
  if (verdicts.size > REMEMBERED_UNITS) verdicts.clear();
  return cached(verdicts, code, () => {
    const units = library();
    // An annotation in braces is free text, and stands for 1 where it is alone.
    const bare = code.replace(/(^|[./(])\{[^{}]*\}/g, '$11').replace(/\{[^{}]*\}(?=$|[./)])/g, '');
    // The library looks units up in a plain object, and so finds one named "constructor".
    if (bare.split(/[./()]/).some((part) => part in Object.prototype)) return false;
    return /^[!-~]{1,200}$/.test(bare) && quietly(() => units.validateUnitString(bare).status) === 'valid';
  });
}

export const convertUnit = (value: number, from: string, to: string): number | undefined =>
  quietly(() => library().convertUnitTo(from, value, to).toVal) ?? undefined;
