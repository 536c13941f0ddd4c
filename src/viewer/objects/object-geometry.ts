import { BufferAttribute, BufferGeometry } from 'three';
import { roundedRectangle, withoutRepeats } from '../../geometry/contours';
import { isUnlit } from '../../geometry/objects';
import { meshesOf } from '../../geometry/objects/meshes';
import { fromHex } from '../../geometry/rgb';
import { add, vec } from '../../geometry/vector';
import { mixColors } from '../../scene/colors';
import { toneColor } from '../../scene/ground/colors';
import type { SceneNode, SceneObject, Theme } from '../../scene/types';
import type { Stroke } from './line-geometry';
import { xyz } from './vertices';

export interface ObjectInstance extends SceneNode {
  object: SceneObject;
  /** How much of its colours is left, against the background. */
  strength: number;
}

/** All the objects in one mesh, with the attributes of a block's, since instancing would take a draw call for each shape. */
export function objectGeometry(objects: readonly ObjectInstance[], theme: Theme): BufferGeometry {
  const pieces = objects.flatMap((node, owner) =>
    meshesOf(node.object.shape).map(([tone, mesh]) => ({ node, owner, tone, mesh })),
  );
  const count = pieces.reduce((sum, { mesh }) => sum + mesh.positions.length / 3, 0);
  const sizes = { position: 3, normal: 3, tint: 4, span: 2, owner: 1 };
  const [position, normal, tint, span, owners] = Object.values(sizes).map(
    (size) => new Float32Array(size * count),
  );
  const indices = new Uint32Array(pieces.reduce((sum, { mesh }) => sum + mesh.indices.length, 0));
  let [vertex, corner] = [0, 0];
  for (const { node, owner, tone, mesh } of pieces) {
    const color = [
      ...fromHex(mixColors(theme.background, toneColor(tone, node, theme), node.strength)),
      node.opacity,
    ];
    const [at, stretch] = [node.position, node.object.stretch ?? vec(1, 1, 1)].map(xyz);
    for (const index of mesh.indices) indices[corner++] = vertex + index;
    if (!isUnlit(tone)) normal.set(mesh.normals, 3 * vertex);
    for (let slot = 0; slot < mesh.positions.length; slot += 3, vertex++) {
      for (let axis = 0; axis < 3; axis++)
        position[3 * vertex + axis] = mesh.positions[slot + axis] * stretch[axis] + at[axis];
      tint.set(color, 4 * vertex);
      owners[vertex] = owner;
    }
  }
  const geometry = new BufferGeometry().setIndex(new BufferAttribute(indices, 1));
  Object.entries(sizes).forEach(([name, size], at) =>
    geometry.setAttribute(name, new BufferAttribute([position, normal, tint, span, owners][at], size)),
  );
  return geometry;
}

/** In world units, from an object to the ring that marks it. */
const RING = { gap: 0.16, width: 0.06 };

/** A ring on the ground around an object. */
export function ringAround({ position, size }: SceneNode, color: string): Stroke {
  const outline = withoutRepeats(
    roundedRectangle(size.x / 2 + RING.gap, size.z / 2 + RING.gap, 2 * RING.gap),
  );
  const points = outline.map(([x, z]) => add(position, vec(x, -size.y / 2, z)));
  return { points, closed: true, color, opacity: 1, width: RING.width, leastPixels: 2 };
}
