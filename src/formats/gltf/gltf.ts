import type { FormatWriter } from '../types';
import { packGltf } from '../../mesh-files/gltf/container';
import { buildGltf } from './diagram';

export const write: FormatWriter['write'] = async (graph, options) =>
  packGltf(await buildGltf(graph, options));
