import { mergeMeshes } from '../../geometry/mesh-edit';
import { writeStl } from '../../mesh-files/stl/write';
import type { FormatWriter } from '../types';
import { buildPrintable } from './printable';

export const write: FormatWriter['write'] = async (graph, options) => {
  const { scene, shells } = await buildPrintable(graph, options);
  return writeStl(mergeMeshes(shells.map(({ mesh }) => mesh)), scene.title);
};
