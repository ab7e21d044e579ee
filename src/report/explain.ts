// `validate --explain`: why a document has its state, its medicine and its packs.
import { labelOf } from '../catalogue/checks/versions.js';
import { documentName } from '../catalogue/distinctions.js';
import { isRetraction } from '../catalogue/identity/succession.js';
import { medicineName } from '../catalogue/medicine-names.js';
import type { Catalogue, Evidence, Lineage, Pack, PackDoubt, Tie, Version } from '../catalogue/model.js';
import { orderReason } from '../catalogue/order.js';
import { UserError } from '../shared/errors.js';
import { didYouMean } from '../shared/suggest.js';
import { printable } from '../shared/text.js';
import type { Checked } from './report.js';

const EVIDENCE_TEXT: Record<Evidence, string> = {
  setting: 'the settings say that they are versions',
  link: 'relatesTo links them',
  product: 'they share a Bundle identifier and a product identifier',
  document: 'they share a Bundle identifier and a name, with nothing against',
  codes: 'they share a name and a product identifier, authorisation number or GTIN, with nothing against',
  file: "one took the other's place in a file, under the same name and with nothing against",
};

const TIE_TEXT: Record<Tie, string> = {
  setting: 'The settings put it there',
  list: 'It is on the List in',
  history: 'It shares an earlier version with',
  product: 'It shares a Bundle identifier and a product identifier with',
  document: 'It shares a Bundle identifier and a name with',
  codes: 'It shares a name and a product identifier, authorisation number or GTIN with',
  envelope: 'It shares an envelope and a brand with',
  name: 'Only its name, with nothing against, ties it to',
};

const DOUBT_TEXT: Record<PackDoubt, string> = {
  shared: 'the code has been given to more than one product',
  withdrawn: 'a leaflet for this pack is withdrawn',
  dropped: "a leaflet has stopped covering this pack's product",
  unconfirmed: 'no single leaflet is known to cover it',
};

function stepText(later: Version, { version, evidence }: Version['follows'][number]): string {
  const order = evidence === 'setting' || evidence === 'link' ? '' : `; ${orderReason(later, version)} gives the order`;
  return EVIDENCE_TEXT[evidence] + order;
}

function stateReasons(version: Version, { versions, lineageOf, fates }: Catalogue): string[] {
  const { state, withdrawnBy, duplicateOf, approval, mistaken } = version;
  const ended = versions.filter((other) => other.withdrawnBy === version);
  const successors = versions.flatMap((later) =>
    later.follows.flatMap((step) =>
      step.version === version && !isRetraction(later)
        ? `Followed by ${labelOf(later)}: ${stepText(later, step)}.`
        : [],
    ),
  );
  return [
    version.takesDown && 'A label restricts it, so none of it is published. It still ends the versions before it.',
    version.takenDown && 'A restricting label has taken its text down.',
    state === 'withheld' &&
      !version.takesDown &&
      `Its status is ${mistaken ? '"entered-in-error"' : 'that of a draft'}, so none of it is published.`,
    state === 'duplicate' && `It is the same document as the one in ${duplicateOf?.file}, which is used.`,
    state === 'rejected' && 'It has a blocking finding.',
    state === 'current' && 'It is approved, and no evidence ties it to a later version.',
    approval === 'deprecated' && 'Its status is "deprecated".',
    withdrawnBy &&
      `It is withdrawn by ${withdrawnBy === version ? 'a file that has gone, as the archive remembers' : labelOf(withdrawnBy)}.`,
    version.undone && 'The publisher has taken it back, by accepting a step backwards.',
    version.archived && `Only the archive has it, as entry ${version.entry?.slice(0, 12)}.`,
    version.removed && !version.takenDown && 'Its file has gone, and nothing has taken its place.',
    lineageOf.get(version)?.delisted && 'Its List no longer has it, so it is not offered.',
    ...ended.map((other) => `It withdraws ${labelOf(other)}.`),
    ...successors,
    ...(isRetraction(version) ? [] : version.follows).map(
      (step) => `Supersedes ${labelOf(step.version)}: ${stepText(version, step)}.`,
    ),
    ...(fates.get(version)?.dropped ?? []).map(({ name }) => `No successor covers "${name}".`),
  ].filter((line) => typeof line === 'string');
}

function statedLines({ identifier, traits, products, facts }: Version): string[] {
  const { holders, regions, authorisations } = facts.coverage;
  const line = (label: string, values: string[], used = values): string[] =>
    values.length ? [`${label}: ${values.join(', ')}${used.length ? '' : ' (a placeholder, so no evidence)'}`] : [];
  return [
    ...line(
      'Covers',
      products
        .filter(({ aside }) => !aside)
        .map(({ name }) => name)
        .filter(Boolean),
    ),
    ...line('Bundle identifier', identifier ? [identifier] : [], traits.documents),
    ...line('Product identifiers', facts.productIds, traits.productIds),
    ...line('Authorisation numbers', authorisations, traits.authorisations),
    ...line('Holder', holders),
    ...line('Region', regions),
  ];
}

function medicineLines(lineage: Lineage, { medicineOf }: Catalogue): string[] {
  const medicine = medicineOf.get(lineage);
  if (!medicine) return [];
  const { tie, to } = medicine.ties.get(lineage) ?? {};
  const other = tie === 'list' ? medicine.list?.file : to && `the ${to.kind} (${to.language}) in ${to.latest.file}`;
  const reason =
    tie && (other || tie === 'setting')
      ? [TIE_TEXT[tie], other].filter(Boolean).join(' ')
      : 'Nothing ties it to another document';
  return [`Medicine: ${medicineName(medicine, lineage.language)}`, `  ${reason}.`];
}

function packLine({ gtin, choices, doubt }: Pack): string {
  const filesOf = (some: Pack['choices']): string => some.map(({ lineage }) => lineage.latest.file).join(', ');
  const certain = choices.filter((choice) => choice.certain);
  if (certain.length)
    return `  ${gtin} opens ${filesOf(certain)}: current, for this product, and no other medicine has had the code.`;
  const why = doubt ? DOUBT_TEXT[doubt] : 'it has no current document';
  return `  ${gtin} opens nothing unasked: ${why}.${choices.length ? ` The reader is offered ${filesOf(choices)}.` : ''}`;
}

function explainVersion(version: Version, catalogue: Catalogue): string[] {
  const lineage = catalogue.lineageOf.get(version.duplicateOf ?? version);
  const name = lineage ? documentName(catalogue, lineage, version) : version.name || version.title;
  const packs = catalogue.packs.filter(
    ({ claims, choices }) => claims.includes(version) || choices.some((choice) => choice.lineage.current === version),
  );
  return [
    `${version.file}#${version.index}: ${name} (${version.kind}, ${version.language})`,
    ...statedLines(version).map((line) => `  ${line}`),
    `State: ${version.state}`,
    ...stateReasons(version, catalogue).map((line) => `  ${line}`),
    ...(lineage ? medicineLines(lineage, catalogue) : []),
    packs.length ? 'Packs:' : 'Packs: none',
    ...packs.map(packLine),
    '',
  ];
}

/** `wanted` are the ways in which the user may have meant the path. An archive stands for its members. */
export function explain(wanted: string[], { catalogue, report, shownPaths }: Checked): string {
  const isWanted = (file: string): boolean =>
    [file, shownPaths.get(file)].some((path) => wanted.some((one) => path === one || path?.startsWith(`${one}/`)));
  const versions = catalogue.versions.filter(({ file }) => isWanted(file));
  const findings = report.findings.filter(
    ({ file, rule, severity }) => isWanted(file) && (rule.startsWith('publish-') || severity === 'blocking'),
  );
  if (!versions.length && !findings.length)
    throw new UserError(
      `${wanted[0]} is not a document in the content that was read.`,
      didYouMean(wanted[0] ?? '', shownPaths.values()) ??
        'Name a file in the content folder, or give its folder as well.',
      2,
    );
  return [
    ...versions.flatMap((version) => explainVersion(version, catalogue)),
    ...findings.flatMap(({ severity, rule, message, hint }) => [`${severity} ${rule}: ${message}`, `  Fix: ${hint}`]),
  ]
    .map(printable)
    .join('\n')
    .trimEnd();
}
