// A printable model is built in millimetres with y up, as the scene is, and turned at the end.
import { boxAround, boxAt, type BoundingBox } from '../../geometry/box';
import { add, scale, subtract, vec, type Vec3 } from '../../geometry/vector';
import { clamp } from '../../scene/look';
import type { Scene, SceneNode } from '../../scene/types';
import type { ColoredMesh } from '../meshes/types';

/** No part is thinner than this: three lines of a 0.4 mm nozzle. */
export const THINNEST = 1.2;
/** Struts run into a node that is smaller than this and hide its shape. */
export const READABLE_NODE = 3.5;
const SMALLEST_NODE = 2;

/** A closed piece of the model. Triangles without a colour of their own take `color`. */
export interface Shell {
  mesh: ColoredMesh;
  color: string;
}

/** The room that a model has, and what the stand takes of it. */
export class Room {
  readonly size: number;
  readonly margin: number;
  readonly plate: number;
  /** From the bed to the lowest node. */
  readonly floor: number;

  constructor(size: number, stand: boolean) {
    this.size = size;
    this.margin = clamp(size / 30, 2, 30);
    this.plate = stand ? clamp(size / 75, THINNEST + 0.1, 8) : 0;
    this.floor = stand ? this.plate + size / 22 : this.margin;
  }

  /** Millimetres for each world unit, when `apron` of the plate's depth is kept for lettering. */
  scaleFor(extent: Vec3, apron: number): number {
    const across = this.size - 2 * this.margin;
    const ratios = [
      across / extent.x,
      (this.size - this.floor - this.margin) / extent.y,
      (across - apron) / extent.z,
    ];
    return Math.min(...ratios, this.size / 2);
  }
}

/** The scene in millimetres, centred over the origin. */
export interface Model extends Scene {
  room: Room;
  scale: number;
}

export function scaleScene(scene: Scene, room: Room, factor: number): Model {
  const { center, min } = scene.bounds;
  const place = (point: Vec3): Vec3 =>
    add(scale(subtract(point, vec(center.x, min.y, center.z)), factor), vec(0, room.floor, 0));
  const side = (length: number): number => Math.max(SMALLEST_NODE, length * factor);
  return {
    ...scene,
    room,
    scale: factor,
    bounds: boxAround([place(min), place(scene.bounds.max)]),
    nodes: scene.nodes.map((node) => ({
      ...node,
      position: place(node.position),
      size: vec(side(node.size.x), side(node.size.y), side(node.size.z)),
      model: node.model && { ...node.model, scale: node.model.scale * factor },
    })),
    connections: scene.connections.map((connection) => ({
      ...connection,
      points: connection.points.map(place),
    })),
  };
}

export const boxOf = ({ position, size }: SceneNode): BoundingBox => boxAt(position, size);

/** The longest side of one of the smaller nodes, in world units. A stray tiny one does not count. */
export function smallNodeSide({ nodes }: Scene): number {
  const sides = nodes
    .filter(({ type }) => type !== 'junction')
    .map(({ size }) => Math.max(size.x, size.y, size.z))
    .sort((a, b) => a - b);
  return sides[sides.length >> 3] ?? Infinity;
}

/** Of a plain strut or a cage's bar. */
export const strutRadius = (model: Model): number => Math.max(THINNEST / 2 + 0.05, 0.045 * model.scale);
