import type { ElementDefinition } from '../../fhir/types.js';

function remember(meant: Map<string, string>, written: string, full: string): void {
  if (meant.has(written)) for (const known of meant.keys()) if (known.startsWith(`${written}.`)) meant.delete(known);
  meant.set(written, full);
}

/**
 * Each element with an id that names every slice above it. Ids are optional and may be wrong: `sliceName` names a
 * slice, and the elements that follow it belong to it.
 */
export function withFullIds(elements: ElementDefinition[]): [string, ElementDefinition][] {
  const [byId, byPath] = [new Map<string, string>(), new Map<string, string>()];
  return elements.map((element) => {
    const { id, path = '', sliceName } = element;
    const isUsable = id && (!path.includes('.') || id.split('.').length === path.split('.').length);
    const [written, meant] = isUsable ? [id, byId] : [path, byPath];
    const steps = written.split('.');
    const last = steps.pop() ?? '';
    const parent = steps.reduce(
      (full, step, index) => meant.get(steps.slice(0, index + 1).join('.')) ?? (index ? `${full}.${step}` : step),
      '',
    );
    if (!parent) return [last, element];
    const isNamed = !sliceName || last.endsWith(`/${sliceName}`);
    const full = `${parent}.${isNamed ? last : `${last.split(':')[0]}:${sliceName}`}`;
    remember(byId, written, full);
    remember(byPath, path.includes('.') ? path : written, full);
    return [full, element];
  });
}
