import type { FormatWriter } from '../types';
import { packGlb } from '../../mesh-files/gltf/container';
import { buildGltf } from './diagram';

export const write: FormatWriter['write'] = async (graph, options) =>
  packGlb(await buildGltf(graph, options));
