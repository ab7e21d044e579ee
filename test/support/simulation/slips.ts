// What can go wrong in one push. Each gives the files and the `identity` setting that are pushed instead.
import { pick } from './actions.js';

const compositionOf = (bundle) => bundle.entry[0].resource;
const twoOf = (items, choice) => [pick(items, choice), pick(items, choice + 1)];

const editing = (edit) => (files, choice) => {
  const [one, other] = twoOf(Object.values(files), choice);
  if (one) edit(one, other);
  return { files };
};

const ruling = (name) => (files, choice) => ({ files, identity: { [name]: [twoOf(Object.keys(files), choice)] } });

export const SLIPS = {
  none: (files) => ({ files }),
  label: editing((bundle) => (compositionOf(bundle).version = '111')),
  date: editing((bundle) => (compositionOf(bundle).date = '2062-01-01')),
  withdrawal: editing((bundle) => (compositionOf(bundle).status = 'deprecated')),
  'entered in error': editing((bundle) => (compositionOf(bundle).status = 'entered-in-error')),
  'wrong link': editing((bundle, other) => {
    const resourceReference = { identifier: compositionOf(other).identifier[0] };
    compositionOf(bundle).relatesTo = [{ type: 'replaces', resourceReference }];
  }),
  'copied identifiers': editing((bundle, template) => {
    const productOf = ({ entry }) =>
      entry.find(({ resource }) => resource.resourceType === 'MedicinalProductDefinition')?.resource;
    bundle.identifier = template.identifier;
    if (productOf(bundle) && productOf(template)) productOf(bundle).identifier = productOf(template).identifier;
  }),
  revert: (files, choice, pushes) => (pushes.length ? pick(pushes, choice) : { files }),
  versions: ruling('versions'),
  separate: ruling('separate'),
};
