import { parameterOf } from './definitions.js';
import { badOperator, filterMatcher, positional } from './filter-matchers.js';
import type { Filter } from './filter-syntax.js';
import type { Matcher } from './matchers.js';
import { badValue, quoted, Unsupported } from './outcome.js';
import { type Ids, intersection, union } from './sets.js';
import { isTextParameter } from './text-search.js';

/** The rest of a chain, asked of the type that a link leads to. */
export type Onward = (type: string) => Promise<Ids>;

/** The searches that a filter is made of. */
interface Criteria {
  base: string;
  checkLinks(links: number): void;
  find(type: string, name: string, value: string): Promise<Ids>;
  matching(type: string, code: string, matchers: Matcher[]): Promise<Ids>;
  allBut(type: string, excluded: Ids): Promise<Ids>;
  chain(type: string, link: string, suits: (target: string) => boolean, onward: Onward): Promise<Ids>;
  reverseChain(type: string, source: string, code: string, onward: Onward): Promise<Ids>;
}

type Test = Extract<Filter, { kind: 'test' }>;

/** Whether a type has every parameter that the filter starts from. */
function suits(type: string, filter: Filter): boolean {
  if ('left' in filter) return suits(type, filter.left) && suits(type, filter.right);
  if (filter.kind === 'not') return suits(type, filter.part);
  if (filter.kind === 'has') return Boolean(parameterOf(filter.source, filter.name)?.targets?.includes(type));
  const [code = ''] = filter.name.split(':');
  return Boolean(parameterOf(type, code)) || isTextParameter(type, code) || code === '_list';
}

async function tested(criteria: Criteria, type: string, { name, operator, value }: Test): Promise<Ids> {
  if (name === '_list' || isTextParameter(type, name)) {
    const allowed = name === '_list' ? ['eq'] : ['eq', 'co'];
    if (!allowed.includes(operator)) throw badOperator(name, operator, allowed);
    return criteria.find(type, name, name === 'section-code-text' ? positional(value) : value);
  }
  const parameter = parameterOf(type, name);
  if (!parameter) throw new Unsupported(`${type} has no search parameter ${quoted(name)} here.`);
  if (operator !== 'pr') {
    const matcher = filterMatcher(parameter.type, operator, {
      name,
      value,
      modifier: '',
      base: criteria.base,
      components: parameter.components,
    });
    return criteria.matching(type, name, [matcher]);
  }
  if (value !== 'true' && value !== 'false') throw badValue(`${name} pr`, value, 'true or false');
  return criteria.find(type, `${name}:missing`, String(value === 'false'));
}

/** The resources that meet a `_filter`. Both sides are always evaluated, so that a mistake in either is refused. */
export async function filtered(criteria: Criteria, type: string, filter: Filter, links: number): Promise<Ids> {
  criteria.checkLinks(links);
  const here = (part: Filter): Promise<Ids> => filtered(criteria, type, part, links);
  if ('left' in filter)
    return (filter.kind === 'and' ? intersection : union)([await here(filter.left), await here(filter.right)]);
  if (filter.kind === 'test') return tested(criteria, type, filter);
  if (filter.kind === 'not') return criteria.allBut(type, await here(filter.part));
  const there = (other: string): Promise<Ids> => filtered(criteria, other, filter.part, links + 1);
  return filter.kind === 'has'
    ? criteria.reverseChain(type, filter.source, filter.name, there)
    : criteria.chain(type, filter.name, (target) => suits(target, filter.part), there);
}
