import type { Problem } from '../fhir/findings.js';
import { NarrativeParser } from '../narrative/source.js';
import { cached, distinctBy, groupBy } from '../shared/collections.js';
import { UserError } from '../shared/errors.js';
import { didYouMean } from '../shared/suggest.js';
import { plural } from '../shared/text.js';
import { Links } from './checks/links.js';
import { type Guide, GUIDES, inferGuide } from './guides.js';
import type { FhirPackage } from './packages.js';
import { sliceFinder } from './profiling/slice-members.js';
import { Registry } from './registry.js';
import { type Json, pathOf } from './walk/context.js';
import type { Scope } from './walk/scope.js';
import { Walker } from './walk/walker.js';

export interface ValidatorOptions {
  /** Inferred for each resource when absent. With `none`, only R5 and the packages apply. */
  guide?: Guide | 'none';
  packages?: FhirPackage[];
  /** Canonical URLs of profiles that every resource of their type must meet, claimed or not. */
  profiles?: string[];
}

export interface Validation {
  guide?: Guide;
  problems: Problem[];
  /** How often each thing that cannot be judged offline was met. */
  unchecked: Record<string, number>;
}

/** Checks FHIR R5 resources offline. Keep one for many files: it compiles each definition on first use. */
export class Validator {
  private readonly registries = new Map<Guide | undefined, Registry>();

  constructor(private readonly options: ValidatorOptions = {}) {
    const loaded = options.packages?.flatMap(({ structures }) => structures.map(({ url }) => url)) ?? [];
    const missing = options.profiles?.find(
      (url) => !(options.guide === 'none' ? [undefined] : GUIDES).some((guide) => this.registry(guide).profile(url)),
    );
    if (missing)
      throw new UserError(
        `The profile ${missing} is in no loaded package.`,
        didYouMean(missing, loaded) ?? 'Add its package to "packages".',
        2,
      );
  }

  private registry(guide: Guide | undefined): Registry {
    return cached(this.registries, guide, () => new Registry(guide, this.options.packages ?? []));
  }

  validate(resource: Json, parser = new NarrativeParser()): Validation {
    const guide = this.options.guide === 'none' ? undefined : (this.options.guide ?? inferGuide(resource));
    const problems: Problem[] = [];
    const unchecked: Record<string, number> = {};
    const scope: Scope = {
      registry: this.registry(guide),
      parser,
      links: new Links(),
      elementIds: new Set(),
      resource,
      rootResource: resource,
      withBase: true,
      localReferences: new Set(),
      slicesOf: sliceFinder(),
      report: (place, rule, message, hint, severity = 'error') =>
        problems.push({ severity, rule, message, hint, path: pathOf(place) }),
      unchecked: (what) => void (unchecked[what] = (unchecked[what] ?? 0) + 1),
    };
    const walker = new Walker(this.options.profiles ?? []);
    walker.resource(resource, [], undefined, scope);
    scope.links.check(scope);
    meetObligations(walker, problems);
    // Base R5 and a profile may well say the same of one place.
    const keyOf = ({ rule, path, message }: Problem): string =>
      `${rule} ${path?.join()} ${/^(required|reference-target|binding)$/.test(rule) || message}`;
    return { guide, problems: distinctBy(problems, keyOf), unchecked };
  }
}

/** Checks the targets of references against the profiles that those require, and says once which targets fall short. */
function meetObligations(walker: Walker, problems: Problem[]): void {
  for (const { target, profile, scope } of walker.obligations) {
    const root = scope.registry.profile(profile)?.root;
    const applied = walker.applied.get(target.resource);
    if (!root || !applied || applied.has(root)) continue;
    applied.add(root);
    walker.resource(target.resource, [root], { parent: target.place, step: 'resource' }, { ...scope, withBase: false });
  }
  const faulty = new Set(
    problems.flatMap(({ severity, path = [] }) =>
      severity === 'error'
        ? path.flatMap((step, index) => (step === 'resource' ? [path.slice(0, index).join()] : []))
        : [],
    ),
  );
  for (const [target, [first, ...others]] of faulty.size
    ? groupBy(walker.obligations, ({ target: entry }) => entry)
    : []) {
    if (!first || !faulty.has(pathOf(target.place).join())) continue;
    const also = others.length
      ? `, as ${others.length === 1 ? 'does' : 'do'} ${plural(others.length, 'other reference')}`
      : '';
    const message = `This reference leads to an entry that does not meet ${first.scope.registry.profile(first.profile)?.name}${also}.`;
    first.scope.report(
      first.place,
      'reference-profile',
      message,
      `Fix the errors in entry[${String(target.place.step)}].`,
    );
  }
}
