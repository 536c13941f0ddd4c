import { alphaModeOf, type GltfBuilder } from '../../mesh-files/gltf/builder';
import { cached } from '../../text/memoize';

/** Gives the function that adds a material of exactly one colour in any light, once. */
export function flatMaterials(builder: GltfBuilder): (color: string, opacity: number) => number {
  const known = new Map<string, number>();
  return (color, opacity) =>
    cached(known, `${color} ${opacity}`, () =>
      builder.unlitMaterial({ name: `${color} flat`, alphaMode: alphaModeOf(opacity) }, color, opacity),
    );
}
