import {
  Color,
  InstancedBufferAttribute,
  InstancedMesh,
  Matrix4,
  type BufferGeometry,
  type Material,
} from 'three';
import { globe } from '../../geometry/polyhedra';
import { SOLIDS } from '../../geometry/solids';
import { vec } from '../../geometry/vector';
import { mixColors } from '../../scene/colors';
import { glassColor, solidColor } from '../../scene/look';
import type { SceneNode, Theme } from '../../scene/types';
import { facetedGeometry, modelGeometry, sphereGeometry } from './solid-geometry';
import type { Finish } from './solid-materials';

export interface SolidInstance {
  node: SceneNode;
  finish: Finish;
  color: string;
  /** Of its faces and of its edges; for glass, as shares of the usual. */
  opacities: [number, number];
}

/** From here up a node hides what is behind it, and is only toned towards the background. */
const NEARLY_OPAQUE = 0.8;
const ORDER: Record<Finish, number> = { opaque: 0, glass: 1, ghost: 2 };

/** Colours are few and nodes are many. */
export function remembering(compute: (color: string) => string): (color: string) => string {
  const known = new Map<string, string>();
  return (color) => known.get(color) ?? known.set(color, compute(color)).get(color)!;
}

/** Says how each node looks in a theme, lit or dimmed. */
export function solidStyler(theme: Theme): (node: SceneNode, isDim: boolean) => SolidInstance {
  const solid = remembering((color) => solidColor(color, theme));
  const glass = remembering((color) => glassColor(color, theme));
  return (node, isDim) => {
    const { opacity } = node;
    if (node.enclosure || node.wireframe) {
      const strength = (isDim ? 0.4 : 1) * (opacity / 0.9);
      const fill = node.wireframe ? 0 : node.type === 'boundary' ? 1 : 1.35;
      const edge = node.wireframe ? 1.6 : 1;
      return {
        node,
        finish: 'glass',
        color: glass(node.color),
        opacities: [fill * strength, edge * strength],
      };
    }
    const color = solid(node.color);
    if (isDim) return { node, finish: 'ghost', color, opacities: [0.16 * opacity, 0.26 * opacity] };
    if (opacity < NEARLY_OPAQUE)
      return { node, finish: 'ghost', color, opacities: [opacity, Math.sqrt(opacity)] };
    return {
      node,
      finish: 'opaque',
      color: mixColors(color, theme.background, (1 - opacity) / 2),
      opacities: [1, 1],
    };
  };
}

function geometryOf({ model, geometry, wireframe }: SceneNode, count: number): BufferGeometry {
  if (model) return modelGeometry(model.model);
  if (geometry !== 'sphere') return facetedGeometry(SOLIDS[geometry].mesh);
  return wireframe ? facetedGeometry(globe(6, 12)) : sphereGeometry(count);
}

function batch(instances: readonly SolidInstance[], material: Material): InstancedMesh {
  const [{ node: first, finish }] = instances;
  const geometry = geometryOf(first, instances.length);
  const mesh = new InstancedMesh(geometry, material, instances.length);
  const [matrix, tint] = [new Matrix4(), new Color()];
  instances.forEach(({ node: { position, size, model }, color }, index) => {
    const { x, y, z } = model ? vec(model.scale, model.scale, model.scale) : size;
    mesh.setMatrixAt(index, matrix.makeScale(x, y, z).setPosition(position.x, position.y, position.z));
    mesh.setColorAt(index, tint.setHex(parseInt(color.slice(1), 16)));
  });
  const opacities = Float32Array.from(instances.flatMap((instance) => instance.opacities));
  geometry.setAttribute('opacities', new InstancedBufferAttribute(opacities, 2));
  mesh.name = `${finish} ${first.model?.path ?? first.geometry}`;
  mesh.renderOrder = ORDER[finish];
  mesh.userData.nodeIds = instances.map(({ node }) => node.id);
  return mesh;
}

/** One instanced mesh for each shape and finish. */
export function solidBatches(
  instances: readonly SolidInstance[],
  materials: Record<Finish, Material>,
): InstancedMesh[] {
  const groups = new Map<string, SolidInstance[]>();
  for (const instance of instances) {
    const { model, geometry, wireframe } = instance.node;
    const shape = model ? `model ${model.path}` : geometry === 'sphere' && wireframe ? 'globe' : geometry;
    const key = `${instance.finish} ${shape}`;
    if (!groups.get(key)?.push(instance)) groups.set(key, [instance]);
  }
  return Array.from(groups.values(), (group) => batch(group, materials[group[0].finish]));
}
