import { gzipSync } from 'fflate';
import { quote } from '../../../grammar/diagnostic';
import { UNTITLED } from '../../compiler/assemble';
import { cssLength, type FenceOptions } from '../../document/options';
import { toBase64 } from '../../model/base64';
import type { Graph } from '../../model/graph';
import { writeCompactGraph } from '../../model/json-writer';
import { PACKED_GRAPH } from '../../model/packed-graph';
import type { ThemeName } from '../../model/palette';
import { buildScene } from '../../scene/build-scene';
import { ownShade, resolveTheme, themeInShade, type Shade } from '../../scene/theme';
import { renderSvg } from '../svg/render';
import { fenceFlow } from '../types';
import type { Tag } from './markup';

export type { Shade };

/** Past this many nodes, a second picture for the other theme costs more than it gives. */
const MOST_FOR_TWO_PICTURES = 500;

/** Undefined when the reader chooses: `dark` is every graph's default, so it is no sign of a choice. */
export function fixedShade(
  { visual }: { visual: Pick<Graph['visual'], 'theme' | 'background'> },
  theme?: ThemeName,
): Shade | undefined {
  if (theme === undefined && visual.theme === 'dark' && visual.background === undefined) return undefined;
  return resolveTheme(visual, theme).dark ? 'dark' : 'light';
}

/** Spaces and commas are encoded too, as they end an address in a `srcset`. */
function pictureAddress(graph: Graph, shade: Shade, flow?: string): string {
  const theme = themeInShade(graph.visual, shade);
  const svg = renderSvg(buildScene(graph, { theme, shownFlow: flow })).toWellFormed();
  // Quotes are many and harmless. Native passes take a third of the time of one with a callback.
  let encoded = encodeURI(svg).replaceAll('%22', '"');
  for (const mark of '#&,') encoded = encoded.replaceAll(mark, encodeURIComponent(mark));
  return `data:image/svg+xml,${encoded}`;
}

/** As an image, the SVG's ids and styles cannot meet the page's, and no site generator rewrites it. */
function pictureTag(graph: Graph, flow: string | undefined, shade = ownShade(graph.visual)): Tag {
  const style = 'display:block;width:100%;height:100%;margin:0;object-fit:contain';
  const image = {
    name: 'img',
    attributes: { src: pictureAddress(graph, shade ?? 'light', flow), alt: graph.name, style },
  };
  if (shade || graph.nodes.size > MOST_FOR_TWO_PICTURES) return image;
  const attributes = {
    media: '(prefers-color-scheme: dark)',
    srcset: pictureAddress(graph, 'dark', flow),
    // Else it takes a cell of the element's grid, and pushes the image down.
    style: 'display:none',
  };
  // A site's styles may make it a block as tall as its image, which then overflows the frame.
  const picture = { style: 'display:contents' };
  return { name: 'picture', attributes: picture, children: [{ name: 'source', attributes }, image] };
}

/** In characters. Packing shorter JSON would cost a build more time than it saves a reader. */
const LONGEST_PLAIN = 2_000_000;

/** Higher levels are slower and gain little. The time is fixed, so that the bytes are too. */
const packed = (json: string): string =>
  PACKED_GRAPH + toBase64(gzipSync(new TextEncoder().encode(json), { level: 3, mtime: 0 }));

function graphText(graph: Graph): string {
  try {
    const json = JSON.stringify(writeCompactGraph(graph));
    return json.length > LONGEST_PLAIN ? packed(json) : json;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new Error(`${quote(graph.name)} is too big for a web page to hold: write it as json or glb`, {
      cause: error,
    });
  }
}

/** The element with its compiled graph, and the picture that shows until, or instead of, the 3D view. */
export function diagramTag(graph: Graph, shade?: Shade, { height, flow }: FenceOptions = {}): Tag {
  return {
    name: 'merfolk-diagram',
    attributes: {
      // Sized before the viewer loads, so that the page does not jump when it does.
      ...(height && { style: `display:block;height:${cssLength(height)}` }),
      ...(flow && graph.getFlowPathByName(flow) && { flow }),
      ...(shade && { theme: shade }),
      graph: graphText(graph),
    },
    children: [pictureTag(graph, fenceFlow({ graph, options: { flow } }), shade)],
  };
}

/** In pixels: a few nodes would be lost in a frame that many need. */
export const naturalHeight = ({ nodes }: Graph): number =>
  Math.round(Math.min(1000, Math.max(380, 160 + 140 * Math.sqrt(nodes.size))));

/** The title and the description, under the diagram. A title that is the heading above it is not said again. */
export function captionTags({ name, description }: Graph, heading?: string): Tag[] {
  const hasTitle = name !== UNTITLED && name !== heading;
  if (!hasTitle && !description) return [];
  const title: Tag = { name: 'strong', attributes: {}, children: [name] };
  const children = hasTitle ? [title, description ? ` · ${description}` : ''] : [description as string];
  const style = 'margin-top:.75em;font-size:.875em;line-height:1.5;text-align:center;opacity:.8';
  return [{ name: 'figcaption', attributes: { style }, children }];
}
