import { conceptText, joinText, rangeText } from '../../fhir/text.js';
import type { ClinicalUseDefinition, CodeableConcept, CodeableReference } from '../../fhir/types.js';
import { groupBy } from '../../shared/collections.js';
import { fold } from '../../shared/text.js';
import { concepts, facts, markdown, valuesOf } from './facts.js';
import { type Clinical, CLINICAL_KINDS } from './model.js';
import type { Source } from './source.js';

/** The usual bands as [rank, words]. Qualified ones are tried first, as they contain the plain ones. */
const BANDS: [number, RegExp][] = [
  [
    0,
    /very.?(common|frequent)|mu(y|ito) fre|sehr haufig|tres frequent|molto comun|zeer vaak|meget almindelig|svaert vanlig|mycket vanlig|hyvin ylei/,
  ],
  [
    4,
    /very.?rare|mu(y|ito) rar|sehr selten|tres rare|molto rar|zeer zelden|meget sjaeld|svaert sjeld|mycket sallsynt|hyvin harvin/,
  ],
  [
    2,
    /uncommon|infrequent|po(co|uco) fre|gelegentlich|peu frequent|non comun|soms|ikke almindelig|mindre vanlig|melko harvin/,
  ],
  [3, /\brar[eoa]|selten|zelden|sjaeld|sjeld|sallsynt|harvin/],
  [1, /common|frequent\b|fre[cq]uentes?\b|haufig\b|comun|vaak|almindelig|vanlig|ylei[ns]/],
];

function rankOf(frequency: CodeableConcept | undefined): number {
  const words = fold(
    [frequency?.text, ...(frequency?.coding ?? []).flatMap(({ code, display }) => [code, display])].join(' '),
  );
  return BANDS.find(([, pattern]) => pattern.test(words))?.[0] ?? (frequency ? 5 : 6);
}

function readUse(use: ClinicalUseDefinition, source: Source): Clinical['uses'] {
  const kind = CLINICAL_KINDS.find((name) => use[name]);
  const { indication, contraindication, interaction, warning } = use;
  const named = (given: CodeableReference | undefined): string | undefined => source.concept(given, use);
  const condition = indication ?? contraindication;
  const summary = valuesOf([
    named(condition?.diseaseSymptomProcedure),
    interaction?.interactant?.map(
      ({ itemCodeableConcept, itemReference }) => conceptText(itemCodeableConcept) ?? source.target(itemReference, use),
    ),
    markdown(warning?.description),
    concepts(warning?.code),
  ]);
  const rows = facts({
    status: named(condition?.diseaseStatus),
    comorbidity: condition?.comorbidity?.map(named),
    condition: condition?.applicability?.description,
    otherTherapy: condition?.otherTherapy?.map(({ treatment, relationshipType }) => ({
      text: named(treatment),
      note: conceptText(relationshipType),
    })),
    type: concepts(interaction?.type),
    effect: named(indication?.intendedEffect ?? interaction?.effect),
    incidence: concepts(interaction?.incidence),
    management: concepts(interaction?.management),
    duration: rangeText(indication?.durationRange) ?? indication?.durationString,
    population: use.population?.map((group) => source.target(group, use)),
    category: concepts(use.category),
  });
  return kind && (summary.length || rows.length) ? [{ kind, summary, facts: rows }] : [];
}

export function readClinical(uses: ClinicalUseDefinition[], source: Source): Clinical {
  const effects = uses
    .flatMap((use) => (use.undesirableEffect ? [{ use, ...use.undesirableEffect }] : []))
    .sort((a, b) => rankOf(a.frequencyOfOccurrence) - rankOf(b.frequencyOfOccurrence));
  return {
    uses: uses.flatMap((use) => readUse(use, source)),
    effects: [...groupBy(effects, ({ frequencyOfOccurrence }) => conceptText(frequencyOfOccurrence))]
      .map(([frequency, group]) => ({
        frequency,
        effects: valuesOf(
          group.map(({ use, symptomConditionEffect, classification }) => ({
            text: source.concept(symptomConditionEffect, use),
            note: joinText(
              [conceptText(classification), ...(use.population ?? []).map((people) => source.target(people, use))],
              '; ',
            ),
          })),
        ),
      }))
      .filter((band) => band.effects.length),
  };
}
