import type { GltfBuilder } from '../../mesh-files/gltf/builder';
import { remembered } from '../../scene/remembered';

/** Importers sort blended meshes wrongly, so only what is plainly see-through is blended. */
const BLENDED_BELOW = 0.9;

export type FlatMaterial = (color: string, opacity: number) => number;

/** Gives the function that adds a material of exactly one colour in any light, once. */
export function flatMaterials(builder: GltfBuilder): FlatMaterial {
  const known = remembered((color: string) =>
    remembered((opacity: number) => {
      const alphaMode = opacity < BLENDED_BELOW ? 'BLEND' : undefined;
      const index = builder.unlitMaterial({ name: `${color} flat`, alphaMode }, color);
      builder.json.materials[index].pbrMetallicRoughness!.baseColorFactor![3] = opacity;
      return index;
    }),
  );
  return (color, opacity) => known(color)(opacity);
}
