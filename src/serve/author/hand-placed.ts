import { statSync } from 'node:fs';
import { shortId } from '../../api/publish/ids.js';
import { partsOf } from '../../epi/envelope.js';
import { instantOf } from '../../fhir/dates.js';
import { Unreadable } from '../../fhir/findings.js';
import { stringifyJson } from '../../fhir/numbers.js';
import { parseResource } from '../../fhir/parse.js';
import { type ContentFile, discover } from '../../project/content/discover.js';
import { FHIR_ID } from '../../project/content/ledger.js';
import { piecesOf } from '../../project/content/unpack.js';
import { groupBy, isRecord, once } from '../../shared/collections.js';
import { digest } from '../../shared/hash.js';
import { addressOf, type Held, type Holdings, type Sent } from './holdings.js';
import type { VersionNumbers } from './version-numbers.js';

interface Found {
  /** `Type/id`, if it has a valid id of its own. */
  address?: string;
  own(): Held;
  /** Under an id made from its place. */
  placed(): Held;
}

function foundAt(sent: Sent, file: string, position: number, modified: Date, numbers: VersionNumbers): Found {
  const type = sent.resourceType;
  const meta = isRecord(sent.meta) ? sent.meta : {};
  const lastUpdated = instantOf(String(meta.lastUpdated)) ?? modified.toISOString();
  const stated = /^[1-9]\d{0,8}$/.test(String(meta.versionId)) ? Number(meta.versionId) : 1;
  const under = (id: string): (() => Held) =>
    once(() => {
      const version = numbers.numberOf(addressOf({ type, id }), digest(stringifyJson(sent)), stated);
      const text = (): string =>
        stringifyJson({ ...sent, id, meta: { ...meta, versionId: String(version), lastUpdated } });
      return { action: 'create', type, id, version, lastUpdated, placedIn: file, text };
    });
  const id = typeof sent.id === 'string' && FHIR_ID.test(sent.id) ? sent.id : '';
  return { address: id && addressOf({ type, id }), own: under(id), placed: under(`file-${shortId(file, position)}`) };
}

/** The files in the content folder that the server did not write. They are read again when they change. */
export class HandPlaced {
  private files = new Map<string, { stamp: string; found: Found[] }>();

  constructor(
    private readonly content: string,
    private readonly numbers: VersionNumbers,
    private readonly note: (message: string) => void,
  ) {}

  private async read(source: ContentFile, modified: Date): Promise<Found[]> {
    const found: Found[] = [];
    for await (const piece of piecesOf(source)) {
      try {
        if ('problem' in piece) throw new Unreadable(piece.problem.message, piece.problem.hint);
        const whole = parseResource(piece.bytes, () => undefined)?.resource;
        if (!whole) continue;
        const parts = partsOf(whole).map(({ resource }) => resource as Sent);
        for (const sent of parts.length ? parts : [whole])
          found.push(foundAt(sent, piece.file, found.length, modified, this.numbers));
      } catch (error) {
        if (!(error instanceof Unreadable)) throw error;
        this.note(`${piece.file} is not served. ${error.message}`);
      }
    }
    return found;
  }

  /** Says whether anything has changed. */
  async scan(): Promise<boolean> {
    const next: typeof this.files = new Map();
    let isChanged = false;
    for (const source of discover(this.content, { skipsAuthored: true }).files) {
      const stats = statSync(source.location, { throwIfNoEntry: false });
      if (!stats) continue;
      const [stamp, known] = [`${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`, this.files.get(source.file)];
      isChanged ||= known?.stamp !== stamp;
      next.set(source.file, known?.stamp === stamp ? known : { stamp, found: await this.read(source, stats.mtime) });
    }
    isChanged ||= next.size !== this.files.size;
    this.files = next;
    return isChanged;
  }

  /** A resource keeps its own id unless another has that too: choosing between them would be a guess. */
  beside(stored: Holdings): Holdings {
    const all = new Map(stored);
    const found = [...this.files.values()].flatMap((file) => file.found);
    for (const [address, group] of groupBy(found, (own) => own.address))
      for (const { own, placed } of group) {
        const held = address && group.length === 1 && !stored.has(address) ? own() : placed();
        if (!all.has(addressOf(held))) all.set(addressOf(held), [held]);
      }
    return all;
  }
}
