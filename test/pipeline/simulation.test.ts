// The simulated publishers again, now careless with their files, and with a recorded build after every step.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { uuid } from '../support/fixtures.js';
import { Publisher, siteOf } from '../support/publisher.js';
import { ACTIONS } from '../support/simulation/actions.js';
import { bundleOf, filesOf } from '../support/simulation/files.js';
import { histories, play } from '../support/simulation/history.js';
import { SLIPS } from '../support/simulation/slips.js';
import { ancestorsOf, type Text } from '../support/simulation/world.js';

const HABITS = ['add', 'overwrite', 'overwrite', 'delete', 'move', 'restore'];

/** The content folder, which no longer holds every text. */
class Folder {
  places = new Map<Text, string>();
  /** Each text's status when the folder last had it. */
  seen = new Map<Text, string>();

  update(texts: Text[], habit: string, choice: number) {
    for (const text of this.places.keys()) if (!texts.includes(text)) this.places.delete(text);
    for (const text of texts.filter((one) => !this.seen.has(one))) {
      const earlier = [...text.predecessors, ...text.links.map(([, target]) => target)];
      // A draft that is overwritten before it was ever linked through would take the only evidence with it.
      const replaced =
        habit === 'overwrite' &&
        earlier.find(
          (one) =>
            this.places.has(one) && one.truth !== 'draft' && one.day < text.day && one.language === text.language,
        );
      this.places.set(text, replaced ? this.places.get(replaced) : text.file);
      this.places.delete(replaced);
    }
    // A text that is saved again with another status goes back into the folder, and has to be published before it can go.
    const saved = texts.filter((text) => this.seen.get(text) !== text.status);
    for (const text of saved) {
      if (this.seen.has(text) && !this.places.has(text)) this.places.set(text, `again/${text.file}`);
      this.seen.set(text, text.status);
    }
    const today = texts.at(-1).day;
    const old = [...this.places.keys()].filter((text) => !saved.includes(text) && text.truth !== 'draft');
    const [one, gone] = [old[choice % old.length], texts.find((text) => !this.places.has(text))];
    if (habit === 'delete' && one && this.places.size > 1) this.places.delete(one);
    if (habit === 'move' && one) this.places.set(one, `moved/${today}-${one.file}`);
    if (habit === 'restore' && gone) this.places.set(gone, `restored/${gone.file}`);
    return Object.fromEntries([...this.places].map(([text, file]) => [file, bundleOf(text)]));
  }
}

async function simulate(history, habits) {
  const [publisher, folder] = [new Publisher(), new Folder()];
  /** Every address there has been, with the medicines that it showed. */
  const issued = new Map<string, Set<unknown>>();
  const faults = [];
  const steps = [];
  const { story } = await play(history, async (world) => {
    const [habit, choice] = habits[world.day % habits.length];
    steps.push(`Day ${world.day}: ${habit}`);
    const built = await publisher.push(folder.update(world.texts, habit, choice));
    const textOf = (version) =>
      world.texts.find(({ compositionId }) => version.versionIdentifier.endsWith(uuid(compositionId)));
    const byPath = new Map(
      built.catalogue.versions.filter(({ path }) => path).map((version) => [version.path, textOf(version)]),
    );
    const productsAt = (view) => {
      const links =
        view.type === 'document' ? [view] : view.type === 'medicine' ? [...view.documents, ...view.former] : [];
      return links
        .flatMap(({ path }) => byPath.get(path) ?? [])
        .flatMap((text) => [text, ...ancestorsOf(text)])
        .flatMap(({ products }) => products.map(({ id }) => id));
    };
    for (const [path, products] of issued) {
      const view = built.at(path);
      const shown = view ? productsAt(view) : [];
      if (!view) faults.push(`Day ${world.day}: ${path} has stopped answering`);
      else if (products.size && shown.length && !shown.some((id) => products.has(id)))
        faults.push(`Day ${world.day}: ${path} leads to another medicine`);
    }
    for (const path of [...built.site.views.map((view) => view.path), ...built.site.redirects.keys()])
      if (!issued.has(path)) issued.set(path, new Set(productsAt(built.at(path))));
    for (const { current } of built.catalogue.lineages) {
      const text = current && textOf(current);
      if (text && text.truth !== 'in force' && !text.tiedByNameAlone)
        faults.push(`Day ${world.day}: ${text.file} (${text.truth}) is current`);
    }
    if (world.day === history.steps.length) expect(siteOf(await publisher.preview())).toEqual(siteOf(built));
  });
  if (faults.length) throw new Error([story, ...steps, ...faults].join('\n'));
}

it('never loses a recorded address, leads one to another medicine, or revives an old text', () => {
  const short = histories(Object.keys(ACTIONS)).map(({ first, steps }) => ({ first, steps: steps.slice(0, 8) }));
  const habits = fc.array(fc.tuple(fc.constantFrom(...HABITS), fc.nat(20)), { minLength: 5, maxLength: 9 });
  return fc.assert(fc.asyncProperty(short, habits, simulate), { numRuns: Number(process.env.RUNS ?? 30) });
});

const statesOf = ({ documents }) =>
  Object.fromEntries(documents.filter(({ archived }) => !archived).map(({ file, state }) => [file, state]));

async function escape(history, slips, keepsOldTexts) {
  const [publisher, folder] = [new Publisher(), new Folder()];
  const [pushes, told, issued] = [[], [], new Set<string>()];
  async function push({ files, identity = {} }, accept?) {
    publisher.settings = { identity };
    const built = await publisher.push(files, accept);
    expect([...issued].filter((path) => !built.at(path))).toEqual([]);
    for (const path of [...built.site.views.map((view) => view.path), ...built.site.redirects.keys()]) issued.add(path);
    return built;
  }
  const { world, story } = await play(history, async ({ day, texts }) => {
    const [slip, habit, choice, accept] = slips[day % slips.length];
    const files = folder.update(texts, habit, choice);
    pushes.push(SLIPS[slip](structuredClone(files), choice, pushes));
    told.push(`Day ${day}: ${habit}, ${slip}${accept ? ', accepted' : ''}: ${Object.keys(pushes.at(-1).files)}`);
    await push(pushes.at(-1), accept || undefined);
  });

  // In files of their own, since a draft on top is meant to keep the archive's text.
  const all = filesOf(world);
  const right = world.texts.filter((text) => keepsOldTexts || folder.places.has(text));
  const files = Object.fromEntries(right.map(({ file }) => [`right/${file}`, all[file]]));
  const why = [story, ...told].join('\n');
  const accepted = await push({ files }, true);
  expect(statesOf(accepted), why).toEqual(statesOf(await new Publisher({ archive: undefined }).preview(files)));
  const next = await publisher.preview();
  expect(
    next.catalogue.questions.map((question) => question.files),
    why,
  ).toEqual([]);
  expect(siteOf(next), why).toEqual(siteOf(accepted));
}

it('has no trap: after any slips, reverts and settings, the right files and one yes give what no archive gives', () => {
  const short = histories(Object.keys(ACTIONS)).map(({ first, steps }) => ({ first, steps: steps.slice(0, 6) }));
  const slip = fc.tuple(fc.constantFrom(...Object.keys(SLIPS)), fc.constantFrom(...HABITS), fc.nat(20), fc.boolean());
  const slips = fc.array(slip, { minLength: 5, maxLength: 9 });
  return fc.assert(fc.asyncProperty(short, slips, fc.boolean(), escape), { numRuns: Number(process.env.RUNS ?? 20) });
});
