// The routes of an overview's lines, which stand for the connections between its parts.
import { boxAround } from '../../src/geometry/box';
import { CUBOID, exitPoint, gauge } from '../../src/geometry/placed-solid';
import { SOLIDS } from '../../src/geometry/solids';
import { divide, subtract, type Vec3 } from '../../src/geometry/vector';
import { EM } from '../../src/text/measure';
import { resized, type PlacedText } from '../../src/text/placed-text';
import { holderOf } from '../nesting/members';
import { arcBetween } from './arcs';
import { Raster } from './raster';
import type { Part, PartTree } from './tree';

/** A label's size, over that of its zoom level's names. */
const LABEL_SIZE = 0.9;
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
  const middle = drawn[zoomRoot]?.position ?? boxAround(own.map((part) => drawn[part].position)).center;
  const raster = lines.length > MOST_SEARCHED ? undefined : new Raster(facing, middle, ems[zoomRoot]);
  // With the names in the parts that the reader has opened on it, and its own heading.
  const named = own.flatMap((part) => [part, ...(byZoomRoot.get(part) ?? [])]);
  for (const part of zoomRoot === root ? named : [zoomRoot, ...named])
    for (const text of drawn[part].texts) raster?.addText(text);
  const below = raster && hasRoofs ? own.map((part) => drawn[part]) : [];
  const routes = lines.map(({ source, target }) => {
    // A line to a small part is no heavier than that part's own.
    const em = Math.min(ems[zoomRoot], Math.max(ems[holderOf(tree, source)], ems[holderOf(tree, target)]));
    return { em, points: arcBetween(drawn[source], drawn[target], { em, hasRoofs, below, raster }) };
  });
  return routes.map(({ em, points }, at) => {
    const text = lines[at].label;
    const label = text && {
      ...resized(text, (LABEL_SIZE * ems[zoomRoot]) / EM),
      origin: points[points.length >> 1],
    };
    if (!label || !raster?.hasRoomFor(label)) return { em, points };
    raster.addText(label);
    return { em, points, label };
  });
}
