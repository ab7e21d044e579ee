// Judges a StructureDefinition that is itself the file, against the definition that it derives from.
import { typeRule } from '../../fhir/definitions.js';
import { asArray, isRecord } from '../../shared/collections.js';
import { withFullIds } from '../checks/element-ids.js';
import { at, type Json, oneOf, type Place } from '../walk/context.js';
import type { Scope } from '../walk/scope.js';
import { CORE_PROFILE, nameOfCanonical } from './canonicals.js';
import { narrows } from './lineage.js';
import type { ProfileNode } from './profile-model.js';

const nameOf = (step: string): string => step.replace(/\[x\]|:.*/g, '');

/** A slice that the base lacks has the rules of the element that it slices. */
function nodeAt(root: ProfileNode | undefined, steps: string[]): ProfileNode | undefined {
  return steps.reduce((node, step) => {
    const parts = step.split(':')[1]?.split('/') ?? [];
    return parts.reduce((outer, part) => outer?.slices.get(part) ?? outer, node?.children.get(nameOf(step)));
  }, root);
}

function coreTargets(type: string, [step = '', ...rest]: string[]): string[] {
  const element = typeRule(type)?.elements.find(({ name }) => name === nameOf(step));
  if (rest.length) return element?.types.flatMap((inner) => coreTargets(inner, rest)) ?? [];
  return element?.targets?.map((name) => CORE_PROFILE + name) ?? [];
}

export function checkDerivation(definition: Json, place: Place | undefined, scope: Scope): void {
  const { derivation, type, baseDefinition, differential } = definition;
  if (derivation !== 'constraint' || !isRecord(differential)) return;
  const { registry } = scope;
  const base = registry.profile(String(baseDefinition))?.root;
  const elements = asArray(differential.element).map((element) => (isRecord(element) ? element : {}));
  const text = (value: unknown): string => (typeof value === 'string' ? value : '');
  const ids = withFullIds(
    elements.map(({ id, path, sliceName }) => ({ id: text(id), path: text(path), sliceName: text(sliceName) })),
  );
  ids.forEach(([id], index) => {
    const steps = id.split('.').slice(1);
    const here = at(at(at(at(place, 'differential'), 'element'), index), 'type');
    asArray(elements[index]?.type).forEach((own, position) => {
      if (!isRecord(own)) return;
      const inherited = nodeAt(base, steps)?.types?.find(({ code }) => code === own.code)?.targets ?? [];
      // The tables of R5 hold no targets for a canonical.
      const allowed = inherited.length || own.code === 'canonical' ? inherited : coreTargets(String(type), steps);
      for (const target of allowed.length ? asArray(own.targetProfile).map(text) : []) {
        const verdict = narrows(target, allowed, registry.definition);
        if (verdict === undefined) scope.unchecked(`Profile ${target.slice(0, 200)}`);
        else if (!verdict)
          scope.report(
            at(at(here, position), 'targetProfile'),
            'profile',
            `${id} may refer to ${nameOfCanonical(target)} here, which the base definition does not allow.`,
            `Name ${oneOf(allowed.map(nameOfCanonical))}, or a profile derived from that.`,
          );
      }
    });
  });
}
