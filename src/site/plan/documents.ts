import { blobOfMedia } from '../../build/prepare.js';
import { documentPath } from '../../catalogue/addresses.js';
import type { Lineage, Version } from '../../catalogue/model.js';
import { groupBy } from '../../shared/collections.js';
import { escapeMarkup } from '../../shared/text.js';
import { fileOf, mediaPath, permalinkPage, permalinkPath } from '../paths.js';
import type { DocumentLink, DocumentView } from '../views.js';
import { documentLink, type Draft } from './draft.js';

/** Static hosts share no way to redirect, so a tiny page does it. */
function planRedirect({ files, settings }: Draft, from: string, { path, name, language }: DocumentLink): void {
  const [url, text] = [escapeMarkup(settings.base + path), escapeMarkup(name)];
  const head = `<meta charset="utf-8"><meta name="viewport" content="width=device-width"><meta name="robots" content="noindex"><meta http-equiv="refresh" content="0;url=${url}"><title>${text}</title>`;
  files.set(fileOf(from), {
    data: `<!doctype html><html lang="${language}"><head>${head}</head><body><main><h1><a href="${url}">${text}</a></h1></main></body></html>`,
  });
}

function noticeOf(lineage: Lineage, { state }: Version): DocumentView['notice'] {
  if (state === 'superseded' || state === 'withdrawn') return state;
  return lineage.delisted ? 'delisted' : undefined;
}

function planVersion(draft: Draft, lineage: Lineage, version: Version): void {
  const { stored, permanentPath = '', title, fictional } = version;
  if (!stored) return;
  const download = `${permanentPath}document.json`;
  draft.files.set(download, { blob: stored.fhir });
  for (const name of stored.media) draft.files.set(mediaPath(name), { blob: blobOfMedia(name) });
  draft.views.push({
    type: 'document',
    ...documentLink(draft, lineage, version),
    body: stored.body,
    title,
    fictional,
    notice: noticeOf(lineage, version),
    currentPath: lineage.current && lineage.current !== version ? lineage.path : undefined,
    permalink: permalinkPath(lineage.permalinkKey),
    permanentPath,
    download,
  });
}

function planPermalinks(draft: Draft): void {
  const byKey = [...groupBy(draft.catalogue.lineages, ({ permalinkKey }) => permalinkKey)];
  for (const [path, keys] of groupBy(byKey, ([key]) => permalinkPage(key))) {
    const targets = keys.map(([id, lineages]) => {
      const documents = lineages.map((lineage) => documentLink(draft, lineage));
      // A date here would change this shared page with every new version.
      return { id, documents: documents.length > 1 ? documents : documents.map(({ version, date, ...link }) => link) };
    });
    draft.views.push({ type: 'permalinks', path, language: draft.mainLanguage, targets });
  }
}

/** A page for every public version, and a way from each address that a document has ever had to its newest. */
export function planDocuments(draft: Draft): void {
  const { lineages } = draft.catalogue;
  const taken = new Set(lineages.flatMap(({ current, path }) => (current ? [path] : [])));
  for (const lineage of lineages) {
    for (const version of lineage.published) planVersion(draft, lineage, version);
    const latest = documentLink(draft, lineage);
    if (lineage.current?.permanentPath) planRedirect(draft, lineage.current.permanentPath, latest);
    for (const path of [lineage.path, ...lineage.published.map(documentPath)]) {
      if (!taken.has(path)) planRedirect(draft, path, latest);
      taken.add(path);
    }
  }
  planPermalinks(draft);
}
