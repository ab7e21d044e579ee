import type { StructureDefinition } from '../../fhir/types.js';
import { cached } from '../../shared/collections.js';
import { withFullIds } from '../checks/element-ids.js';
import { CORE_PROFILE, isCoreType, nameOfCanonical } from './canonicals.js';
import { applyElement, unappliedIn } from './element-rules.js';
import { type FindDefinition, narrows } from './lineage.js';
import type { AllowedType, Profile, ProfileNode } from './profile-model.js';

export { CORE_PROFILE };

const emptyNode = (source: string): ProfileNode => ({
  source,
  constraints: [],
  unapplied: [],
  children: new Map(),
  slices: new Map(),
});

function nodeAt(root: ProfileNode, id: string): ProfileNode {
  let node = root;
  for (const step of id.split('.').slice(1)) {
    const [name = '', slice] = step.split(':');
    node = cached(node.children, name.replace('[x]', ''), () => emptyNode(root.source));
    for (const part of slice?.split('/') ?? []) node = cached(node.slices, part, () => emptyNode(root.source));
  }
  return node;
}

/** What meets a profile must meet its base too, so a target that the base does not allow is left out. */
function dropWiderTargets(node: ProfileNode, inherited: AllowedType[], find: FindDefinition): void {
  for (const type of node.types ?? []) {
    const allowed = inherited.find(({ code }) => code === type.code)?.targets;
    if (!allowed?.length) continue;
    const kept = type.targets.filter((url) => narrows(url, allowed, find) !== false);
    if (kept.length === type.targets.length) continue;
    node.unapplied.push('A target that the base profile does not allow');
    type.targets = kept.length ? kept : allowed;
  }
}

/** Folds a StructureDefinition, and the profiles that it derives from, into one tree. */
export function compileProfile(definition: StructureDefinition, find: FindDefinition): Profile {
  const name = nameOfCanonical(definition.url);
  const chain = new Set([definition]);
  let missingBase: string | undefined;
  for (const { baseDefinition } of chain) {
    const base = baseDefinition ? find(baseDefinition) : undefined;
    if (base) chain.add(base);
    else if (baseDefinition && !isCoreType(baseDefinition)) missingBase = baseDefinition;
  }
  const root = emptyNode(name);
  for (const { url, differential, snapshot, baseDefinition } of [...chain].reverse()) {
    const elements =
      (missingBase && baseDefinition === missingBase ? (snapshot ?? differential) : (differential ?? snapshot))
        ?.element ?? [];
    const inherited = new Map<ProfileNode, AllowedType[]>();
    for (const [id, element] of withFullIds(elements)) {
      const node = nodeAt(root, id);
      cached(inherited, node, () => node.types ?? []);
      applyElement(node, element, url);
    }
    for (const [node, types] of inherited) dropWiderTargets(node, types, find);
  }
  for (const { extension } of chain) root.unapplied.push(...unappliedIn(extension));
  if (missingBase) root.unapplied.push(`The base profile ${missingBase}`);
  return {
    name,
    type: definition.type,
    root,
    contexts: definition.context,
    contextInvariants: definition.contextInvariant,
  };
}
