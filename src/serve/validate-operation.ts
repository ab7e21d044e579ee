import type { Validate, ValidationTarget } from '../api/server/operations.js';
import { badValue, quoted, Refusal } from '../api/server/outcome.js';
import { readEpiFile } from '../epi/file.js';
import { isOfType } from '../fhir/definitions.js';
import { stringifyJson } from '../fhir/numbers.js';
import type { FhirResource } from '../fhir/types.js';
import type { NarrativeParser } from '../narrative/source.js';
import { readingOptions } from '../pipeline/content/prepare.js';
import type { Settings } from '../project/settings.js';
import { asArray, cached, isRecord, once } from '../shared/collections.js';
import { UserError } from '../shared/errors.js';
import { type Guide, GUIDES, inferGuide } from '../validate/guides.js';
import { outcomeOf } from '../validate/outcome.js';
import { isCoreType, nameOfCanonical } from '../validate/profiling/canonicals.js';
import { Registry } from '../validate/registry.js';
import { withSeverities } from '../validate/severities.js';
import { type Validation, Validator, type ValidatorOptions } from '../validate/validator.js';
import type { Json } from '../validate/walk/context.js';
import { parseBody } from './parse-body.js';

interface Question {
  bytes: Uint8Array;
  resource: FhirResource;
  profile?: string;
  mode?: string;
}

/** The body is the resource itself, or Parameters that hold it. */
async function unwrap(
  body: Uint8Array,
  profile: string | undefined,
  { type, mode, stored }: ValidationTarget,
): Promise<Question> {
  const resource = parseBody(body);
  const parts = resource.resourceType === 'Parameters' ? asArray(resource.parameter) : undefined;
  const inner = parts?.find((part) => part?.name === 'resource')?.resource;
  if (!parts || (type === 'Parameters' && !inner)) return { bytes: body, resource, profile, mode };
  const one = (name: string, inAddress?: string): string | undefined => {
    const given = parts
      .filter((part) => part?.name === name)
      .map((part) => part.valueCanonical ?? part.valueUri ?? part.valueUrl ?? part.valueCode ?? part.valueString);
    const [value, ...others] = new Set([...given, ...asArray(inAddress)]);
    if (others.length || (given.length && typeof value !== 'string'))
      throw new Refusal(400, 'value', `Give one ${name}, as text.`);
    return value;
  };
  const bytes = inner ? Buffer.from(stringifyJson(inner)) : await stored?.();
  if (!bytes) throw new Refusal(400, 'required', 'The Parameters have no "resource".');
  return { bytes, resource: parseBody(bytes), profile: one('profile', profile), mode: one('mode', mode) };
}

function checkTarget({ resource, mode, profile }: Question, { type, id }: ValidationTarget): void {
  if (type && resource.resourceType !== type)
    throw new Refusal(
      400,
      'invalid',
      `The address is for ${type}, but the resource is of type ${quoted(resource.resourceType)}.`,
    );
  if (id && resource.id !== undefined && resource.id !== id)
    throw new Refusal(400, 'invalid', `The address is for ${type}/${id}, but the resource has another id.`);
  if (mode && !['create', 'update', 'profile'].includes(mode))
    throw badValue('mode', mode, 'create, update or profile');
  if (mode === 'profile' && !profile) throw new Refusal(400, 'required', 'The mode "profile" needs a profile.');
}

/** Holds the outermost resource to a profile, but not others of its type inside it, as the `profiles` setting would. */
class ProfileValidator extends Validator {
  constructor(
    options: ValidatorOptions,
    private readonly profile: string,
  ) {
    super(options);
  }

  override validate(resource: Json, parser?: NarrativeParser): Validation {
    const { meta = {} } = resource;
    // A malformed meta stays as it is, to be reported.
    if (!isRecord(meta) || !Array.isArray(meta.profile ?? [])) return super.validate(resource, parser);
    return super.validate(
      { ...resource, meta: { ...meta, profile: [...asArray(meta.profile), this.profile] } },
      parser,
    );
  }
}

/** `$validate`, with the project's own guide, packages and severities. */
export function validateOperation(root: string, settings: Settings): Validate {
  const reading = once(() => readingOptions(root, settings));
  const usual = once(async () => new Validator((await reading()).validation));
  const registries = new Map<Guide | undefined, Registry>();

  async function validatorFor({ resource, profile }: Question): Promise<Validator> {
    if (!profile) return usual();
    const { validation } = await reading();
    const typeIn = (guide: Guide | 'none'): string | undefined => {
      if (isCoreType(profile)) return nameOfCanonical(profile);
      const key = guide === 'none' ? undefined : guide;
      return cached(registries, key, () => new Registry(key, validation.packages ?? [])).profile(profile)?.type;
    };
    // The version that the resource seems to follow may not have the profile, which would then go unchecked.
    const named = GUIDES.filter((version) => profile.endsWith(`|${version}`));
    const guide = (
      validation.guide ? [validation.guide] : [...named, inferGuide(resource as unknown as Json), ...GUIDES]
    ).find(typeIn);
    const type = guide && typeIn(guide);
    if (!type)
      throw new Refusal(
        400,
        'not-supported',
        `The profile ${quoted(profile)} is in no loaded package. Add its package to "packages".`,
      );
    if (!isOfType(resource.resourceType, type))
      throw new Refusal(
        400,
        'invalid',
        `${quoted(profile)} is a profile of ${type}, but the resource is of type ${quoted(resource.resourceType)}.`,
      );
    return new ProfileValidator({ ...validation, guide }, profile);
  }

  return async (body, profile, target = {}) => {
    try {
      const question = await unwrap(body, profile, target);
      checkTarget(question, target);
      const { validation, ...options } = await reading();
      const validator = await validatorFor(question);
      const { findings, guide } = await readEpiFile(question.bytes, { ...options, validator, checkEverything: true });
      const relevant = findings
        .filter(({ rule }) => rule !== 'publish-skipped')
        .map((finding) => ({ ...finding, file: '' }));
      return outcomeOf(withSeverities(relevant, settings.rules), [
        guide ? `Checked against guide ${guide}.` : 'Checked against R5.',
      ]);
    } catch (error) {
      throw error instanceof UserError ? new Refusal(400, 'not-supported', error.message) : error;
    }
  };
}
