import type { Bytes } from '../mesh-files/bytes';
import { checkGraph } from '../model/check-graph';
import type { Graph } from '../model/graph';
import { isAuto, resolveTheme } from '../scene/theme';
import { checkOptions } from './check-options';
import type { ExportOptions, Format, FormatWriter } from './types';

/** Keeps the names, and keeps the writers' modules out of the published types. */
const tableOf = <Name extends string>(rows: Record<Name, Format>): Record<Name, Format> => rows;

const TABLE = tableOf({
  html: {
    extension: 'html',
    mediaType: 'text/html',
    description: 'one page with the prose and the 3D viewer; works offline',
    options: ['theme', 'detail'],
    followsReader: true,
    load: () => import('./html/index'),
  },
  json: {
    extension: 'json',
    mediaType: 'application/json',
    description: 'the placed graph as data',
    options: ['theme', 'detail'],
    followsReader: true,
    load: () => import('./json'),
  },
  glb: {
    extension: 'glb',
    mediaType: 'model/gltf-binary',
    description: 'a 3D scene with labels and animated flow paths',
    options: ['theme', 'font'],
    load: () => import('./gltf/glb'),
  },
  gltf: {
    extension: 'gltf',
    mediaType: 'model/gltf+json',
    description: 'the same scene as one JSON file',
    options: ['theme', 'font'],
    load: () => import('./gltf/gltf'),
  },
  svg: {
    extension: 'svg',
    mediaType: 'image/svg+xml',
    description: 'a picture for a README or for print',
    options: ['theme', 'detail', 'flow', 'animate'],
    followsReader: true,
    load: () => import('./svg/index'),
  },
  png: {
    extension: 'png',
    mediaType: 'image/png',
    description: 'the same picture in pixels, for slides and chat',
    options: ['theme', 'detail', 'font', 'width', 'flow'],
    load: () => import('./png'),
  },
  merfolk: {
    extension: 'merfolk',
    mediaType: 'text/plain',
    description: 'the diagram as tidy Merfolk text',
    options: [],
    load: () => import('./merfolk/index'),
  },
  dot: {
    extension: 'dot',
    mediaType: 'text/vnd.graphviz',
    description: 'the diagram as DOT, for Graphviz and the tools that read it',
    options: [],
    load: () => import('./dot/index'),
  },
  '3mf': {
    extension: '3mf',
    mediaType: 'model/3mf',
    description: 'a model to print, in colour',
    options: ['theme', 'detail', 'size', 'stand', 'font'],
    load: () => import('./print/3mf'),
  },
  stl: {
    extension: 'stl',
    mediaType: 'model/stl',
    description: 'the model to print, without colour',
    options: ['detail', 'size', 'stand', 'font'],
    load: () => import('./print/stl'),
  },
  obj: {
    extension: 'obj',
    mediaType: 'model/obj',
    description: 'meshes in named groups, with an MTL file of colours',
    options: ['theme', 'font'],
    load: () => import('./obj/index'),
  },
  usdz: {
    extension: 'usdz',
    mediaType: 'model/vnd.usdz+zip',
    description: 'the 3D scene at table size, which an iPhone opens in AR',
    options: ['theme', 'size', 'font'],
    load: () => import('./usdz'),
  },
});

export type FormatName = keyof typeof TABLE;

/** Every output format. Each loads on first use. */
export const FORMATS: Readonly<Record<FormatName, Format>> = TABLE;

/** Even the import of a module that is loaded already takes Node a fiftieth of the time of a small picture. */
const writers: Partial<Record<FormatName, FormatWriter>> = {};

export const isFormatName = (name: string): name is FormatName => Object.hasOwn(FORMATS, name);

/** @internal Says which theme a format gets in place of `auto`, if it has colours and cannot follow its reader. */
export function warnOfFixedTheme(
  format: FormatName,
  { visual }: Graph,
  { theme, onWarning }: ExportOptions,
): void {
  const { options, followsReader } = FORMATS[format];
  if (followsReader || !options.includes('theme') || !isAuto(visual, theme)) return;
  onWarning?.(
    `Only svg and html can follow the reader’s theme, so this ${format} is ${resolveTheme(visual, theme).dark ? 'dark' : 'light'}`,
  );
}

/**
 * Writes a graph in one of the formats. The same graph and options give the same bytes.
 *
 * @example
 * const bytes = await exportGraph(graph, 'glb');
 */
export async function exportGraph(
  graph: Graph,
  format: FormatName,
  options: ExportOptions = {},
): Promise<Bytes> {
  if (!isFormatName(format)) {
    throw new Error(`Unknown format "${String(format)}": use one of ${Object.keys(FORMATS).join(', ')}`);
  }
  checkGraph(graph);
  checkOptions(options);
  warnOfFixedTheme(format, graph, options);
  const writer = (writers[format] ??= await FORMATS[format].load());
  const { detail = graph.visual.detail } = options;
  const isAsPlaced = detail !== 'all' && graph.visual.detail !== 'all';
  const drawn = isAsPlaced ? graph : (await import('../placement/at-detail')).atDetail(graph, detail);
  return (await writer.write(drawn, options)) as Bytes;
}
