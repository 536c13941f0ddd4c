import { UNTITLED } from '../../compiler/assemble';
import { buildScene } from '../../scene/build-scene';
import { textBytes } from '../text-bytes';
import type { FormatWriter } from '../types';
import { renderSvg } from './render';

export { renderSvg, type SvgOptions } from './render';

export const write: FormatWriter['write'] = (graph, options) =>
  textBytes([
    renderSvg(buildScene(graph, options), { heading: graph.name !== UNTITLED || !!graph.description }),
    '\n',
  ]);
