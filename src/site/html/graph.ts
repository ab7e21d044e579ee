import { shorten } from '../../shared/text.js';
import type { Ui } from '../ui.js';
import type { HistoryEntry } from '../views.js';
import { markup } from './markup.js';

const [ROW, LANE, MARGIN, LABEL_WIDTH] = [48, 28, 14, 230];

/** Stated links if there are any. Otherwise a version simply follows the one before. */
export function drawnLinks({ links }: HistoryEntry): HistoryEntry['links'] {
  return links.some(({ type }) => type) ? links.filter(({ type }) => type) : links;
}

/** Newest first, as in a git log: a line keeps its lane until it reaches the version that it leads to. */
function layOut(entries: HistoryEntry[]): {
  lanes: number[];
  edges: { from: number; to: number; lane: number; stated: boolean }[];
} {
  const awaited: (number | undefined)[] = [];
  const freeLane = (): number => (awaited.includes(undefined) ? awaited.indexOf(undefined) : awaited.length);
  const lanes: number[] = [];
  const edges = [...entries.entries()].reverse().flatMap(([position, entry]) => {
    const own = (lanes[position] = awaited.includes(position) ? awaited.indexOf(position) : freeLane());
    awaited.forEach((target, lane) => target === position && (awaited[lane] = undefined));
    return drawnLinks(entry).map((link, index) => {
      const lane = index ? freeLane() : own;
      awaited[lane] = link.position;
      return { from: position, to: link.position, lane, stated: Boolean(link.type) };
    });
  });
  return { lanes, edges };
}

/** The versions as a graph of branches and merges. The list beside it says the same in words. */
export function graphSvg(entries: HistoryEntry[], ui: Ui): string {
  const { lanes, edges } = layOut(entries);
  const x = (lane = 0): number => MARGIN + lane * LANE;
  const y = (position: number): number => (entries.length - position - 0.5) * ROW;
  const labelX = x(Math.max(...lanes, ...edges.map(({ lane }) => lane))) + 22;
  const paths = edges.map(({ from, to, lane, stated }) => {
    const [top, bottom] = [y(from) + ROW / 2, y(to) - ROW / 2];
    const route = `M${x(lanes[from])} ${y(from)}Q${x(lane)} ${y(from)} ${x(lane)} ${top}V${bottom}Q${x(lane)} ${y(to)} ${x(lanes[to])} ${y(to)}`;
    return markup`<path d="${route}"${stated ? '' : markup` stroke-dasharray="4 5"`}></path>`;
  });
  const nodes = entries.map((entry, position) => {
    const [cx, cy] = [x(lanes[position]), y(position)];
    const cross = ['withdrawn', 'undone'].includes(entry.state)
      ? markup`<path d="M${cx - 4} ${cy - 4}l8 8m0-8l-8 8"></path>`
      : '';
    const label = markup`<text x="${labelX}" y="${cy - 2}">${shorten(ui.versionName(entry), 24)}</text><text class="state" x="${labelX}" y="${cy + 15}">${ui.t(`state.${entry.state}`)}</text>`;
    return markup`<g class="${entry.state}"><circle cx="${cx}" cy="${cy}" r="9"></circle>${cross}${label}</g>`;
  });
  const [width, height] = [labelX + LABEL_WIDTH - 50, entries.length * ROW];
  return markup`<svg class="graph" role="img" aria-label="${ui.t('history.graph')}" viewBox="0 0 ${width} ${height}" width="${width}" height="${height}">${paths}${nodes}</svg>`.toString();
}
