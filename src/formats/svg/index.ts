import { UNTITLED } from '../../compiler/assemble';
import { buildScene } from '../../scene/build-scene';
import { textBytes } from '../text-bytes';
import type { FormatWriter } from '../types';
import { renderSvg } from './render';

export const write: FormatWriter['write'] = (graph, options) => {
  const hasHeading = graph.name !== UNTITLED || Boolean(graph.description);
  return textBytes([renderSvg(buildScene(graph, options), hasHeading), '\n']);
};
