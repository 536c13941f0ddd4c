import { BufferAttribute, BufferGeometry, type InstancedMesh, type IUniform, type Material } from 'three';
import { mapsOf, type Surface } from '../../geometry/surface';
import { groupBy } from '../../model/group-by';
import type { SceneNode } from '../../scene/types';
import { modelMaterial } from './model-material';
import { ModelTexture } from './model-textures';
import { batch, type SolidInstance } from './solid-batches';

/** What a map shows until it is decoded: no bumps, or else no change. */
const STAND_INS = { normal: [128, 128, 255, 255], other: [255, 255, 255, 255] };

/** The arrays are the model's own, so this costs next to nothing. */
function geometryOf({ positions, normals, indices, uvs, tints }: Surface): BufferGeometry {
  const geometry = new BufferGeometry().setIndex(new BufferAttribute(indices, 1));
  geometry.setAttribute('position', new BufferAttribute(positions, 3));
  geometry.setAttribute('normal', new BufferAttribute(normals, 3));
  if (tints) geometry.setAttribute('tint', new BufferAttribute(tints, 3));
  uvs.forEach((values, set) => geometry.setAttribute(`place${set}`, new BufferAttribute(values, 2)));
  return geometry;
}

/** Glass shows only a model's shape. */
export const hasSurfaces = ({ node, finish }: SolidInstance): boolean =>
  node.model?.model.surfaces !== undefined && (finish === 'opaque' || finish === 'ghost');

/** The materials and textures of the models in one scene. */
export class ModelSurfaces {
  /** One for each use by a surface. */
  readonly textures: ModelTexture[] = [];
  private readonly materials = new Map<Surface, { opaque: Material; ghost: Material }>();

  constructor(nodes: readonly SceneNode[]) {
    for (const model of new Set(nodes.map((node) => node.model?.model))) {
      for (const surface of model?.surfaces ?? []) {
        if (this.materials.has(surface)) continue;
        const maps: Record<string, IUniform> = {};
        for (const [name, map] of mapsOf(surface.material)) {
          this.textures.push(ModelTexture.claim(map, STAND_INS[name === 'normal' ? name : 'other']));
          maps[`${name}Map`] = this.textures.at(-1)!.uniform;
        }
        this.materials.set(surface, {
          opaque: modelMaterial(surface, maps, false),
          ghost: modelMaterial(surface, maps, true),
        });
      }
    }
  }

  /** The share of the textures that are done with, and the number of those that could not be decoded. */
  get progress(): { done: number; broken: number } {
    const textures = [...new Set(this.textures)];
    const count = (wanted: ModelTexture['state']): number =>
      textures.filter(({ state }) => state === wanted).length;
    return { done: 1 - count('loading') / Math.max(1, textures.length), broken: count('broken') };
  }

  /** One instanced mesh for each surface and finish. */
  batches(instances: readonly SolidInstance[]): InstancedMesh[] {
    const groups = groupBy(instances, ({ finish, node }) => `${finish} ${node.model!.path}`);
    return [...groups.values()].flatMap((group) => {
      const [{ node, finish }] = group;
      return node.model!.model.surfaces!.map((surface) =>
        batch(
          group,
          this.materials.get(surface)![finish === 'ghost' ? finish : 'opaque'],
          geometryOf(surface),
        ),
      );
    });
  }

  dispose(): void {
    for (const texture of this.textures.splice(0)) texture.release();
    for (const { opaque, ghost } of this.materials.values())
      for (const material of [opaque, ghost]) material.dispose();
  }
}
