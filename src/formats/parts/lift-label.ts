// Puts the labels of the camera's picture back into space.
import { Path } from '../../geometry/path';
import { add, scale, type Vec3 } from '../../geometry/vector';
import type { Point } from '../../scene/label-spots';
import type { PlacedLabel } from '../../scene/labels';
import { clamp } from '../../scene/look';
import { axesOf, cornersOf, type Projection, type ScreenPoint } from '../../scene/projection';
import { grow } from '../../scene/rects';
import type { Scene, SceneNode } from '../../scene/types';
import { frameEdges } from './node-parts';

export interface SignPlace {
  center: Vec3;
  /** The size of its letters, in world units. */
  em: number;
  /** A line to its node, when it stands apart from it. */
  leader?: Vec3[];
}

/** In world units: how far a sign stands in front of things, and how far it may leave its own for that. */
export const LIFT = 0.2;
const MOST_PULL = 4;
/** In pixels. */
const STEP = 4;
const MOST_LINES = 200;

const barsOf = (node: SceneNode): Vec3[][] =>
  frameEdges(node).map((ends) => ends.map((end) => add(end, node.position)));

export function labelLifter(scene: Scene, picture: Projection): (label: PlacedLabel) => SignPlace {
  const { nodes, connections, camera } = scene;
  const { right, up, back } = axesOf(camera);
  const sample = (line: Vec3[]): ScreenPoint[] => {
    const path = new Path(line);
    const steps = Math.ceil(clamp((path.length * picture.project(line[0]).scale) / STEP, 1, 400));
    return Array.from({ length: steps + 1 }, (_, step) =>
      picture.project(path.at((step / steps) * path.length)),
    );
  };
  const routes = connections.filter(({ implied }) => !implied).slice(0, MOST_LINES);
  const frames = nodes.filter(({ enclosure }) => enclosure).slice(0, MOST_LINES);
  const crossers = [...routes.map(({ points }) => points), ...frames.flatMap(barsOf)].flatMap(sample);

  /** The depth of the part of its node or connection that a label stands by. */
  const ownDepth = ({ kind, index }: PlacedLabel, { x, y }: Point): number => {
    if (kind === 'name')
      return Math.min(...cornersOf(nodes[index]).map((corner) => picture.project(corner).depth));
    const seen = (kind === 'container' ? barsOf(nodes[index]) : [connections[index].points]).flatMap(sample);
    const miss = (point: Point): number => Math.hypot(point.x - x, point.y - y);
    return seen.reduce((best, point) => (miss(point) < miss(best) ? point : best)).depth;
  };

  return (label) => {
    const middle = { x: label.x + label.width / 2, y: label.y + label.height / 2 };
    const own = ownDepth(label, middle);
    const area = grow(label, STEP);
    let nearest = own;
    for (const { x, y, depth } of crossers) {
      const crosses = x > area.x && y > area.y && x < area.x + area.width && y < area.y + area.height;
      if (crosses && depth > own - MOST_PULL) nearest = Math.min(nearest, depth);
    }
    const onAxis = add(camera.position, scale(back, -Math.max(LIFT, nearest - LIFT)));
    const seen = picture.project(onAxis);
    const inSpace = ({ x, y }: Point): Vec3 =>
      add(onAxis, scale(add(scale(right, x - seen.x), scale(up, seen.y - y)), 1 / seen.scale));
    return { center: inSpace(middle), em: label.fontSize / seen.scale, leader: label.leader?.map(inSpace) };
  };
}
