import { UNTITLED } from '../../compiler/assemble';
import { buildScene } from '../../scene/build-scene';
import { textBytes } from '../../mesh-files/text-bytes';
import type { Graph } from '../../model/graph';
import type { ExportOptions, FormatWriter } from '../types';
import { renderSvg } from './render';

export function svgText(graph: Graph, options: ExportOptions, isForResvg = false): string {
  const hasHeading = graph.name !== UNTITLED || Boolean(graph.description);
  return renderSvg(buildScene(graph, options), hasHeading, isForResvg);
}

export const write: FormatWriter['write'] = (graph, options) => textBytes([svgText(graph, options), '\n']);
