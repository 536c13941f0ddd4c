// The routes of an overview's lines, which stand for the connections between its parts.
import { boxAround } from '../../src/geometry/box';
import { CUBOID, exitPoint, gauge } from '../../src/geometry/placed-solid';
import { SOLIDS } from '../../src/geometry/solids';
import { divide, subtract, type Vec3 } from '../../src/geometry/vector';
import { EM } from '../../src/text/measure';
import { remembered } from '../../src/text/memoize';
import { resized, type PlacedText } from '../../src/text/placed-text';
import { cornersAt } from '../ground/picture';
import { containersOf, holderOf } from '../nesting/members';
import { arcBetween } from './arcs';
import { groundOf } from './font-size';
import { portsOf, type Port } from './ports';
import { Raster } from './raster';
import type { Part, PartTree } from './tree';

/** A label's size, over that of the names beside its line. */
const LABEL_SIZE = 0.9;
/** How far along its line a label may stand, the best first. */
const LABEL_PLACES = [0.5, 0.4, 0.6, 0.3, 0.7];
/** A line to a small part is at most this much heavier than that part's own, or its head would cover the neighbours. */
const MOST_HEAVIER = 2;
/** A first view is this much wider than its ground, for the margins and the arcs. */
const FRAMED = 1.2;
/** Among more lines in one zoom level, there is no free way left to search for. */
export const MOST_SEARCHED = 120;

/** The route as far as the closed part that it runs into. */
export function cutAt(points: readonly Vec3[], { geometry, block, position, size }: Part): Vec3[] {
  const solid = { shape: block ? CUBOID : SOLIDS[geometry], center: position, size };
  const inside = points.findIndex((point) => gauge(solid.shape, divide(subtract(point, position), size)) < 1);
  if (inside < 1) return [...points];
  return [
    ...points.slice(0, inside),
    exitPoint(solid, points[inside], subtract(points[inside - 1], points[inside])),
  ];
}

/**
 * The lines of one zoom level choose their ways in turn, and then their labels, where there is room. `drawn` are the
 * parts as they are shown, and `byZoomRoot` lists those of each zoom level.
 */
export function routeInAir(
  tree: PartTree,
  drawn: readonly Part[],
  byZoomRoot: ReadonlyMap<number, number[]>,
  zoomRoot: number,
  lines: readonly { source: number; target: number; label?: PlacedText }[],
): { points: Vec3[]; em: number; label?: PlacedText }[] {
  const { root, ems, facing } = tree;
  const [own, hasRoofs] = [byZoomRoot.get(zoomRoot)!, tree.mode === 'city'];
  const middle = boxAround(own.map((part) => drawn[part].position)).center;
  const { size } = groundOf(tree, zoomRoot);
  const width = FRAMED * Math.max(size.x, size.z, hasRoofs ? 0 : size.y);
  const raster = lines.length > MOST_SEARCHED ? undefined : new Raster(facing, middle, ems[zoomRoot], width);
  raster?.setFrame(own.flatMap((part) => cornersAt(drawn[part].position, drawn[part].size)));
  // With the names in the parts that the reader has opened on it, and its own heading.
  const named = own.flatMap((part) => [part, ...(byZoomRoot.get(part) ?? [])]);
  for (const part of zoomRoot === root ? named : [zoomRoot, ...named])
    for (const text of drawn[part].texts) raster?.addText(text);
  const below = raster && hasRoofs ? own.map((part) => drawn[part]) : [];
  const portsAt = remembered((part: number) => portsOf(tree, drawn, part));
  // Between a part and its own member, a line stays inside.
  const facingIn = (part: number, other: number): Port[] =>
    containersOf(tree.parts, other).includes(part)
      ? portsAt(part).map(({ point }) => ({ point }))
      : portsAt(part);
  const routes = lines.map(({ source, target }) => {
    const [least, most] = [source, target].map((part) => ems[holderOf(tree, part)]).sort((a, b) => a - b);
    const em = Math.min(ems[zoomRoot], most);
    const points = arcBetween(facingIn(source, target), facingIn(target, source), {
      em,
      below,
      raster,
      toEye: facing.toEye,
    });
    return { em: Math.min(em, MOST_HEAVIER * least), points };
  });
  return routes.map(({ em, points }, at) => {
    const text = lines[at].label;
    const sized = text && resized(text, (LABEL_SIZE * em) / EM);
    const label = (sized ? LABEL_PLACES : [])
      .map((share) => ({ ...sized!, origin: points[Math.round(share * (points.length - 1))] }))
      .find((placed) => raster?.hasRoomFor(placed, at));
    if (label) raster?.addText(label);
    return { em, points, label };
  });
}
