import type { GLTF } from '@gltf-transform/core';
import type { Surface } from '../../geometry/surface';
import { triangleCount } from '../../geometry/triangles';
import { checkMeshSize } from '../3mf/limits';
import type { Instance, Reading } from '../types';
import type { GltfData } from './data';
import { readMaterials } from './materials';
import { meshUses } from './nodes';
import { posedNormals } from './pose';
import { readPrimitive, surfaceOf } from './primitive';

/** The scene of a file with no skins or morph targets. Each primitive is read once, however often it is used. */
export function* readInstances(data: GltfData, warnings: string[]): Reading<Instance[]> {
  yield* data.loadBuffers();
  const materials = yield* readMaterials(data, warnings, { sampled: false });
  const known = new Map<string, Surface>();
  function* read(source: GLTF.IMeshPrimitive): Reading<Surface> {
    const key = JSON.stringify(source);
    if (!known.has(key)) {
      const primitive = yield* readPrimitive(data, source, materials);
      known.set(key, surfaceOf(primitive, posedNormals(primitive, {})));
    }
    return known.get(key)!;
  }
  const instances: Instance[] = [];
  let triangles = 0;
  for (const { node, transforms } of meshUses(data)) {
    const surfaces: Surface[] = [];
    for (const source of data.json.meshes![node.mesh!].primitives) surfaces.push(yield* read(source));
    for (const surface of surfaces) triangles += transforms.length * triangleCount(surface);
    checkMeshSize(triangles, 'The scene');
    for (const transform of transforms) instances.push({ name: node.name, surfaces, transform });
  }
  return instances;
}
