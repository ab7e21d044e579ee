import { createRequire } from 'node:module';
import type * as FhirPath from 'fhirpath';
import { cached, isRecord, once } from '../shared/collections.js';
import { propertiesOf } from './definitions.js';

export interface Environment {
  resource: object;
  rootResource: object;
  /** Finds a reference's target locally. The library's own `resolve()` would fetch it. */
  resolve(reference: string): object | undefined;
  /** The value of `%profile`. */
  profile?: string;
  /** The values in a profile's slice, or nothing when they cannot be told. */
  slice?(profile: string, name: string): Set<unknown> | undefined;
}

export type Evaluator = (node: unknown, environment: Environment) => unknown[];

// Loaded on first use: it takes longer to load than a file takes to check.
const library = once(() => {
  const require = createRequire(import.meta.url);
  return {
    engine: require('fhirpath') as typeof FhirPath,
    model: require('fhirpath/fhir-context/r5') as FhirPath.Model,
  };
});

const compiled = new Map<string, Evaluator>();

/** The library's compares every pair, and bdl-7 asks it of all of a Bundle's entries. */
const isDistinct = (items: unknown[]): boolean[] => [
  new Set(items.map((item) => JSON.stringify(item))).size === items.length,
];

function compile(base: string, expression: string): Evaluator {
  const { engine, model } = library();
  let current: Environment | undefined;
  const asNode = once(() => engine.compile('$this', model, { resolveInternalTypes: false }));
  const resolve = (inputs: unknown[]): unknown[] =>
    inputs.flatMap((input) => {
      const reference = isRecord(input) ? input.reference : input;
      const target = typeof reference === 'string' ? current?.resolve(reference) : undefined;
      return target ? (asNode()(target) as unknown[]) : [];
    });
  const slice = (inputs: unknown[], profile: string, name: string): unknown[] => {
    const members = current?.slice?.(profile, name);
    if (!members) throw new Error(`The slice ${name} of ${profile} is unknown.`);
    return inputs.filter((input) => members.has(engine.util.valData(input)));
  };
  const run = engine.compile({ base, expression }, model, {
    async: false,

    traceFn: () => undefined,
    userInvocationTable: {
      resolve: { fn: resolve, arity: { 0: [] } },
      slice: { fn: slice, arity: { 2: ['String', 'String'] }, internalStructures: true },
      isDistinct: { fn: isDistinct, arity: { 0: [] } },
    },
  });
  return (node, environment) => {
    const { resource, rootResource, profile } = environment;
    // Finding a slice's members may run this same expression.
    const outer = current;
    current = environment;
    try {
      return run(node, { resource, rootResource, profile }) as unknown[];
    } finally {
      current = outer;
    }
  };
}

/** The JSON keys that an expression steps through, if it is nothing but a path of elements. */
function keysOf(base: string, expression: string): string[] | undefined {
  const [root, ...names] = expression.replace(/\.ofType\(([A-Z]\w+)\)$/, '$1').split('.');
  const end = names.reduce<string | undefined>((type, name) => type && propertiesOf(type).get(name)?.type, base);
  return root === base && end ? names : undefined;
}

/** Most search expressions are plain paths, and walking one is quicker than interpreting it. */
function plainPath(base: string, expression: string): Evaluator | undefined {
  const keys = keysOf(base, expression);
  const step = (nodes: unknown[], key: string): unknown[] =>
    nodes.flatMap((node) => (node as Record<string, unknown> | null)?.[key] ?? []);
  return keys && ((node) => keys.reduce(step, [node]).filter((value) => value !== null));
}

/** Compiles an expression, once, for nodes of an R5 type. It never uses the network. */
export const compileFhirPath = (base: string, expression: string): Evaluator =>
  cached(compiled, `${base} ${expression}`, () => plainPath(base, expression) ?? compile(base, expression));

/** An element's name, and which of its values is meant. */
export interface Step {
  name: string;
  index: number;
}

interface EngineNode {
  data?: unknown;
  parentResNode?: EngineNode | null;
  propName?: string | null;
  index?: number | null;
}

/** Where each result of an expression is in a resource. It throws for a result that is not part of it. */
export function locate(resource: object, expression: string): Step[][] {
  const { engine, model } = library();
  // `div` is an operator to the grammar, but HL7's own patches write `text.div`.
  const escaped = expression.replace(/'(?:\\.|[^'\\])*'|\.div\b/g, (text) => (text === '.div' ? '.`div`' : text));
  const stepsTo = ({ data, parentResNode, propName, index }: EngineNode): Step[] => {
    if (parentResNode && propName) return [...stepsTo(parentResNode), { name: propName, index: index ?? 0 }];
    if (data !== resource) throw new Error('The path gives a value that is not an element of the resource');
    return [];
  };
  // Without `async`, the library refuses the functions that would use the network.
  const options = { async: false, resolveInternalTypes: false, traceFn: () => undefined } as const;
  return (engine.evaluate(resource, escaped, { resource }, model, options) as EngineNode[]).map(stepsTo);
}
