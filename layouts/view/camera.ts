import { FLAT_LIMIT } from '../arrangement';
import { indices } from '../graph/graph';
import { boundsOf, gather } from '../space/boxes';
import { crosses, solidAt } from '../space/solid';
import { along, cross, dot, minus, scaled, vec, vecAt } from '../space/vector';
import {
  LENS,
  type Box,
  type Camera,
  type LayoutInput,
  type Placement,
  type Routes,
  type Vec3,
} from '../types';
import { intersect, NAMED_LIMIT, outlines, SCREEN, SLOPE, type Eye } from './screen';

/** Degrees to the right of the front, and above the level. */
export type Bearing = readonly [yaw: number, pitch: number];

/** For a drawing that stands upright, one that lies flat, and one that fills all three axes. */
export const BEARINGS = { upright: [22, 16], lying: [10, 36], solid: [24, 18] } as const satisfies Record<
  string,
  Bearing
>;

/** What else is tried if the usual bearing hides something, as changes to it from the least to the greatest. */
const TURNS: readonly Bearing[] = [
  [-7, -4],
  [0, 8],
  [-13, -8],
  [-10, 14],
  [8, 4],
  [-38, 0],
  [-10, 26],
  [18, 14],
  [-17, -12],
  [-48, 14],
  [30, 26],
];

/** In pixels, for the names of the outermost boxes. */
const MARGINS = { side: 50, top: 28, bottom: 40 };
/** A tiny diagram is not blown up past this many pixels for its typical side. */
const MOST_PIXELS = 90;
/** The most top-level boxes for which the camera looks for the bearing that hides least. */
const SEARCH_LIMIT = 120;

export function headingOf([yaw, pitch]: Bearing): Vec3 {
  const [around, above] = [(yaw * Math.PI) / 180, (pitch * Math.PI) / 180];
  return vec(Math.sin(around) * Math.cos(above), Math.sin(above), Math.cos(around) * Math.cos(above));
}

const topLevel = (boxes: readonly Box[]): number[] =>
  indices(boxes.length).filter((box) => boxes[box].parent < 0);

function usualBearing(boxes: readonly Box[], { positions }: Placement): Bearing {
  const tops = topLevel(boxes);
  const { x, y, z } = boundsOf(gather(positions, tops)).extent;
  if (y < 0.25 * z) return BEARINGS.lying;
  return tops.length <= FLAT_LIMIT || z < 0.1 * Math.min(x, y) ? BEARINGS.upright : BEARINGS.solid;
}

/** The nearest eye at this bearing that sees everything, and how far it is from the scene's middle. */
function fit(
  bearing: Bearing,
  boxes: readonly Box[],
  placement: Placement,
  routes?: Routes,
): Eye & { distance: number } {
  const { positions, sizes } = placement;
  const back = headingOf(bearing);
  const right = headingOf([bearing[0] + 90, 0]);
  const up = cross(back, right);

  const wide = SLOPE * LENS.aspect * (1 - (2 * MARGINS.side) / SCREEN.width);
  const high = SLOPE * (1 - (2 * MARGINS.top) / SCREEN.height);
  const low = SLOPE * (1 - (2 * MARGINS.bottom) / SCREEN.height);
  // Each side of the view is a plane, pushed in until it touches the scene.
  const normals = [
    along(right, back, wide),
    along(scaled(right, -1), back, wide),
    along(up, back, high),
    along(scaled(up, -1), back, low),
  ];
  const [east, west, north, south] = normals.map(({ x, y, z }) => {
    let most = boxes.length > 0 ? -Infinity : 0;
    for (let slot = 0; slot < positions.length; slot += 3) {
      const half =
        (Math.abs(x) * sizes[slot] + Math.abs(y) * sizes[slot + 1] + Math.abs(z) * sizes[slot + 2]) / 2;
      most = Math.max(most, x * positions[slot] + y * positions[slot + 1] + z * positions[slot + 2] + half);
    }
    const points = routes?.points ?? [];
    for (let slot = 0; slot < points.length; slot += 3) {
      most = Math.max(most, x * points[slot] + y * points[slot + 1] + z * points[slot + 2]);
    }
    return most;
  });
  const middle = dot(boundsOf(positions, sizes).center, back);
  const side = sizes.reduce((least, length) => Math.min(least, length), 1);
  const nearest = middle + (side * SCREEN.height) / 2 / SLOPE / MOST_PIXELS;
  const depth = Math.max((east + west) / (2 * wide), (north + south) / (high + low), nearest);
  const height = (north - south - depth * (high - low)) / 2;
  const position = along(along(scaled(back, depth), right, (east - west) / 2), up, height);
  return { position, right, up, back, distance: depth - middle };
}

/** What a view costs its reader: hidden boxes most, then names that collide with names or with boxes. */
function clutter(eye: Eye, boxes: readonly Box[], placement: Placement): number {
  const seen = boxes.length <= NAMED_LIMIT ? boxes.map((_, box) => box) : topLevel(boxes);
  const { positions, sizes } = placement;
  const visible = { positions: gather(positions, seen), sizes: gather(sizes, seen) };
  const shown = outlines(
    eye,
    seen.map((box) => boxes[box]),
    visible,
  );
  const readable = boxes.length <= FLAT_LIMIT;
  let cost = 0;
  seen.forEach((box, index) => {
    const { body, name } = shown[index];
    seen.forEach((other, otherIndex) => {
      if (other === box) return;
      const rival = shown[otherIndex];
      if (readable && (intersect(name, rival.name) || (!rival.holds && intersect(name, rival.body))))
        cost += 1;
      // The outline of a round shape is only that of its poles.
      const mayHide = boxes[other].shape.round || intersect(body, rival.body);
      if (!mayHide || boxes[other].parent !== boxes[box].parent) return;
      if (crosses(solidAt(boxes, placement, other), eye.position, vecAt(positions, box)))
        cost += boxes[box].parent < 0 ? 1000 : 4;
    });
  });
  return cost;
}

function bestBearing(boxes: readonly Box[], placement: Placement, routes?: Routes): Bearing {
  const usual = usualBearing(boxes, placement);
  if (topLevel(boxes).length > SEARCH_LIMIT) return usual;
  let best = usual;
  let least = clutter(fit(usual, boxes, placement, routes), boxes, placement);
  for (const [index, [yaw, pitch]] of TURNS.entries()) {
    const price = 0.5 * (index + 1);
    if (least <= price) break;
    const bearing = [usual[0] + yaw, usual[1] + pitch] as const;
    const cost = price + clutter(fit(bearing, boxes, placement, routes), boxes, placement);
    if (cost < least) [best, least] = [bearing, cost];
  }
  return best;
}

/** The eye of the first view. */
export const firstEye = (
  boxes: readonly Box[],
  placement: Placement,
  routes?: Routes,
): Eye & { distance: number } => fit(bestBearing(boxes, placement, routes), boxes, placement, routes);

/** Whether a top-level box hides the centre of another in the usual view. */
export function hidesAny(boxes: readonly Box[], placement: Placement): boolean {
  const { position } = fit(usualBearing(boxes, placement), boxes, placement);
  const solids = topLevel(boxes).map((box) => solidAt(boxes, placement, box));
  return solids.some((solid) =>
    solids.some((other) => other !== solid && crosses(other, position, solid.center)),
  );
}

/** The world size of a pixel in the usual view, towards the far side of the scene, where it is largest. */
export function firstViewPixel(boxes: readonly Box[], placement: Placement): number {
  const { position, back, distance } = fit(usualBearing(boxes, placement), boxes, placement);
  let farthest = distance;
  boxes.forEach(
    (_, box) => (farthest = Math.max(farthest, dot(minus(position, vecAt(placement.positions, box)), back))),
  );
  return (2 * SLOPE * farthest) / SCREEN.height;
}

/** A three-quarter view that frames the scene for `LENS`, and hides as little of it as it can. */
export function frame({ boxes }: LayoutInput, placement: Placement, routes?: Routes): Camera {
  const { position, back, distance } = firstEye(boxes, placement, routes);
  return { position, target: along(position, back, -distance) };
}
