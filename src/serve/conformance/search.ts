import type { Exchange } from '../../api/server/exchange.js';
import { MATCHERS, splitAt } from '../../api/server/matchers.js';
import { outcome, quoted, Refusal, Unsupported } from '../../api/server/outcome.js';
import { pageOf, RESULT_PARAMETERS, searchset } from '../../api/server/paging.js';
import { subsetter } from '../../api/server/subset.js';
import type * as R5 from '../../fhir/types.js';
import type { Held } from './resources.js';

interface Parameter {
  name: string;
  type: 'token' | 'string' | 'uri';
  /** Each value as the fields of an index cell. */
  of(resource: Held): string[][];
}

const token = <T extends Held>(name: string, of: (resource: T) => unknown[]): Parameter => ({
  name,
  type: 'token',
  of: (resource) => of(resource as T).map((code) => ['', String(code)]),
});

const COMMON: Parameter[] = [
  token('_id', ({ id }) => [id]),
  { name: 'url', type: 'uri', of: ({ url = '' }) => [[url]] },
  { name: 'name', type: 'string', of: ({ name = '' }) => [[name]] },
];

export const PARAMETERS = {
  CodeSystem: [
    ...COMMON,
    { name: 'system', type: 'uri', of: ({ url = '' }) => [[url]] },
    {
      name: 'code',
      type: 'token',
      of: (held) => ((held as R5.CodeSystem).concept ?? []).map(({ code }) => [held.url ?? '', code]),
    },
  ],
  ValueSet: [
    ...COMMON,
    {
      name: 'reference',
      type: 'uri',
      of: (held) => ((held as R5.ValueSet).compose?.include ?? []).map(({ system = '' }) => [system]),
    },
  ],
  SearchParameter: [
    ...COMMON,
    token<R5.SearchParameter>('code', ({ code }) => [code]),
    token<R5.SearchParameter>('base', ({ base = [] }) => base),
    token<R5.SearchParameter>('type', ({ type }) => [type]),
  ],
  OperationDefinition: [
    ...COMMON,
    ...(['code', 'system', 'type', 'instance'] as const).map((name) =>
      token<R5.OperationDefinition>(name, (held) => [held[name]]),
    ),
  ],
  ImplementationGuide: [...COMMON, token('version', ({ version }) => [version])],
} satisfies Record<string, Parameter[]>;

export type HeldType = keyof typeof PARAMETERS;

const MODIFIERS = { token: ['not'], string: ['exact', 'contains'], uri: ['below', 'above', 'contains'] };

export async function searchHeld(exchange: Exchange, type: HeldType, all: Held[]): Promise<R5.Bundle> {
  const { base } = exchange;
  let found = all;
  const { used, warnings } = await exchange.eachParameter((key, values) => {
    if (RESULT_PARAMETERS.includes(key)) return;
    const [name = '', modifier = ''] = key.split(':');
    const parameter: Parameter | undefined = PARAMETERS[type].find((each) => each.name === name);
    if (!parameter && (name === '_query' || name === '_filter'))
      throw new Refusal(400, 'not-supported', `${type} cannot be searched with ${name}.`);
    if (!parameter) throw new Unsupported(`${type} has no parameter ${quoted(name)} here.`);
    if (modifier && !MODIFIERS[parameter.type].includes(modifier))
      throw new Refusal(400, 'not-supported', `${name} has no modifier ${quoted(modifier)} here.`);
    const matchers = splitAt(values, ',').map((value) =>
      MATCHERS[parameter.type].make({ name, value, modifier: modifier === 'not' ? '' : modifier, base }),
    );
    const matches = (held: Held): boolean =>
      parameter.of(held).some((fields) => matchers.some((test) => test({ fields, ids: [] })));
    found = found.filter((held) => matches(held) !== (modifier === 'not'));
  });
  const { items, link } = pageOf(found, base + type, used, ({ id = '' }) => id);
  const subset = subsetter(used);
  const entry = items.map((held): R5.BundleEntry => ({
    fullUrl: `${base}${type}/${held.id}`,
    resource: subset(held),
    search: { mode: 'match' },
  }));
  return {
    ...searchset(found.length, link, entry),
    issues: warnings.length ? outcome('warning', 'not-supported', warnings) : undefined,
  };
}
