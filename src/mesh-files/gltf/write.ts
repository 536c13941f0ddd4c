import { surfacesOf } from '../edit';
import type { PlacedMesh } from '../types';
import { GltfBuilder } from './builder';
import { SurfaceWriter } from './write-surfaces';

/** A node for each mesh, and in it a primitive for each material. */
export function gltfOf(meshes: PlacedMesh[]): GltfBuilder {
  const builder = new GltfBuilder();
  const writer = new SurfaceWriter(builder);
  const nodes = surfacesOf(meshes).map((surfaces, place) => {
    const { name } = meshes[place];
    const primitives = surfaces.map((surface) => ({
      ...writer.geometry(surface),
      material: writer.material(surface.material),
    }));
    return builder.node({ name, mesh: builder.mesh(primitives, name) });
  });
  Object.assign(builder.json, { scene: 0, scenes: [{ nodes }] });
  return builder;
}
