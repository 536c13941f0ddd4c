import type { BufferGeometry } from 'three';
import { fillOutline, type Contour } from '../../geometry/outline';
import { fromHex } from '../../geometry/rgb';
import { add, dot, normalize, vec, type Vec3 } from '../../geometry/vector';
import { RIM } from '../../scene/look';
import { blockPoint } from '../../scene/projection';
import type { SceneBlock, SceneNode } from '../../scene/types';
import type { Stroke } from './line-geometry';
import { Vertices, xyz } from './vertices';

export interface BlockInstance extends Pick<
  SceneNode,
  'id' | 'position' | 'size' | 'enclosure' | 'wireframe'
> {
  block: SceneBlock;
  opacity: number;
}

/** An upright container's block. One that lies on the ground is a plinth, and hides nothing of its own. */
export const isPlate = ({ enclosure, block }: BlockInstance): boolean => enclosure && !block.lying;

/** Sides that meet at a cosine above this are one curved surface. The coarsest arc turns by 22.5 degrees. */
const SMOOTH = Math.cos(0.5);

/** The outward normal of the side that starts at each point. */
export const normalsOf = (outline: Contour): Vec3[] =>
  outline.map(([x, y], index) => {
    const [nextX, nextY] = outline[(index + 1) % outline.length];
    return normalize(vec(nextY - y, x - nextX, 0));
  });

/**
 * All the blocks in one mesh. A face has no normal, which keeps it unlit. `owner` is a vertex's place in `blocks`.
 * `span` is the z of a plate's face and of the front of its container; a block has none.
 */
export function blockGeometry(blocks: readonly BlockInstance[]): BufferGeometry {
  const mesh = new Vertices({ position: 3, normal: 3, tint: 4, span: 2, owner: 1 });
  blocks.forEach((instance, index) => {
    const { position: at, size, opacity, block } = instance;
    const { outline, front, back } = block;
    const [face, side] = [block.face, block.side].map((color) => [...fromHex(color), opacity]);
    const span = isPlate(instance) ? [at.z + front, at.z + Math.max(size.z / 2, front + RIM.width)] : [0, 0];
    const put = (x: number, y: number, z: number, normal: number[], tint: number[]): number =>
      mesh.add({ position: xyz(add(at, blockPoint(block, x, y, z))), normal, tint, span, owner: [index] });
    for (const { positions, indices } of fillOutline([outline])) {
      for (const z of [front, back]) {
        mesh.join(mesh.count, z === front ? indices : indices.toReversed());
        for (let place = 0; place < positions.length; place += 3)
          put(positions[place], positions[place + 1], z, [0, 0, 0], face);
      }
    }
    const normals = normalsOf(outline);
    normals.forEach((own, edge) => {
      mesh.quad(mesh.count);
      for (const end of [0, 1]) {
        const [x, y] = outline[(edge + end) % outline.length];
        const other = normals.at((edge + 2 * end - 1) % outline.length)!;
        const flat = dot(own, other) > SMOOTH ? normalize(add(own, other)) : own;
        const normal = xyz(blockPoint(block, flat.x, flat.y, 0));
        for (const z of [front, back]) put(x, y, z, normal, side);
      }
    });
  });
  return mesh.build();
}

/** The rim and the lines on both faces. A plate is too thin to need a second rim, and nobody sees an underside. */
export function rimStrokes({ position, block, opacity, enclosure }: BlockInstance): Stroke[] {
  const pen = { color: block.side, opacity, width: RIM.width * (block.scale ?? 1), leastPixels: 1 };
  const dash = RIM.dash / RIM.width;
  const dashes = block.dashed ? { length: dash, period: 2 * dash } : undefined;
  return (enclosure || block.lying ? [block.front] : [block.front, block.back]).flatMap((z): Stroke[] => {
    const placed = (line: Contour): Vec3[] => line.map(([x, y]) => add(position, blockPoint(block, x, y, z)));
    return [
      { ...pen, points: placed(block.outline), closed: true, dashes },
      ...block.details.map((line) => ({ ...pen, points: placed(line) })),
    ];
  });
}
