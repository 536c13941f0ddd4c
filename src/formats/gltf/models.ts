import type { GLTF } from '@gltf-transform/core';
import { fromHex, toLinear } from '../../geometry/rgb';
import type { Material } from '../../geometry/surface';
import { scaleAndMove } from '../../geometry/transform';
import { NEARLY_OPAQUE, type GltfBuilder } from '../../mesh-files/gltf/builder';
import { SurfaceWriter } from '../../mesh-files/gltf/write-surfaces';
import { moveSurface } from '../../mesh-files/surfaces';
import type { SceneNode } from '../../scene/types';
import { cached } from '../../text/memoize';

function asWornBy(material: Material, { color, opacity }: SceneNode): Material {
  const painted = { ...material, color: material.color ?? toLinear(fromHex(color)) };
  if (opacity >= NEARLY_OPAQUE) return painted;
  return {
    ...painted,
    alphaMode: 'BLEND',
    alphaCutoff: undefined,
    opacity: opacity * (material.opacity ?? 1),
  };
}

/** Gives the function that adds the mesh of a node whose model has materials of its own. It passes over other nodes. */
export function modelAdder(builder: GltfBuilder): (node: SceneNode) => number | undefined {
  const writer = new SurfaceWriter(builder);
  const geometries = new Map<string, GLTF.IMeshPrimitive[]>();
  const meshes = new Map<string, number>();
  return (node) => {
    const { model, block, enclosure, wireframe } = node;
    const surfaces = model?.model.surfaces;
    if (!surfaces?.length || !model || block || enclosure || wireframe) return undefined;
    const shape = `${model.scale} ${model.path}`;
    const placed = cached(geometries, shape, () =>
      surfaces.map((surface) => writer.geometry(moveSurface(surface, scaleAndMove(model.scale)))),
    );
    const materials = surfaces.map(({ material }) => writer.material(asWornBy(material, node)));
    return cached(meshes, `${materials.join()} ${shape}`, () =>
      builder.mesh(placed.map((geometry, place) => ({ ...geometry, material: materials[place] }))),
    );
  };
}
