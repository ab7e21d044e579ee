import { asArray, isRecord } from '../shared/collections.js';
import { propertiesOf } from './definitions.js';
import type { Path } from './findings.js';

/** Return false to skip what is inside. The path is reused, so copy it to keep it. */
export type Visitor = (node: Record<string, unknown>, type: string, path: Path) => boolean | undefined;

/** Visits a resource and every complex value in it, each with its R5 type. */
export function walkResource(resource: object, visit: Visitor): void {
  const path: (string | number)[] = [];
  const enter = (node: unknown, declaredType: string): void => {
    if (!isRecord(node)) return;
    const type = declaredType === 'Resource' ? String(node.resourceType) : declaredType;
    if (visit(node, type, path) === false) return;
    const properties = propertiesOf(type);
    for (const key in node) {
      const value = node[key];
      const childType = key.startsWith('_') ? 'Element' : properties.get(key)?.type;
      if (typeof value !== 'object' || !childType) continue;
      path.push(key);
      asArray(value).forEach((item, index) => {
        if (Array.isArray(value)) path.push(index);
        enter(item, childType);
        if (Array.isArray(value)) path.pop();
      });
      path.pop();
    }
  };
  enter(resource, 'Resource');
}
