import { parseXml, textIn, writeXml, type XmlElement, type XmlNode } from '../fhir/xml-tree.js';

const SVG = 'http://www.w3.org/2000/svg';
const DRAWING = new Set(
  'svg g defs symbol use switch title desc style path rect circle ellipse line polyline polygon text tspan textPath image marker pattern clipPath mask linearGradient radialGradient stop filter'.split(
    ' ',
  ),
);
const EMBEDDED_RASTER = /^data:image\/(png|jpe?g|gif|webp);base64,[\w+/=\s]*$/i;
/** CSS that could fetch something. Escapes are refused because they can spell "url". */
const LOADS = /@import|\\|(url|src|image-set|image|expression)\s*\((?!\s*["']?#)|javascript:/i;
const PIXELS_PER: Record<string, number> = { px: 1, pt: 4 / 3, pc: 16, mm: 3.78, cm: 37.8, in: 96, em: 16 };

export interface CleanSvg {
  markup: string;
  width: number;
  height: number;
  /** True when something visible had to be removed. */
  incomplete: boolean;
}

function pixels(length: string | undefined): number | undefined {
  const [, amount, unit = 'px'] = /^\s*([\d.]+)(px|pt|pc|mm|cm|in|em)?\s*$/.exec(length ?? '') ?? [];
  return Number(amount) * (PIXELS_PER[unit] ?? 1) || undefined;
}

function withoutLoads(css: string): string {
  const kept = css
    .split(/(?<=[;{}])/)
    .map((part) => (LOADS.test(part) ? (/[{}]$/.exec(part)?.[0] ?? '') : part))
    .join('');
  return LOADS.test(kept) ? '' : kept;
}

/** Keeps the drawing and nothing that runs or loads. Throws when the text is not XML. */
export function cleanSvg(text: string): CleanSvg | undefined {
  const root = parseXml(text, { allowEntities: true });
  if (root.name !== 'svg') return undefined;
  let incomplete = false;

  function clean(node: XmlNode, parent = ''): XmlNode[] {
    if (typeof node === 'string') return [node];
    const name = node.name === 'a' ? (/^(text|tspan)$/.test(parent) ? 'tspan' : 'g') : node.name;
    if (!DRAWING.has(name) && !/^fe(?!Image)[A-Z]\w+$/.test(name)) {
      // Inside a switch, the next child is the author's own fallback.
      if (name === 'foreignObject' && parent !== 'switch' && textIn(node).trim()) incomplete = true;
      return [];
    }
    const attributes: Record<string, string> = {};
    for (const [key, value] of Object.entries(node.attributes)) {
      if (/(^|:)href$/.test(key)) {
        if (node.name !== 'a' && (value.startsWith('#') || (name === 'image' && EMBEDDED_RASTER.test(value))))
          attributes.href = value;
        else if (name === 'image' || name === 'use') incomplete = true;
      } else if (key === 'style') attributes.style = withoutLoads(value);
      else if (!/^(on|xml:base)/i.test(key) && !LOADS.test(value)) attributes[key] = value;
    }
    const children =
      name === 'style' ? [withoutLoads(textIn(node))] : node.children.flatMap((child) => clean(child, name));
    return [{ ...node, name, namespace: SVG, attributes, children }];
  }

  const svg = clean(root)[0] as XmlElement;
  const [, , boxWidth, boxHeight] = (svg.attributes.viewBox ?? '')
    .trim()
    .split(/[\s,]+/)
    .map(Number);
  const ratio = boxWidth && boxHeight && boxWidth > 0 && boxHeight > 0 ? boxWidth / boxHeight : undefined;
  const givenHeight = pixels(svg.attributes.height);
  const width = pixels(svg.attributes.width) ?? (ratio ? (givenHeight ? givenHeight * ratio : (boxWidth ?? 300)) : 300);
  const height = givenHeight ?? (ratio ? width / ratio : 150);
  // Without a viewBox the drawing would be cropped, not scaled, on a narrow screen.
  if (!ratio) svg.attributes.viewBox = `0 0 ${width} ${height}`;
  return { markup: writeXml(svg), width: Math.ceil(width), height: Math.ceil(height), incomplete };
}
