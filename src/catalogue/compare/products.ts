import type { Card, Fact, FactKey, ProductData, ProductGroup, Value } from '../../epi/product/model.js';
import { groupBy } from '../../shared/collections.js';
import { plainForm } from './meaning.js';

export type ProductPart =
  | 'product'
  | 'ingredients'
  | 'substances'
  | 'forms'
  | 'packs'
  | 'authorisations'
  | 'organisations'
  | 'more'
  | 'indication'
  | 'dosing'
  | 'contraindication'
  | 'interaction'
  | 'warning'
  | 'effects';

export interface ProductChange {
  group?: Pick<ProductGroup, 'scope' | 'name'>;
  part: ProductPart;
  /** The pack, ingredient or other thing within the part. */
  subject?: string;
  fact?: { key: FactKey | 'strength' | 'referenceStrength' | 'allergen' | 'frequency'; of?: string };
  before: Value[];
  after: Value[];
}

interface Row extends Omit<Fact, 'key'> {
  key?: NonNullable<ProductChange['fact']>['key'];
}

interface Thing {
  title?: string;
  facts: Row[];
}

type Pair<T> = [T | undefined, T | undefined];

/** By name, then, where `renames` allows, what is left in order: a new strength renames a product and its packs. */
function pairUp<T>(
  before: T[],
  after: T[],
  nameOf: (item: T) => string | undefined,
  renames: (a: T, b: T) => boolean,
): Pair<T>[] {
  const rest = new Set(before);
  const take = (fits: (old: T) => boolean): T | undefined => {
    const found = [...rest].find(fits);
    if (found) rest.delete(found);
    return found;
  };
  const same = after.map((item) => take((old) => JSON.stringify(old) === JSON.stringify(item)));
  const named = after.map(
    (item, index) => same[index] ?? take((old) => plainForm(nameOf(old) ?? '') === plainForm(nameOf(item) ?? '')),
  );
  const paired = after.map((item, index): Pair<T> => [named[index] ?? take((old) => renames(old, item)), item]);
  return [...paired, ...[...rest].map((old): Pair<T> => [old, undefined])];
}

const texts = (...items: (string | undefined)[]): Value[] => items.flatMap((text) => (text ? [{ text }] : []));

const textsIn = ({ text, facts = [] }: Value): string[] =>
  text
    ? [text]
    : facts.flatMap(({ key, of, values }) =>
        key === 'excluded'
          ? `≠ ${values.flatMap(textsIn).join(', ')}`
          : [of, ...values.flatMap(textsIn)].filter(Boolean).join(' '),
      );

/** A change to a statement means nothing without whom it is for. */
function statementTitle(summary: Value[], facts: Fact[]): string | undefined {
  const people = facts.filter(({ key }) => key === 'population').flatMap(({ values }) => values.flatMap(textsIn));
  const what = summary.flatMap(({ text }) => text ?? []).join(', ');
  return [what, people.length && `(${people.join('; ')})`].filter(Boolean).join(' ') || undefined;
}

/** Links to the text are not data, and lead nowhere from a comparison. */
const withoutTies = (data: ProductData): ProductData =>
  JSON.parse(JSON.stringify(data, (key, value: unknown) => (key === 'tie' ? undefined : value))) as ProductData;

function thingsOf(group: ProductGroup | undefined): Partial<Record<ProductPart, Thing[]>> {
  if (!group) return {};
  const uses = groupBy(group.clinical.uses, ({ kind }) => kind);
  return {
    product: [{ facts: group.facts }],
    ingredients: group.ingredients.map(({ name, part, role, strengths, referenceStrengths, allergen, status }) => ({
      title: part ? `${name} (${part})` : name,
      facts: [
        { key: 'role', values: texts(role) },
        { key: 'strength', values: texts(...strengths) },
        { key: 'referenceStrength', values: texts(...referenceStrengths) },
        { key: 'status', values: status ? [status] : [] },
        { key: 'allergen', values: allergen ? [{ flag: true }] : [] },
      ],
    })),
    forms: group.forms,
    packs: group.packs,
    substances: group.substances,
    authorisations: group.authorisations,
    more: group.more,
    ...Object.fromEntries(
      [...uses].map(([kind, all]) => [
        kind,
        all.map(({ summary, facts }) => ({
          title: statementTitle(summary, facts),
          facts: [{ values: summary.filter(({ text }) => !text) }, ...facts],
        })),
      ]),
    ),
    effects: group.clinical.effects.flatMap(({ frequency, effects }) =>
      effects.map(({ text, note, facts = [] }) => ({
        title: statementTitle(texts(text), facts),
        facts: [
          { key: 'frequency' as const, values: texts(frequency) },
          { key: 'category' as const, values: texts(note) },
          ...facts,
        ],
      })),
    ),
  };
}

/** A row's values, with its label where they would mean nothing alone. */
const labelled = ({ key, of, values }: Row): Value[] =>
  (key === 'property' || key === 'element') && of ? [{ facts: [{ key, of, values }] }] : values;

/** Things that keep their identity when their title changes. A different ingredient is not a renamed one. */
const RENAMEABLE = new Set<ProductPart>(['forms', 'packs', 'authorisations', 'more']);

function compareThings(part: ProductPart, before: Thing[] = [], after: Thing[] = []): Omit<ProductChange, 'group'>[] {
  return pairUp(
    before,
    after,
    ({ title }) => title,
    () => RENAMEABLE.has(part) && before.length === after.length,
  ).flatMap(([old, current]) => {
    const subject = (current ?? old)?.title;
    const whole = (thing: Thing | undefined): Value[] =>
      thing ? [...texts(thing.title), ...thing.facts.flatMap(labelled)] : [];
    if (!old || !current) return [{ part, before: whole(old), after: whole(current) }];
    const rowsOf = (thing: Thing): Map<string, Row[]> =>
      groupBy(
        [{ key: 'name' as const, values: texts(thing.title) }, ...thing.facts],
        ({ key, of }: Row) => `${key} ${of}`,
      );
    const [was, is] = [rowsOf(old), rowsOf(current)];
    return [...new Map([...was, ...is])].flatMap(([name, [{ key, of } = {}]]) => {
      const [from = [], to = []] = [was, is].map((rows) => rows.get(name)?.flatMap(({ values }) => values));
      const unordered = (values: Value[]): string =>
        values
          .map((value) => plainForm(JSON.stringify(value).replaceAll('\\"', '"')))
          .sort()
          .join();
      return unordered(from) === unordered(to)
        ? []
        : [{ part, subject, fact: key && { key, of }, before: from, after: to }];
    });
  });
}

export function compareProducts(earlier: ProductData, later: ProductData): ProductChange[] {
  const [before, after] = [withoutTies(earlier), withoutTies(later)];
  const groups = pairUp(
    before.groups,
    after.groups,
    ({ scope, name }) => name ?? scope,
    (a, b) => a.scope === b.scope,
  ).flatMap(([old, current]) => {
    const { scope, name } = (current ?? old) as ProductGroup;
    const [was, is] = [thingsOf(old), thingsOf(current)];
    const parts = Object.keys({ ...was, ...is }) as ProductPart[];
    return parts
      .flatMap((part) => compareThings(part, was[part], is[part]))
      .map((change) => ({ group: { scope, name }, ...change }));
  });
  const organisations: [Card[], Card[]] = [before.organisations, after.organisations];
  return [
    ...groups,
    ...compareThings('organisations', ...organisations),
    ...compareThings('more', before.more, after.more),
  ];
}
