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
import { groupBy } from '../../model/group-by';
import { mixColors } from '../../scene/colors';
import { glassColor, NEARLY_OPAQUE, solidColor } from '../../scene/look';
import type { SceneNode, Theme } from '../../scene/types';
import { remembered } from '../../text/memoize';
import { frameGeometry } from './frame-parts';
import { facetedGeometry, modelGeometry, sphereGeometry } from './solid-geometry';
import type { Finish } from './solid-materials';

export interface SolidInstance {
  node: SceneNode;
  finish: Finish;
  color: string;
  /** Of its faces and of its edges; for glass, as shares of the usual. */
  opacities: [number, number];
}

const ORDER: Record<Finish, number> = { opaque: 0, glass: 1, frame: 2, ghost: 2 };

/** Says how each node looks in a theme, lit or dimmed. */
export function solidStyler(theme: Theme): (node: SceneNode, isDim: boolean) => SolidInstance {
  const solid = remembered((color: string) => solidColor(color, theme));
  const glass = remembered((color: string) => glassColor(color, theme));
  return (node, isDim) => {
    const { opacity } = node;
    if (node.enclosure || node.wireframe) {
      const strength = (isDim ? 0.4 : 1) * (opacity / 0.9);
      const fill = node.type === 'boundary' ? 1 : 1.35;
      const edge = node.wireframe ? 1.6 : 1;
      return {
        node,
        finish: 'glass',
        color: glass(node.color),
        opacities: [fill * strength, edge * strength],
      };
    }
    const color = solid(node.color);
    if (isDim) return { node, finish: 'ghost', color, opacities: [0.24 * opacity, 0.36 * opacity] };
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

function geometryOf({ node: { model, geometry }, finish }: SolidInstance, count: number): BufferGeometry {
  const solid = SOLIDS[geometry];
  if (finish === 'frame') return frameGeometry(geometry === 'sphere' ? globe(6, 12) : solid.mesh);
  if (model) return modelGeometry(model.model);
  return geometry === 'sphere' ? sphereGeometry(count) : facetedGeometry(solid);
}

/** Glass is drawn twice, as faces and as edges; a ball has no edges, and a wireframe no faces. */
function layersOf(instance: SolidInstance): SolidInstance[] {
  const { node, finish } = instance;
  if (finish !== 'glass' || node.model || (node.geometry === 'sphere' && !node.wireframe)) return [instance];
  return [...(node.wireframe ? [] : [instance]), { ...instance, finish: 'frame' }];
}

export function batch(
  instances: readonly SolidInstance[],
  material: Material,
  geometry = geometryOf(instances[0], instances.length),
): InstancedMesh {
  const [{ node: first, finish }] = instances;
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
  if (finish === 'frame') mesh.raycast = () => {};
  mesh.userData.nodeIds = instances.map(({ node }) => node.id);
  return mesh;
}

/** One instanced mesh for each shape and finish. */
export function solidBatches(
  instances: readonly SolidInstance[],
  materials: Record<Finish, Material>,
): InstancedMesh[] {
  const groups = groupBy(
    instances.flatMap(layersOf),
    ({ finish, node: { model, geometry } }) => `${finish} ${model ? `model ${model.path}` : geometry}`,
  );
  return Array.from(groups.values(), (group) => batch(group, materials[group[0].finish]));
}
