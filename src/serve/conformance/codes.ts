// `$expand` and `$validate-code`, by the same tables as validation.
import type { Inputs } from '../../api/server/inputs.js';
import { badValue, quoted, Refusal } from '../../api/server/outcome.js';
import type { Terminology } from '../../fhir/terminology.js';
import type { Coding, Parameters, ValueSet } from '../../fhir/types.js';
import { asArray, lookUp } from '../../shared/collections.js';
import { fold } from '../../shared/text.js';
import type { Held } from './resources.js';

const MAX_CODES = 1000;

function listedIn({ resourceType, url = '' }: Held, terminology: Terminology): Coding[] {
  const expansion =
    resourceType === 'CodeSystem'
      ? new Map([[url, Object.keys(terminology.codesOf(url) ?? {})]])
      : terminology.expand(url);
  if (!expansion)
    throw new Refusal(
      422,
      'not-supported',
      `${url} needs a filter, or a code system that is in no loaded package. Ask a terminology server.`,
    );
  return [...expansion].flatMap(([system, codes]) =>
    [...codes].map((code) => ({ system, code, display: lookUp(terminology.codesOf(system) ?? {}, code) })),
  );
}

/** A value set may list a code that its code system, which is known in full, does not have. */
function exists({ system = '', code = '' }: Coding, terminology: Terminology): boolean {
  const known = terminology.codesOf(system);
  return !known || Object.hasOwn(known, code);
}

const membersOf = (held: Held, terminology: Terminology): Coding[] =>
  listedIn(held, terminology).filter((coding) => exists(coding, terminology));

export function expand(held: Held, terminology: Terminology, { values }: Inputs): ValueSet {
  const number = (name: string, otherwise: number): number => {
    const value = values.get(name) || String(otherwise);
    if (!/^\d{1,9}$/.test(value)) throw badValue(name, value, 'a whole number');
    return Number(value);
  };
  const filter = fold(values.get('filter') ?? '');
  const members = membersOf(held, terminology).filter(({ code, display = '' }) =>
    fold(`${code} ${display}`).includes(filter),
  );
  const warnings = listedIn(held, terminology)
    .filter((coding) => !exists(coding, terminology))
    .map(({ system, code = '' }) => ({
      name: 'warning',
      valueString: `${quoted(code)} is left out, as ${system} has no such code.`,
    }));
  const offset = number('offset', 0);
  const contains = members.slice(offset, offset + Math.min(MAX_CODES, number('count', MAX_CODES)));
  return {
    ...(held as ValueSet),
    compose: undefined,
    expansion: {
      timestamp: new Date().toISOString(),
      total: members.length,
      offset,
      parameter: warnings.length ? warnings : undefined,
      contains: contains.length ? contains : undefined,
    },
  };
}

export function codingsOf({ values, parts }: Inputs): Coding[] {
  const [system, code, display] = ['system', 'code', 'display'].map((name) => values.get(name) || undefined);
  const codings = [
    { system, code, display },
    ...parts.flatMap((part) => asArray(part.valueCoding ?? part.valueCodeableConcept?.coding)),
  ];
  return codings.filter((coding) => typeof coding?.code === 'string');
}

export function validateCode(held: Held, terminology: Terminology, inputs: Inputs): Parameters {
  const codings = codingsOf(inputs);
  if (!codings.length) throw new Refusal(400, 'required', 'Give a code, a coding or a codeableConcept.');
  const members = membersOf(held, terminology);
  const hits = codings.flatMap(({ system, code, display }) =>
    members
      .filter((member) => member.code === code && (!system || member.system === system))
      .map((member) => ({
        member,
        isRight: !display || !member.display || fold(String(display)) === fold(member.display),
      })),
  );
  const { member, isRight = false } = hits.find((hit) => hit.isRight) ?? hits[0] ?? {};
  const message = member
    ? `The display of ${member.code} is ${quoted(member.display ?? '')}.`
    : `${held.url} does not have ${codings.map(({ system, code }) => quoted(`${system ? `${system}|` : ''}${code}`)).join(' or ')}.`;
  return {
    resourceType: 'Parameters',
    parameter: [
      { name: 'result', valueBoolean: isRight },
      ...(isRight ? [] : [{ name: 'message', valueString: message }]),
      ...(member?.display ? [{ name: 'display', valueString: member.display }] : []),
    ],
  };
}
