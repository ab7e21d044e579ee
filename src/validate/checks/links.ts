import { type Place, shown, type Sink } from '../walk/context.js';

/** The links within one file's narratives, and all that they could lead to. */
export class Links {
  private readonly targets = new Set<string>();
  private readonly made: { id: string; place: Place }[] = [];

  /** HL7's publisher links to a resource as `#Type_id`. */
  addTarget(id: string, resourceType?: unknown): void {
    this.targets.add(id);
    if (typeof resourceType === 'string') this.targets.add(`${resourceType}_${id}`);
  }

  add(id: string, place: Place): void {
    this.made.push({ id, place });
  }

  /** Call once the whole file has been seen. */
  check(sink: Sink): void {
    for (const { id, place } of this.made) {
      if (this.targets.has(id)) continue;
      const message = `The link ${shown(`#${id}`)} leads to nothing in the file.`;
      sink.report(place, 'narrative-link', message, 'Give its target that id, or correct the link.');
    }
  }
}
