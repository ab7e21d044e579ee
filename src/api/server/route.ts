// What a line in the table of routes is, and how a request finds its line.
import type { CapabilityStatement, FhirResource } from '../../fhir/types.js';
import { distinct } from '../../shared/collections.js';
import { type Manifest, SEARCHED_TYPES } from '../model.js';
import type { Exchange } from './exchange.js';

export interface Answer {
  status: number;
  resource?: FhirResource;
  /** In lower case. A batch passes on `location` and `etag`. */
  headers?: Record<string, string>;
}

/** The variable steps of an address. One that the route does not have is empty. */
export type Steps = Record<'type' | 'id' | 'version', string>;

/** A request that has found its route. It may be an entry of a batch. */
export interface Call extends Steps {
  request: Request;
  exchange: Exchange;
  routes: Route[];
  isEntry: boolean;
  /** The resource in a body. */
  parse(body: Uint8Array): FhirResource;
  /** Answers another request through the same table, guard and store. It throws a Refusal as a route does. */
  dispatch(request: Request): Promise<Answer>;
  capabilities(): Promise<CapabilityStatement>;
}

export interface Route {
  /** GET implies HEAD. */
  methods: string[];
  /** Below the base, such as `:type/:id/_history/:version`. */
  path: string;
  /** What `:type` may be. Default: every type that the catalogue holds. */
  types?: readonly string[] | 'any';
  /** What `metadata` claims for it: codes of interactions, or the canonical URL of its operation. */
  interactions?: string[];
  operation?: string;
  answer(call: Call): Promise<FhirResource | Answer> | FhirResource | Answer;
}

const SHAPES: Record<keyof Steps, RegExp> = {
  type: /^[A-Z][A-Za-z]{1,63}$/,
  id: /^[A-Za-z0-9.-]{1,64}$/,
  version: /^[A-Za-z0-9.-]{1,64}$/,
};

export const heldTypes = ({ shards }: Manifest): string[] =>
  distinct([...SEARCHED_TYPES, ...shards.flatMap(({ types }) => types).sort()]);

export const servesType = ({ types }: Route, type: string, held: string[]): boolean =>
  types === 'any' || (types ?? held).includes(type);

export const operationName = ({ path }: Route): string => path.slice(path.indexOf('$') + 1);

/** The address's variables, if it is the route's. */
export function match(route: Route, address: string[], held: string[]): Steps | undefined {
  const pattern = route.path.split('/').filter(Boolean);
  if (pattern.length !== address.length) return undefined;
  const steps: Steps = { type: '', id: '', version: '' };
  for (const [index, part] of pattern.entries()) {
    const step = address[index] ?? '';
    if (part.startsWith(':')) {
      const name = part.slice(1) as keyof Steps;
      if (!SHAPES[name].test(step)) return undefined;
      steps[name] = step;
    } else if (part !== step) return undefined;
  }
  return !steps.type || servesType(route, steps.type, held) ? steps : undefined;
}

/** One route for each address of an operation that R5 defines, such as `Resource-meta`. */
export const operation = (
  definition: string,
  paths: string[],
  rest: Pick<Route, 'answer' | 'types'> & Partial<Route>,
): Route[] =>
  paths.map((path) => ({
    methods: ['GET', 'POST'],
    path,
    operation: `http://hl7.org/fhir/OperationDefinition/${definition}`,
    ...rest,
  }));
