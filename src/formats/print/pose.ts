import { MODES } from '../../../layouts/modes';
import { boxAround, type BoundingBox } from '../../geometry/box';
import { compose, IDENTITY, scaleAndMove, Y_UP_TO_Z_UP, type Transform } from '../../geometry/transform';
import { vec, type Vec3 } from '../../geometry/vector';
import { isOwn } from '../../scene/owners';
import { cornersOf } from '../../scene/projection';
import type { Scene } from '../../scene/types';
import { pointOfText, type Plane } from '../../text/placed-text';
import { TAG_PADDING } from './measures';

/** Of the smaller nodes. A stray tiny one does not count. */
function smallSide({ nodes }: Scene): number {
  const sides = nodes
    .filter(({ type }) => type !== 'junction')
    .map(({ size }) => Math.max(size.x, size.y, size.z));
  return sides.sort((a, b) => a - b)[sides.length >> 3] ?? 1;
}

function boundsOf({ nodes, connections }: Scene, facing: Plane): BoundingBox {
  const lines = connections.filter(({ implied }) => !implied);
  const texts = [...nodes, ...lines].flatMap((owner) => owner.texts).filter((text) => text.lines.length > 0);
  return boxAround([
    ...nodes.flatMap(cornersOf),
    ...lines.flatMap(({ points }) => points),
    ...texts.flatMap((text) =>
      [-0.5, 0.5].map((side) =>
        pointOfText(text, facing, [side * (text.width + 2 * TAG_PADDING * text.size), side * text.height]),
      ),
    ),
  ]);
}

/** What holds for a scene's print at any size. Lengths are in world units. */
export class Pose {
  /** It lies on its back, which turns its blocks' faces up, or keeps the posts of a tall diagram short. */
  readonly isLying: boolean;
  /** An overview, whose blocks stand on the ground and whose lines run in the air. */
  readonly isCity: boolean;
  /** A city, terraces, or blocks in one plane: each block reaches down to the plate, and needs no post. */
  readonly isRelief: boolean;
  /** Its nodes stand on terraces, on floors or on the plate. */
  readonly hasObjects: boolean;
  /** The scene's axes for a text that faces the reader, who looks down. */
  readonly facing: Plane;
  /** In the scene's axes, with its texts. */
  readonly bounds: BoundingBox;
  /** In the model's axes. */
  readonly extent: Vec3;
  /** The longest side of a small node. */
  readonly side: number;

  constructor(scene: Scene) {
    const { nodes, bounds } = scene;
    const leaves = nodes.filter((node) => !node.enclosure && isOwn(node));
    const blocks = nodes.flatMap(({ block }) => block ?? []);
    const isCity = scene.mode === 'city';
    this.hasObjects = MODES[scene.mode].hasObjects === true;
    this.isLying = !MODES[scene.mode].isOnGround && (blocks.length > 0 || bounds.size.z <= bounds.size.y);
    const depths = boxAround(leaves.map(({ position }) => position)).size.z;
    const isFlat = blocks.length === nodes.length && leaves.every(({ size }) => depths <= size.z);
    this.isRelief = this.hasObjects ? scene.mode !== 'floors' : isCity || (blocks.length > 0 && isFlat);
    this.isCity = isCity;
    this.facing = { right: vec(1, 0, 0), up: this.isLying ? vec(0, 1, 0) : vec(0, 0, -1) };
    this.bounds = boundsOf(scene, this.facing);
    this.extent = this.turnSize(this.bounds.size);
    this.side = smallSide(scene);
  }

  /** From the scene's axes to the model's. */
  turn(point: Vec3): Vec3 {
    return this.isLying ? point : vec(point.x, -point.z, point.y);
  }

  turnSize(size: Vec3): Vec3 {
    return this.isLying ? size : vec(size.x, size.z, size.y);
  }

  /** Turns a mesh to the model's axes, and moves it to `position`. */
  at(position: Vec3): Transform {
    return compose(this.isLying ? IDENTITY : Y_UP_TO_Z_UP, scaleAndMove(1, position));
  }
}
