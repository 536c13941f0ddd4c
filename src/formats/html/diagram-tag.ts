import { gzipSync } from 'fflate';
import { quote } from '../../../grammar/diagnostic';
import { UNTITLED } from '../../compiler/assemble';
import { cssLength, type FenceOptions } from '../../document/options';
import { toBase64 } from '../../model/base64';
import type { Graph } from '../../model/graph';
import { compactGraphText } from '../../model/json-writer';
import { PACKED_GRAPH } from '../../model/packed-graph';
import type { ThemeName } from '../../model/palette';
import { buildScene } from '../../scene/build-scene';
import { frameSize } from '../../scene/legibility';
import { pictureOf } from '../../scene/overview';
import { isAuto, ownShade, resolveTheme, themeInShade, type Shade } from '../../scene/theme';
import type { Scene } from '../../scene/types';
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
  const isOpen = isAuto(visual, theme) || (theme === undefined && visual.theme === 'dark');
  if (isOpen && visual.background === undefined) return undefined;
  return resolveTheme(visual, theme).dark ? 'dark' : 'light';
}

function sceneIn(graph: Graph, shade: Shade, flow?: string): Scene {
  const scene = buildScene(graph, { theme: themeInShade(graph.visual, shade), shownFlow: flow });
  // The frame is sized by the same first view, which takes a big diagram some time. A flow's needs the whole scene.
  return scene.flow === undefined ? pictureOf(scene) : scene;
}

/** Spaces and commas are encoded too, as they end an address in a `srcset`. */
function pictureAddress(scene: Scene): string {
  const svg = renderSvg(scene).toWellFormed();
  // Quotes are many and harmless. Native passes take a third of the time of one with a callback.
  let encoded = encodeURI(svg).replaceAll('%22', '"');
  for (const mark of '#&,') encoded = encoded.replaceAll(mark, encodeURIComponent(mark));
  return `data:image/svg+xml,${encoded}`;
}

/** As an image, the SVG's ids and styles cannot meet the page's, and no site generator rewrites it. */
function pictureTag(graph: Graph, scene: Scene, flow?: string, shade?: Shade): Tag {
  const style = 'display:block;width:100%;height:100%;margin:0;object-fit:contain';
  const image = {
    name: 'img',
    attributes: { src: pictureAddress(scene), alt: graph.name, style },
  };
  if (shade || graph.nodes.size > MOST_FOR_TWO_PICTURES) return image;
  const attributes = {
    media: '(prefers-color-scheme: dark)',
    srcset: pictureAddress(sceneIn(graph, 'dark', flow)),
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
    const json = compactGraphText(graph);
    return json.length > LONGEST_PLAIN ? packed(json) : json;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new Error(`${quote(graph.name)} is too big for a web page to hold: write it as json or glb`, {
      cause: error,
    });
  }
}

interface FigureOptions extends Pick<FenceOptions, 'height' | 'flow'> {
  shade?: Shade;
  /** The page's address follows the reader. */
  history?: boolean;
  /** It is all that its page holds, and fills the window. */
  isBare?: boolean;
  /** The heading above it. */
  heading?: string;
}

/** The element with its compiled graph, the picture that shows until, or instead of, the 3D view, and a caption. */
export function figureTag(
  graph: Graph,
  { shade, height, flow, history, isBare, heading }: FigureOptions,
): Tag {
  const [shownFlow, fixed] = [fenceFlow({ graph, options: { flow } }), shade ?? ownShade(graph.visual)];
  const scene = sceneIn(graph, fixed ?? 'light', shownFlow);
  const size = frameSize(pictureOf(scene));
  const diagram = {
    name: 'merfolk-diagram',
    attributes: {
      // Sized before the viewer loads, so that the page does not jump when it does.
      style: `display:block;height:${height ? cssLength(height) : isBare ? '100dvh' : size.height}`,
      ...(flow && graph.getFlowPathByName(flow) && { flow }),
      ...(shade && { theme: shade }),
      ...(history && { history: '' }),
      graph: graphText(graph),
    },
    children: [pictureTag(graph, scene, shownFlow, fixed)],
  };
  return {
    name: 'figure',
    attributes: { style: `container-type:inline-size;--natural-width:${size.width}px` },
    children: [diagram, ...(isBare ? [] : captionTags(graph, heading))],
  };
}

/** The title and the description, under the diagram. A title that is the heading above it is not said again. */
function captionTags({ name, description }: Graph, heading?: string): Tag[] {
  const hasTitle = name !== UNTITLED && name !== heading;
  if (!hasTitle && !description) return [];
  const title: Tag = { name: 'strong', attributes: {}, children: [name] };
  const children = hasTitle ? [title, description ? ` · ${description}` : ''] : [description as string];
  const style = 'margin-top:.75em;font-size:.875em;line-height:1.5;text-align:center;opacity:.8';
  return [{ name: 'figcaption', attributes: { style }, children }];
}
