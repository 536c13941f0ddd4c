import { shadeMesh } from '../../geometry/normals';
import { GltfBuilder } from '../gltf/builder';
import { reducePalette, splitByColor } from './edit';
import type { ColoredMesh } from './types';

const MOST_MATERIALS = 256;
const MATT = { metalness: 0, roughness: 0.7 };

/** A node for each mesh, and in it a primitive for each colour. */
export function gltfOf(meshes: ColoredMesh[]): GltfBuilder {
  const builder = new GltfBuilder();
  const palette = reducePalette(meshes, MOST_MATERIALS);
  // Without a material, glTF shows a surface as dark metal.
  let plain: number | undefined;
  const materialOf = (color?: string): number =>
    color
      ? builder.material(color, 1, MATT)
      : (plain ??=
          builder.json.materials.push({
            pbrMetallicRoughness: { metallicFactor: MATT.metalness, roughnessFactor: MATT.roughness },
          }) - 1);
  const nodes = meshes.map((whole) => {
    const primitives = splitByColor(whole, palette).map(({ mesh, color }) => ({
      ...builder.geometry(shadeMesh(mesh)),
      material: materialOf(color),
    }));
    return builder.node({ name: whole.name, mesh: builder.mesh(primitives, whole.name) });
  });
  Object.assign(builder.json, { scene: 0, scenes: [{ nodes }] });
  return builder;
}
