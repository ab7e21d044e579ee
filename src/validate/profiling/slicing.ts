import { type Item, oneOf, type Place } from '../walk/context.js';
import { type Scope, strictness } from '../walk/scope.js';
import { allOf, type Conforms, fits, type Verdict } from './discriminators.js';
import type { Discriminator, ProfileNode } from './profile-model.js';

interface Sliced {
  name: string;
  key: (type: string) => string;
  choice?: boolean;
  place: Place;
}

type Slice = [name: string, node: ProfileNode];

/** A slice that is sliced again, and what told it apart from its siblings. */
interface Resliced {
  name: string;
  discriminators: Discriminator[];
}

const BY_URL = [{ type: 'value', path: 'url' }];
const DEFAULT_SLICE = '@default';

/** By position, each slice takes as many items as it may, in order. */
function sliceAt(position: number, slices: Slice[]): Slice | undefined {
  let end = 0;
  return slices.find(([, { max = Infinity }]) => position < (end += max));
}

function checkCount(
  [name, { min = 0, max = Infinity, source }]: Slice,
  sure: number,
  possible: number,
  element: Sliced,
  scope: Scope,
): void {
  const kind = `${element.name} of the kind "${name}", but there are ${sure}`;
  if (sure + possible < min)
    scope.report(element.place, 'slice', `${source} needs at least ${min} ${kind}.`, 'Add it.');
  if (sure > max)
    scope.report(element.place, 'slice', `${source} allows at most ${max} ${kind}.`, 'Remove the others.');
}

/** `positions` holds each item's slice, or -1 for an item that is in none. */
function checkOrder(
  positions: number[],
  { slicing, slices, source }: ProfileNode,
  element: Sliced,
  scope: Scope,
): void {
  const ranks = positions.flatMap((position) =>
    position >= 0 ? [slicing?.ordered ? position : 0] : slicing?.openAtEnd ? [slices.size] : [],
  );
  if (ranks.some((rank, index) => rank < (ranks[index - 1] ?? 0)))
    scope.report(
      element.place,
      'slice',
      `${source} fixes the order of ${element.name}.`,
      `Order them as ${[...slices.keys()].join(', ')}${slicing?.openAtEnd ? ', then any others' : ''}.`,
    );
}

/** HL7's validator tells reslices apart by the element's discriminators alone, and not by those of their slice. */
function checkTwinReslices(items: Item[], reslices: Slice[], outer: Resliced, scope: Scope, conforms: Conforms): void {
  for (const item of outer.discriminators.length ? items : []) {
    const [first, second] = reslices.filter(([, rules]) =>
      outer.discriminators.every((by) => (fits(item, rules, by, scope, conforms) ?? true) === true),
    );
    if (first && second)
      scope.report(
        item.place,
        'reslice',
        `By the discriminators of its element, this is both "${outer.name}/${first[0]}" and "${outer.name}/${second[0]}" in ${first[1].source}.`,
        `In the profile, move the discriminators of "${outer.name}" to the element that it slices.`,
        strictness(scope),
      );
  }
}

/** Gives each item its slice and reslices, and checks how many each has. A slice that cannot be told affects no other. */
export function assignSlices(
  items: Item[],
  node: ProfileNode,
  element: Sliced,
  scope: Scope,
  conforms: Conforms,
  outer?: Resliced,
): ProfileNode[][] {
  const { slicing, source } = node;
  const slices = [...node.slices];
  const inherited = outer?.discriminators ?? (/^(modifierE|e)xtension$/.test(element.name) ? BY_URL : []);
  const discriminators = slicing?.discriminators.length ? slicing.discriminators : inherited;
  const belongs = (item: Item, slice: Slice, test: Conforms): Verdict => {
    const [name, rules] = slice;
    if (name === DEFAULT_SLICE) return false;
    if (element.choice && discriminators.every(({ type, path }) => type === 'type' && path === '$this'))
      return name === element.key(item.type) || Boolean(rules.types?.some(({ code }) => code === item.type));
    if (!discriminators.length) return test(item, rules);
    const verdicts = discriminators.map((discriminator) =>
      discriminator.type === 'position'
        ? sliceAt(items.indexOf(item), slices) === slice
        : fits(item, rules, discriminator, scope, test),
    );
    // A reslice that sets no value of its own has that of its slice, which the item is already in.
    return allOf(verdicts) ?? (outer && discriminators === inherited ? true : 'unknown');
  };
  const placed = items.map((item) => {
    const verdicts = slices.map((slice) => belongs(item, slice, conforms));
    const [slice, second] = slices.filter((_, index) => verdicts[index] === true);
    if (slice && second && discriminators.length && discriminators.every(({ type }) => type !== 'profile'))
      scope.report(
        item.place,
        'slice',
        `This ${element.name} is both "${slice[0]}" and "${second[0]}" in ${source}.`,
        'Make it fit one only.',
      );
    return { item, slice, perhaps: slice ? [] : slices.filter((_, index) => verdicts[index] === 'unknown') };
  });
  if (outer && discriminators !== inherited) checkTwinReslices(items, slices, outer, scope, conforms);
  const membersOf = (wanted: Slice): typeof placed => placed.filter(({ slice }) => slice === wanted);

  for (const place of placed.filter(({ slice, perhaps }) => !slice && !perhaps.length)) {
    // An item that fails the only profile it could be meant for is better told why than that it fits nowhere.
    const [near, other] = slices.filter((slice) => belongs(place.item, slice, () => true) === true);
    const isNeeded = near && !other && (slicing?.closed || membersOf(near).length < (near[1].min ?? 0));
    place.slice = isNeeded ? near : slices.find(([name]) => name === DEFAULT_SLICE);
    if (!place.slice && slicing?.closed)
      scope.report(
        place.item.place,
        'slice',
        `${source} has no place for this ${element.name}.`,
        `Make it one of ${oneOf(slices.map(([name]) => name))}, or remove it.`,
      );
  }
  const reached = new Map<Item, ProfileNode[]>();
  for (const slice of slices) {
    const [name, rules] = slice;
    const members = membersOf(slice).map(({ item }) => item);
    const possible = placed.filter(({ perhaps }) => perhaps.includes(slice)).length;
    if (possible) scope.unchecked(`Slice ${name} of ${element.name} in ${source}`);
    checkCount(slice, members.length, possible, element, scope);
    const fullName = outer ? `${outer.name}/${name}` : name;
    for (const [known, noted] of scope.sliceMembers ?? []) {
      if (known === fullName) for (const { value } of members) noted.values.add(value);
      if (possible && `${known}/`.startsWith(`${fullName}/`)) noted.isSure = false;
    }
    const resliced =
      rules.slices.size && !possible
        ? assignSlices(members, rules, element, scope, conforms, { name: fullName, discriminators })
        : [];
    members.forEach((item, index) => reached.set(item, [rules, ...(resliced[index] ?? [])]));
  }
  const decided = placed.filter(({ perhaps }) => !perhaps.length);
  checkOrder(
    decided.map(({ slice }) => (slice ? slices.indexOf(slice) : -1)),
    node,
    element,
    scope,
  );
  return items.map((item) => reached.get(item) ?? []);
}
