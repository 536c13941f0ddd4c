import { decodeXML } from 'entities';
import { formatCount } from '../mesh-files/3mf/problems';
import type { Graph } from '../model/graph';
import { resolveTheme } from '../scene/theme';
import { PNG_WIDTH } from './check-options';
import { loadResvg } from './lettering/resvg';
import { bundledFontFile, loadFamily, loadTypeface, warnOfMissing } from './lettering/typeface';
import { svgText } from './svg/index';
import type { ExportOptions } from './types';

/** Pixels for each of the SVG's, which keeps text sharp on a phone or a projector. */
const DENSITY = 2;
/** At four bytes each, and again for layers, more would not fit in WebAssembly's memory. */
const MOST_PIXELS = 8192 * 8192;

/**
 * The user's font comes first, and the bundled ones fill its gaps. None of the system's is used, so every
 * machine gives the same bytes.
 */
async function fontsFor(svg: string, { font, onWarning }: ExportOptions): Promise<Uint8Array[]> {
  if (font && String.fromCharCode(...font.subarray(0, 3)) === 'wOF')
    throw new Error('A PNG needs a TrueType or OpenType font, not a WOFF file');
  const [{ regular, bold }, own] = [await loadFamily(), font && (await loadTypeface(font))];
  const characters = new Set(decodeXML(svg.match(/(?<=>)[^<]+(?=<\/text>)/g)?.join('') ?? ''));
  for (const character of characters) {
    own?.word(character);
    if (!own || own.missing.has(character)) regular.word(character);
  }
  warnOfMissing(bold, onWarning);
  const code = svg.includes('monospace') ? [await bundledFontFile('code')] : [];
  return [...(font ? [font] : []), await bundledFontFile('regular'), await bundledFontFile('bold'), ...code];
}

function widthFor(natural: { width: number; height: number }, { width, onWarning }: ExportOptions): number {
  const aspect = natural.width / natural.height;
  const most = Math.max(1, Math.floor(Math.min(PNG_WIDTH.most, Math.sqrt(MOST_PIXELS * aspect))));
  if (width === undefined) {
    if (most < natural.width)
      onWarning?.(
        `The picture is too large for a PNG, and is shrunk to a width of ${formatCount(most)}. SVG has no such limit.`,
      );
    return Math.min(most, Math.round(DENSITY * natural.width));
  }
  if (width <= most) return width;
  throw new Error(
    `A PNG may have ${formatCount(MOST_PIXELS)} pixels, so this one may be ${formatCount(most)} wide`,
  );
}

/** The SVG picture, drawn without a browser. */
export async function write(graph: Graph, options: ExportOptions): Promise<Uint8Array> {
  const svg = svgText(graph, options, true);
  const [, width, height] = /viewBox="0 0 (\S+) (\S+)"/.exec(svg)!.map(Number);
  const fitTo = { mode: 'width', value: widthFor({ width, height }, options) } as const;
  const [Resvg, fontBuffers] = await Promise.all([loadResvg(), fontsFor(svg, options)]);
  // The height is rounded up to whole pixels, and the SVG's own background stops short of that.
  const { background } = resolveTheme(graph.visual, options.theme);
  const renderer = new Resvg(svg, { fitTo, background, font: { fontBuffers } });
  try {
    const image = renderer.render();
    const png = image.asPng();
    image.free();
    return png;
  } finally {
    renderer.free();
  }
}
