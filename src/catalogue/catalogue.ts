import type { DocumentSummary, ListSummary } from '../epi/model.js';
import type { Finding } from '../fhir/findings.js';
import { sortBy } from '../shared/collections.js';
import { addressLineages } from './addresses.js';
import { resolveLists } from './lists.js';
import { groupMedicines } from './medicines.js';
import type { Catalogue, Lineage, ResolvedList, Version, Warn } from './model.js';
import { resolveVersions } from './versions.js';

export interface FileSummary {
  file: string;
  documents: DocumentSummary[];
  lists: ListSummary[];
}

function markDelisted(lists: ResolvedList[], warn: Warn): void {
  const products = lists.filter(({ list }) => list.type === 'medicinal-product' && list.status === 'current');
  const offered = new Set<Lineage>(products.flatMap(({ members }) => members));
  for (const { list, deleted } of products) {
    for (const lineage of deleted.filter((item) => item.current && !offered.has(item))) {
      lineage.delisted = true;
      warn(
        lineage.latest,
        'publish-delisted',
        `The List in ${list.file} marks this approved document as deleted, so it is not offered as current.`,
        'Set its status to "deprecated", or restore the entry.',
      );
    }
  }
}

/** Relates all documents to each other. The result does not depend on the order of the files. */
export function buildCatalogue(files: FileSummary[]): Catalogue {
  const findings: Finding[] = [];
  const warn: Warn = ({ file, line }, rule, message, hint) =>
    findings.push({ file, line, severity: 'warning', rule, message, hint });
  const sorted = sortBy(files, ({ file }) => file);
  const versions = sorted.flatMap(({ file, documents }) =>
    documents.map((summary): Version => ({
      ...summary,
      file,
      state: summary.rejected ? 'rejected' : 'withheld',
      parents: [],
    })),
  );

  const lineages = sortBy(addressLineages(resolveVersions(versions, warn), warn), ({ path }) => path);
  const lists = resolveLists(
    sorted.flatMap(({ file, lists: inFile }) => inFile.map((list) => ({ ...list, file }))),
    lineages,
    versions,
    warn,
  );
  markDelisted(lists, warn);
  const medicines = groupMedicines(lineages, lists);
  for (const { lineages: members, list } of medicines) {
    const [first] = members;
    if (first && !list?.name && !members.some(({ latest }) => latest.name)) {
      warn(
        first.latest,
        'publish-unnamed',
        'Nothing says which medicine this document is about.',
        'Name it in Composition.subject.display or the title, or add a product List.',
      );
    }
  }
  const medicineOf = new Map(
    medicines.toReversed().flatMap((medicine) => medicine.lineages.map((lineage) => [lineage, medicine] as const)),
  );
  return { versions, lineages, medicines, medicineOf, lists, findings };
}
