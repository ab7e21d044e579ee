/** Bounds on input, set well above real files. docs/reference/content.md explains each. */
export const LIMITS = {
  fileBytes: 64 * 1024 * 1024,
  /** All that comes out of one archive or NDJSON file, nested archives included. */
  unpackedBytes: 2048 * 1024 * 1024,
  unpackedCount: 100_000,
  /** Layers of zip and gzip. */
  packedDepth: 4,
  depth: 200,
  /** JSON values or XML elements in one file, and again in all of its narratives. */
  nodes: 1_000_000,
  /** On one element. */
  attributes: 1000,
  imagePixels: 64_000_000,
  /** Characters that the entities of an SVG figure may expand to. FHIR XML may declare none. */
  entityCharacters: 1_000_000,
} as const;
