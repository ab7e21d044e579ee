import { DEFINITION_TYPES } from '../../api/model.js';
import type { Exchange } from '../../api/server/exchange.js';
import { type Inputs, inputsOf } from '../../api/server/inputs.js';
import { meta } from '../../api/server/operations.js';
import { quoted, Refusal } from '../../api/server/outcome.js';
import { type Call, operation, type Route } from '../../api/server/route.js';
import { searching } from '../../api/server/routes.js';
import { search } from '../../api/server/search.js';
import { subsetter } from '../../api/server/subset.js';
import { compactTerminology, Terminology, type TerminologyTables, withoutVersion } from '../../fhir/terminology.js';
import { readingOptions } from '../../pipeline/content/prepare.js';
import type { Settings } from '../../project/settings.js';
import { distinctBy, once } from '../../shared/collections.js';
import { generated } from '../../shared/generated.js';
import { GUIDE_TERMINOLOGY } from '../../validate/profiles/built-in.js';
import { codingsOf, expand, validateCode } from './codes.js';
import { codeSystems, guides, type Held, operationDefinitions, searchParameters, valueSets } from './resources.js';
import { BuiltIn } from './search.js';

/** The definitions of a type that the authoring server has stored. They come before the others. */
export type Written = (exchange: Exchange, type: string) => Promise<Held[]>;

/** Routes to the definitions and terminology of R5, the guide and the project's packages. Too large for an edge host. */
export function conformanceRoutes(root: string, settings: Settings, written?: Written): Route[] {
  const tables = once(async () => [
    ...((await readingOptions(root, settings)).validation.packages ?? []).map((loaded) => loaded.terminology),
    ...GUIDE_TERMINOLOGY,
    generated<TerminologyTables>('terminology'),
  ]);
  const builtIn = once(async () => new Terminology(await tables()));
  async function terminology({ exchange }: Call, named: Held): Promise<Terminology> {
    if (!written) return builtIn();
    // Of several with one URL the last counts, and that must be the one that was asked for.
    const own = [...(await written(exchange, 'CodeSystem')), ...(await written(exchange, 'ValueSet'))].sort(
      (a, b) => Number(a.id === named.id) - Number(b.id === named.id),
    );
    const table = compactTerminology(
      own.filter((held) => held.resourceType === 'CodeSystem'),
      own.filter((held) => held.resourceType === 'ValueSet'),
    );
    return new Terminology([table, ...(await tables())]);
  }
  let made: BuiltIn | undefined;

  async function definitionsFor({ routes }: Call): Promise<BuiltIn> {
    const loaded = await tables();
    return (made ??= new BuiltIn([
      ...codeSystems(loaded),
      ...valueSets(loaded),
      ...searchParameters(),
      ...operationDefinitions(routes),
      ...guides(),
    ]));
  }

  async function all(call: Call): Promise<Held[]> {
    const held = (await definitionsFor(call)).ofType(call.type);
    return written ? distinctBy([...(await written(call.exchange, call.type)), ...held], ({ id }) => id) : held;
  }

  const widened = async (call: Call): Promise<Exchange> =>
    call.exchange.over(await (await definitionsFor(call)).beside(call.exchange.store));

  /** By the id in the address, or else by its URL. */
  async function named(call: Call, inputs?: Inputs): Promise<Held> {
    const system = inputs && call.type === 'CodeSystem' ? codingsOf(inputs)[0]?.system : undefined;
    const url = withoutVersion(String(inputs?.values.get('url') || system || ''));
    if (!call.id && !url) throw new Refusal(400, 'required', `Give the url of a ${call.type}.`);
    const found = (await all(call)).find((held) => (call.id ? held.id === call.id : held.url === url));
    // The reader knows whether it was deleted.
    if (!found && call.id) return (await call.exchange.reader.read(call.type, call.id)) as Held;
    if (!found) throw new Refusal(404, 'not-found', `There is no ${call.type} ${quoted(call.id || url)} here.`);
    return found;
  }

  const onCodes = (type: string, name: string, known: string[], act: typeof expand | typeof validateCode): Route[] =>
    operation(`${type}-${name}`, [`:type/$${name}`, `:type/:id/$${name}`], {
      types: [type],
      answer: async (call) => {
        const inputs = await inputsOf(call, ['url', ...known]);
        const held = await named(call, inputs);
        return act(held, await terminology(call, held), inputs);
      },
    });
  const types = DEFINITION_TYPES;
  const coded = ['code', 'system', 'display', 'coding', 'codeableConcept'];

  return [
    {
      methods: ['GET'],
      path: ':type/:id',
      types,
      interactions: ['read'],
      answer: async (call) => subsetter(call.exchange.query)(await named(call)),
    },
    ...searching({
      methods: ['GET'],
      path: ':type',
      types,
      interactions: ['search-type'],
      answer: async (call) => search(await widened(call), call.type),
    }),
    ...operation('Resource-meta', [':type/$meta', ':type/:id/$meta'], {
      types,
      answer: async (call) => meta({ ...call, exchange: await widened(call) }),
    }),
    ...onCodes('ValueSet', 'expand', ['filter', 'count', 'offset'], expand),
    ...onCodes('ValueSet', 'validate-code', coded, validateCode),
    ...onCodes('CodeSystem', 'validate-code', coded, validateCode),
  ];
}
