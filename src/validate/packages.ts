import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { gunzipSync } from 'node:zlib';
import { type Designations, designationsOf } from '../fhir/designations.js';
import { Unreadable } from '../fhir/findings.js';
import { parseResource } from '../fhir/parse.js';
import { compactTerminology, type TerminologyTables } from '../fhir/terminology.js';
import type { FhirResource, StructureDefinition } from '../fhir/types.js';
import { messageOf, UserError } from '../shared/errors.js';

/** The parts of a FHIR package that validation and the product tables use. */
export interface FhirPackage {
  structures: StructureDefinition[];
  terminology: TerminologyTables;
  designations?: Designations;
}

const MAX_UNPACKED_BYTES = 512 * 1024 * 1024;
const HINT = 'Point "packages" at a FHIR package: a .tgz file, or a folder of StructureDefinitions.';
const isResourceFile = (name: string): boolean => /^[^./][^/]*\.(json|xml)$/i.test(name);

async function archiveFiles(path: string): Promise<[string, Buffer][]> {
  const entries = (await import('tar-stream')).extract();
  entries.end(gunzipSync(readFileSync(path), { maxOutputLength: MAX_UNPACKED_BYTES }));
  const files: [string, Buffer][] = [];
  for await (const entry of entries)
    files.push([entry.header.name.replace(/^(\.\/)?(package\/)?/, ''), await buffer(entry)]);
  return files.filter(([name]) => isResourceFile(name));
}

function folderFiles(path: string): [string, Buffer][] {
  const folder = existsSync(join(path, 'package')) ? join(path, 'package') : path;
  return readdirSync(folder)
    .filter(isResourceFile)
    .sort()
    .map((name) => [name, readFileSync(join(folder, name))]);
}

export async function loadPackage(path: string): Promise<FhirPackage> {
  let current = path;
  const resources: FhirResource[] = [];
  try {
    for (const [name, bytes] of statSync(path).isDirectory() ? folderFiles(path) : await archiveFiles(path)) {
      current = `${name} in ${path}`;
      const parsed = parseResource(bytes, () => undefined);
      if (parsed) resources.push(parsed.resource as unknown as FhirResource);
    }
  } catch (error) {
    throw new UserError(
      `Cannot read ${current}${error instanceof Unreadable ? `, line ${error.line}` : ''}: ${messageOf(error)}`,
      HINT,
      2,
    );
  }
  const structures = resources
    .filter((resource) => resource.resourceType === 'StructureDefinition')
    .filter(({ url, type }) => url && type);
  const codeSystems = resources.filter((resource) => resource.resourceType === 'CodeSystem');
  const valueSets = resources.filter((resource) => resource.resourceType === 'ValueSet');
  if (!structures.length && !codeSystems.length && !valueSets.length)
    throw new UserError(`${path} holds no profile, code system or value set.`, HINT, 2);
  return {
    structures,
    terminology: compactTerminology(codeSystems, valueSets),
    designations: designationsOf(codeSystems),
  };
}
