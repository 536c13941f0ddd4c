import { boxAround, boxAt, type BoundingBox } from '../../geometry/box';
import type { Point2 } from '../../geometry/outline';
import { add, clamp, scale, subtract, vec, type Vec3 } from '../../geometry/vector';
import type { Scene, SceneBlock, SceneNode, SceneText } from '../../scene/types';
import { GOOD_EM, READABLE_NODE, THINNEST, type Room } from './measures';
import type { Pose } from './pose';
import { textsAtLeast } from './roofs';

/** In millimetres. A tetrahedron or a diamond in a smaller box would be too thin. */
const SMALLEST_NODE = 2.2;

/** Its `size` keeps the scene's axes, as its shape does; `position` and `box` are the model's. */
export interface PrintNode extends SceneNode {
  box: BoundingBox;
  /** The height of its foot in the scene, before it was made big enough to print. */
  base: number;
}

/** The scene in millimetres, over the plate. Of a text only the `origin` and the `plane` are the model's. */
export interface Model extends Scene {
  nodes: PrintNode[];
  pose: Pose;
  room: Room;
  /** Millimetres for each world unit. */
  scale: number;
  /** Of a plain strut or a cage's bar. */
  radius: number;
  /** Lines are walls that reach down to the plate. */
  hasRidges: boolean;
  /** The nodes are too small for heads, dashes or piers. */
  isTiny: boolean;
}

function scaledBlock(block: SceneBlock, across: number, up: number, deep: number): SceneBlock {
  const point = ([x, y]: Point2): Point2 => [across * x, up * y];
  const front = deep * block.front;
  return {
    ...block,
    outline: block.outline.map(point),
    details: block.details.map((line) => line.map(point)),
    scale: deep * (block.scale ?? 1),
    front,
    back: Math.min(deep * block.back, front - THINNEST - 0.05),
  };
}

function boxOfBlock({ outline, front, back }: SceneBlock, position: Vec3): BoundingBox {
  return boxAround(outline.flatMap(([x, y]) => [front, back].map((z) => add(position, vec(x, y, z)))));
}

/** The scene stands back by half of `apron`, so that the two together are centred. */
export function modelOf(scene: Scene, pose: Pose, room: Room, factor: number, apron: number): Model {
  const { bounds, extent } = pose;
  const middle = vec(0, apron / 2, room.floor + (extent.z * factor) / 2);
  const place = (point: Vec3): Vec3 => add(middle, scale(pose.turn(subtract(point, bounds.center)), factor));
  const placeText = ({ origin, plane, ...text }: SceneText): SceneText => ({
    ...text,
    origin: place(origin),
    plane: plane && { right: pose.turn(plane.right), up: pose.turn(plane.up) },
  });
  const placeNode = (node: SceneNode): PrintNode => {
    const side = (length: number): number => Math.max(SMALLEST_NODE, length * factor);
    const position = place(node.position);
    const size = vec(side(node.size.x), side(node.size.y), side(node.size.z));
    const up = node.block?.lying ? 'z' : 'y';
    const block =
      node.block && scaledBlock(node.block, size.x / node.size.x, size[up] / node.size[up], factor);
    const model = node.model && { ...node.model, scale: node.model.scale * factor };
    const box = block ? boxOfBlock(block, position) : boxAt(position, pose.turnSize(size));
    return {
      ...node,
      position,
      size,
      block,
      model,
      box,
      base: position.z - (factor * pose.turnSize(node.size).z) / 2,
      texts: textsAtLeast(node, GOOD_EM / factor).map(placeText),
    };
  };
  return {
    ...scene,
    pose,
    room,
    scale: factor,
    radius: clamp(0.045 * factor, THINNEST / 2 + 0.05, room.margin / 3.7),
    hasRidges: pose.isRelief && !pose.isCity,
    isTiny: factor * pose.side < READABLE_NODE / 2,
    bounds: boxAround([place(bounds.min), place(bounds.max)]),
    nodes: scene.nodes.map(placeNode),
    connections: scene.connections.map((line) => ({
      ...line,
      points: line.points.map(place),
      radius: line.radius * factor,
      texts: line.texts.map(placeText),
    })),
  };
}
