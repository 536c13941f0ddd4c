import { boxAround, boxAt, type BoundingBox } from '../../geometry/box';
import { add, scale, subtract, vec, type Vec3 } from '../../geometry/vector';
import { clamp } from '../../scene/look';
import type { Scene, SceneNode } from '../../scene/types';
import { detailOf, routeOf } from '../parts/connection-mesh';
import { longestSide, roomToGrow, smallSide } from './growth';
import { THINNEST, type Room } from './measures';

/** In millimetres. Solids are enlarged towards the first, and none is smaller than the second. */
const GOOD_NODE = 7;
const SMALLEST_NODE = 2;
/** A tetrahedron fills a sixth of its box, so a small one grows by this share more, or struts would drown it. */
const SLIM_GROWTH = 0.35;

/** Its `size` keeps the scene's axes, as its shape does; `position` and `box` are the model's. */
export interface PrintNode extends SceneNode {
  box: BoundingBox;
  /** How many times larger it is than the scale alone would make it. */
  growth: number;
}

/** The scene in millimetres, over the plate. */
export interface Model extends Scene {
  nodes: PrintNode[];
  pose: Pose;
  room: Room;
  /** Millimetres for each world unit. */
  scale: number;
  /** Of a plain strut or a cage's bar. */
  radius: number;
}

/** What holds for a scene's print at any size. */
export class Pose {
  /** A diagram that is taller than it is deep lies on its back, which keeps the posts short. */
  readonly isLying: boolean;
  readonly extent: Vec3;
  /** Of a small node, in world units, before and after the most growth. */
  readonly side: number;
  readonly grownSide: number;
  private readonly scene: Scene;

  constructor(scene: Scene) {
    const { size } = scene.bounds;
    this.scene = scene;
    this.isLying = size.z < size.y;
    this.extent = this.turnSize(size);
    this.side = smallSide(scene.nodes);
    this.grownSide = this.side * roomToGrow(scene.nodes, this.side);
  }

  /** From the scene's axes to the model's. */
  turn(point: Vec3): Vec3 {
    return this.isLying ? point : vec(point.x, -point.z, point.y);
  }

  private turnSize(size: Vec3): Vec3 {
    return this.isLying ? size : vec(size.x, size.z, size.y);
  }

  /** The scene stands back by half of `apron`, so that the two together are centred. */
  model(room: Room, factor: number, apron: number): Model {
    const { bounds, nodes, connections } = this.scene;
    const detail = detailOf(this.scene);
    const middle = vec(0, apron / 2, room.floor + (this.extent.z * factor) / 2);
    const place = (point: Vec3): Vec3 =>
      add(middle, scale(this.turn(subtract(point, bounds.center)), factor));
    const gain = clamp(GOOD_NODE, this.side * factor, this.grownSide * factor) - this.side * factor;
    const placeNode = (node: SceneNode): PrintNode => {
      const isSlim = node.geometry === 'tetrahedron' && !node.model && gain > 0;
      const wanted = gain + (isSlim ? SLIM_GROWTH * (gain + this.side * factor) : 0);
      const added = node.enclosure ? 0 : Math.min(wanted, room.margin);
      const growth = 1 + added / (factor * Math.max(this.side, longestSide(node)));
      const side = (length: number): number => Math.max(SMALLEST_NODE, length * factor * growth);
      const [position, size] = [
        place(node.position),
        vec(side(node.size.x), side(node.size.y), side(node.size.z)),
      ];
      const model = node.model && { ...node.model, scale: node.model.scale * factor * growth };
      return { ...node, position, size, model, growth, box: boxAt(position, this.turnSize(size)) };
    };
    return {
      ...this.scene,
      pose: this,
      room,
      scale: factor,
      radius: clamp(0.045 * factor, THINNEST / 2 + 0.05, room.margin / 3.7),
      bounds: boxAround([place(bounds.min), place(bounds.max)]),
      nodes: nodes.map(placeNode),
      connections: connections.map((line) => ({ ...line, points: routeOf(line, detail).map(place) })),
    };
  }
}
