import type { StructureDefinition } from '../../fhir/types.js';
import { coding, complete, conforming, invariant, profile, required, type Rules, slicedBy } from './notation.js';

const SPL = 'http://hl7.org/fhir/us/spl';
const ORGANIZATION_TYPES = `${SPL}/CodeSystem/codesystem-organizationTypes`;
const DUNS = 'urn:oid:1.3.6.1.4.1.519.1';
const FEI = 'urn:oid:2.16.840.1.113883.4.82';
const url = (id: string): string => `${SPL}/StructureDefinition/${id}`;

const IN_USA = "contact.address.where(country = 'USA').exists()";
const contained = (role: string): string =>
  `contained.ofType(Organization).where(type.coding.where(code = '${role}').exists())`;

// The published expressions count the organisations that are NOT agents or importers, call type() where they mean
// the element, and accept letters as digits. These follow the descriptions instead.
const ESTABLISHMENT: Rules = {
  '': [
    invariant(
      'spl-6.1.4.1',
      'An establishment outside the USA needs a US agent',
      `${IN_USA} or ${contained('USAgent')}.exists()`,
    ),
    invariant(
      'spl-6.1.4.3',
      'An establishment in the USA may not have a US agent',
      `${IN_USA} implies ${contained('USAgent')}.empty()`,
    ),
    invariant(
      'spl-6.1.5.3',
      'An establishment in the USA may not have an importer',
      `${IN_USA} implies ${contained('Importer')}.empty()`,
    ),
    invariant(
      'spl-5.1.5.6',
      'Each business operation code may appear only once',
      'contained.ofType(HealthcareService).type.coding.code.isDistinct()',
    ),
  ],
  contained: ['1..', slicedBy('profile', '$this', 'closed')],
  'contained:BusinessOperation': ['1..', conforming('HealthcareService', url('EstablishmentBusinessOperation'))],
  'contained:USAgentAffiliation': ['0..1', conforming('OrganizationAffiliation', url('USAgentAffiliation'))],
  'contained:USAgent': ['0..1', conforming('Organization', url('USAgentOrganization'))],
  'contained:ImporterAffiliation': conforming('OrganizationAffiliation', url('ImporterAffiliation')),
  'contained:Importer': conforming('Organization', url('ImporterOrganization')),
  identifier: ['1..', slicedBy('value', 'system')],
  'identifier:DUNSNumber': [
    '1..1',
    invariant('spl-2.1.5.2', 'A DUNS number has 9 digits', "value.exists() implies value.matches('^[0-9]{9}$')"),
  ],
  'identifier:DUNSNumber.system': { patternUri: DUNS },
  'identifier:FEINumber': [
    '0..1',
    invariant(
      'spl-6.1.3.7',
      'An FEI number has 7 or 10 digits',
      "value.exists() implies value.matches('^([0-9]{7}|[0-9]{10})$')",
    ),
  ],
  'identifier:FEINumber.system': { patternUri: FEI },
  type: ['1..1', coding(ORGANIZATION_TYPES, 'Establishment')],
  contact: '1..1',
  'contact.name': '1..1',
  'contact.telecom': ['2..', slicedBy('value', 'system')],
  'contact.telecom:Phone': [
    '1..1',
    invariant(
      'spl-2.1.7.x',
      'A telephone number has the form +1-555-555-0100',
      "value.exists() implies value.matches('^[+][0-9]{1,3}-[0-9]{1,3}-[0-9]{3,4}-[0-9]{4}(;ext=[0-9]+)?$')",
    ),
  ],
  'contact.telecom:Phone.system': { patternCode: 'phone' },
  'contact.telecom:Email': [
    '1..1',
    invariant(
      'spl-2.1.7.11',
      'An email address has the form name@example.org',
      "value.exists() implies value.matches('^[^@ ,;:<>()]+@[a-zA-Z0-9-]+([.][a-zA-Z0-9-]+)*$')",
    ),
  ],
  'contact.telecom:Email.system': { patternCode: 'email' },
  'contact.address': [
    '1..',
    invariant(
      'spl-2.1.6.4',
      'An address in the USA has a two-letter state and a postal code',
      "country.exists() and country = 'USA' implies (state.exists() and state.length() = 2 and postalCode.exists())",
    ),
    invariant(
      'spl-2.1.6.5',
      'A postal code in the USA has 5 digits, and perhaps a dash and 4 more',
      "country.exists() and country = 'USA' and postalCode.exists() implies postalCode.matches('^[0-9]{5}(-[0-9]{4})?$')",
    ),
  ],
};

const affiliation = (id: string, role: string): StructureDefinition =>
  profile(url(id), 'OrganizationAffiliation', {
    '': invariant(
      `spl-${role}`,
      `The affiliation is with a contained ${role}`,
      `participatingOrganization.resolve().type.coding.where(code = '${role}').exists() or organization.resolve().type.coding.where(code = '${role}').exists()`,
    ),
  });

/** The SPL guide's EstablishmentOrganization. The profiles of its contained parts hold only what tells them apart. */
export const splProfiles = (): StructureDefinition[] => [
  profile(url('EstablishmentOrganization'), 'Organization', ESTABLISHMENT, complete('identifier'), required('name')),
  profile(url('EstablishmentBusinessOperation'), 'HealthcareService', required('type')),
  profile(url('USAgentOrganization'), 'Organization', required('type'), {
    'type.coding.code': { patternCode: 'USAgent' },
  }),
  profile(url('ImporterOrganization'), 'Organization', required('type'), {
    'type.coding.code': { patternCode: 'Importer' },
  }),
  affiliation('USAgentAffiliation', 'USAgent'),
  affiliation('ImporterAffiliation', 'Importer'),
];
