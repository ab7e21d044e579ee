import { createRequire } from 'node:module';
import type * as FhirPath from 'fhirpath';
import { cached, isRecord, once } from '../shared/collections.js';
import { propertiesOf } from './definitions.js';

export interface Environment {
  resource: object;
  rootResource: object;
  /** Finds a reference's target locally. The library's own `resolve()` would fetch it. */
  resolve(reference: string): object | undefined;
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
  const run = engine.compile({ base, expression }, model, {
    async: false,

    traceFn: () => undefined,
    userInvocationTable: {
      resolve: { fn: resolve, arity: { 0: [] } },
      isDistinct: { fn: isDistinct, arity: { 0: [] } },
    },
  });
  return (node, environment) => {
    current = environment;
    return run(node, { resource: environment.resource, rootResource: environment.rootResource }) as unknown[];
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
