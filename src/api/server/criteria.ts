import { type LocalTarget, localTarget } from '../../fhir/local-reference.js';
import type { List } from '../../fhir/types.js';
import { cellsOf, listedByName } from './cells.js';
import { parameterOf } from './definitions.js';
import { filtered, type Onward } from './filter.js';
import { parseFilter } from './filter-syntax.js';
import { type Matcher, MATCHERS, splitAt } from './matchers.js';
import { badValue, quoted, Refusal, Unsupported } from './outcome.js';
import { Reader } from './reader.js';
import { type Ids, without } from './sets.js';
import type { Store } from './store.js';
import { isTextParameter, TextSearch } from './text-search.js';

const MAX_LINKS = 4;
const MAX_ALTERNATIVES = 100;

const isSpecial = (type: string, code: string): boolean =>
  ['_filter', '_list'].includes(code) || isTextParameter(type, code);

/** Evaluates one `name=value` of a search, to the ids of the resources that meet it. */
export class Criteria {
  readonly texts: TextSearch;

  constructor(
    private readonly store: Store,
    readonly base: string,
  ) {
    this.texts = new TextSearch(store);
  }

  checkLinks(links: number): void {
    if (links > MAX_LINKS) throw new Refusal(400, 'too-costly', `A chain may have at most ${MAX_LINKS} links.`);
  }

  async find(type: string, name: string, value: string, links = 0): Promise<Ids> {
    this.checkLinks(links);
    if (name.startsWith('_has:')) {
      const [, source = '', code = '', ...rest] = name.split(':');
      return this.reverseChain(type, source, code, (other) => this.find(other, rest.join(':'), value, links + 1));
    }
    if (name.includes('.')) {
      const [link = '', ...rest] = name.split('.');
      const next = rest[0]?.split(':')[0] ?? '';
      return this.chain(
        type,
        link,
        (target) => Boolean(parameterOf(target, next)) || next === '_has' || isSpecial(target, next),
        (target) => this.find(target, rest.join('.'), value, links + 1),
      );
    }
    const [code = '', ...modifiers] = name.split(':');
    const modifier = modifiers.join(':');
    if (code === '_query')
      throw new Refusal(400, 'not-supported', 'This server has no named queries. Leave out _query.');
    if (modifier && isSpecial(type, code)) throw new Refusal(400, 'not-supported', `${code} takes no modifier.`);
    if (code === '_filter') return this.filter(type, value, links);
    const alternatives = splitAt(value, ',').filter(Boolean);
    if (alternatives.length > MAX_ALTERNATIVES)
      throw new Refusal(400, 'too-costly', `A parameter may have at most ${MAX_ALTERNATIVES} values.`);
    if (code === '_list') return this.listed(type, alternatives);
    if (isTextParameter(type, code)) return this.texts.find(type, code, value);

    const parameter = parameterOf(type, code);
    if (!parameter) throw new Unsupported(`${type} has no search parameter ${quoted(name)} here.`);
    const { make, modifiers: allowed } = MATCHERS[parameter.type];
    if (modifier === 'missing') {
      if (value !== 'true' && value !== 'false') throw badValue(name, value, 'true or false');
      const having = await this.matching(type, code, [() => true]);
      return value === 'true' ? this.allBut(type, having) : having;
    }
    // Ignoring a modifier could turn a search into its opposite, so the standard forbids it.
    if (modifier && !allowed.includes(modifier) && !(parameter.type === 'reference' && /^[A-Z]\w+$/.test(modifier)))
      throw new Refusal(
        400,
        'not-supported',
        `The modifier ${quoted(modifier)} is not supported for ${code}. It takes: ${['missing', ...allowed].join(', ')}.`,
      );
    const matchers = alternatives.map((alternative) =>
      make({ name: code, value: alternative, modifier, base: this.base, components: parameter.components }),
    );
    const found = await this.matching(type, code, matchers);
    return modifier === 'not' ? this.allBut(type, found) : found;
  }

  async matching(type: string, code: string, matchers: Matcher[]): Promise<Ids> {
    const column = await cellsOf(this.store, type, code);
    return new Set(column.filter((cell) => matchers.some((matches) => matches(cell))).flatMap(({ ids }) => ids));
  }

  async allBut(type: string, excluded: Ids): Promise<Ids> {
    return without(await this.store.ids(type), excluded);
  }

  /** A filter that was ignored would match everything, so leniency does not extend to it. */
  private async filter(type: string, text: string, links: number): Promise<Ids> {
    try {
      return await filtered(this, type, parseFilter(text), links);
    } catch (error) {
      throw error instanceof Unsupported ? new Refusal(400, error.code, `In _filter: ${error.message}`) : error;
    }
  }

  private async listed(type: string, lists: string[]): Promise<Ids> {
    const reader = new Reader(this.store);
    const items = new Set<string>();
    for (const name of lists) {
      const id = name.replace(/^List\//, '');
      if (!/^[A-Za-z0-9.-]{1,64}$/.test(id)) throw badValue('_list', name, 'the id of a List');
      for (const { item, deleted } of ((await reader.current('List', id)) as List | undefined)?.entry ?? [])
        if (!deleted) items.add(this.addressOf(item.reference));
      for (const {
        fields: [address = '', deleted],
        ids,
      } of await listedByName(this.store))
        if (!deleted && ids.includes(id)) items.add(address);
    }
    return this.among(type, items);
  }

  /** The `Type/id` that a reference means, or '' if it leads to nothing on this server. */
  private addressOf(reference: string | undefined): string {
    return localTarget(reference, this.base)?.address ?? '';
  }

  private async among(type: string, addresses: Set<string>): Promise<Ids> {
    return new Set((await this.store.ids(type)).filter((id) => addresses.has(`${type}/${id}`)));
  }

  /** The resources of a type whose reference parameter leads to one of the addresses. */
  async referringTo(type: string, code: string, addresses: Set<string>): Promise<string[]> {
    return (await cellsOf(this.store, type, code))
      .filter(({ fields: [target] }) => addresses.has(this.addressOf(target)))
      .flatMap(({ ids }) => ids);
  }

  /** Where the reference parameter of some resources leads. */
  async targetsOf(type: string, code: string, sources: Set<string>): Promise<LocalTarget[]> {
    return (await cellsOf(this.store, type, code))
      .filter(({ ids }) => ids.some((id) => sources.has(id)))
      .flatMap(({ fields: [target] }) => localTarget(target, this.base) ?? []);
  }

  async chain(type: string, link: string, suits: (target: string) => boolean, onward: Onward): Promise<Ids> {
    const [code = '', only] = link.split(':');
    const targets = (parameterOf(type, code)?.targets ?? []).filter(
      (target) => (!only || target === only) && suits(target),
    );
    if (!targets.length)
      throw new Unsupported(`The chain through ${quoted(link)} leads from ${type} to no such parameter here.`);
    // A reference to "any resource" would otherwise search every type at every link.
    const column = await cellsOf(this.store, type, code);
    const present = new Set(
      targets.length === 1 ? targets : column.map(({ fields }) => this.addressOf(fields[0]).split('/')[0]),
    );
    const used = targets.filter((target) => present.has(target));
    const addresses = new Set<string>();
    // With nothing to follow, one type is still asked, so that a mistake further on is reported.
    for (const target of used.length ? used : targets.slice(0, 1))
      for (const id of await onward(target)) addresses.add(`${target}/${id}`);
    return new Set(await this.referringTo(type, code, addresses));
  }

  async reverseChain(type: string, source: string, code: string, onward: Onward): Promise<Ids> {
    if (!parameterOf(source, code)?.targets?.includes(type))
      throw new Unsupported(`In ${quoted(`_has:${source}:${code}`)}, no such reference leads to ${type}.`);
    const targets = await this.targetsOf(source, code, await onward(source));
    return this.among(type, new Set(targets.map(({ address }) => address)));
  }
}
