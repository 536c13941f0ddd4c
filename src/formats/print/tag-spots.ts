import { boxAt, type BoundingBox } from '../../geometry/box';
import { add, lerp, vec, type Vec3 } from '../../geometry/vector';
import { cageEdges } from './cage';
import type { Model, PrintNode } from './model';

/** A place for a node's name or number. The letters stand on top of its box. */
export interface Spot {
  box: BoundingBox;
  /** The point inside the node that it belongs to. */
  anchor: Vec3;
  /** The letters stand on the node itself, and need no tag. */
  onNode: boolean;
}

/** In millimetres. */
const THICKNESS = 1.6;
const GAP = 0.3;
/** A tag clears its node's struts by this much, or sinks as far into its cage's bar. It may rise further, over a bar. */
const RISE = 0.2;
const SECOND_RISE = 2.5;

/** Right and back from a solid, where 1 is just clear of it. */
const SIDES = [
  [0, -1],
  [1, 0],
  [-1, 0],
  [0, 1],
  ...[0.6, 1].flatMap((x) => [-1, 1].flatMap((y) => [x, -x].map((side) => [side, y * (x < 1 ? 1 : 0.5)]))),
];

/** The best first. `width` and `height` are those of the text with its margin. */
export function spotsFor(node: PrintNode, model: Model, width: number, height: number): Spot[] {
  const { radius } = model;
  const at = (anchor: Vec3, right: number, back: number, rise: number): Spot => {
    const up = rise + THICKNESS / 2;
    return {
      box: boxAt(add(anchor, vec(right, back, up)), vec(width, height, THICKNESS)),
      anchor,
      onNode: false,
    };
  };

  if (node.enclosure) {
    // A heading: along the bars that run across, at the top and the back first.
    const { size } = node.box;
    const rank = ([from, to]: Vec3[]): number =>
      (1.2 * (from.y + to.y)) / size.y + (from.z + to.z) / size.z + (3 * Math.abs(from.x - to.x)) / size.x;
    const bars = cageEdges(node, model).sort((a, b) => rank(b) - rank(a));
    return bars.slice(0, 4).flatMap(([from, to]) => {
      const inwards = from.y + to.y > 2 * node.position.y ? -1 : 1;
      const corner = Math.min(0.5, (width / 2 + 3 * radius) / size.x);
      return [0, -inwards, inwards].flatMap((side) =>
        [corner, 1 - corner, 0.5].map((share) =>
          at(
            lerp(from, to, from.x < to.x ? share : 1 - share),
            0,
            side * (height / 2 - radius),
            radius - RISE,
          ),
        ),
      );
    });
  }
  const { position, box, geometry, model: shape } = node;
  const [across, along] = [(box.size.x + width) / 2 + GAP, (box.size.y + height) / 2 + GAP];
  const beside = [radius + RISE, radius + RISE + SECOND_RISE].flatMap((rise) =>
    SIDES.map(([right, back]) => at(position, right * across, back * along, rise)),
  );
  const fitsOnTop = geometry === 'cube' && !shape && width < box.size.x && height < box.size.y;
  return fitsOnTop
    ? [{ ...at(position, 0, 0, box.size.z / 2 - THICKNESS), onNode: true }, ...beside]
    : beside;
}
