import { Path } from '../../geometry/path';
import { bar, tube } from '../../geometry/tube';
import { add, distance, dot, normalize, pathLength, scale, subtract, type Vec3 } from '../../geometry/vector';
import { glassColor } from '../../scene/look';
import type { SceneConnection } from '../../scene/types';
import { dashSpans, detailOf, splitHeads, type Detail } from '../parts/connection-mesh';
import { cageEdges, nearestOnCage } from './cage';
import { THINNEST, type Shell } from './measures';
import type { Model, PrintNode } from './model';

/** In strut radii. */
const THICK = 1.6;
const SLEEVE = 1.45;
const HEAD = { radius: 2.2, length: 4.5 };

/** A strut cannot have gaps, so its dashes and dots are sleeves around it. */
function ornaments(
  connection: SceneConnection,
  radius: number,
  { sides, mostDashes }: Detail,
): Shell['mesh'][] {
  const path = new Path(connection.points);
  const { shaft, heads } = splitHeads(connection, path, HEAD.length * radius);
  const isBroken = connection.lineStyle === 'dashed' || connection.lineStyle === 'dotted';
  const spans = isBroken ? dashSpans(connection, shaft, Math.max(0.9, 1.2 * radius), mostDashes) : [];
  const sleeves = spans.map(([from, to]) => path.slice(from, to, 2 * radius));
  const isLongEnough = (points: Vec3[]): boolean =>
    distance(points[0], points[points.length - 1]) >= THINNEST;
  return [
    ...sleeves.filter(isLongEnough).map((points) => tube(points, SLEEVE * radius, sides)),
    ...heads.filter(isLongEnough).map((points) => tube(points, [HEAD.radius * radius, 0.95 * radius], sides)),
  ];
}

/** Without the ends that enlarged solids have swallowed. */
function inTheOpen(points: Vec3[], from: PrintNode, to: PrintNode): Vec3[] {
  const path = new Path(points);
  const swallowed = (node: PrintNode, end: Vec3): number =>
    Math.min(path.length / 2, (node.growth - 1) * distance(node.position, end));
  return path.slice(swallowed(from, points[0]), path.length - swallowed(to, points[points.length - 1]));
}

/** A tube would fold through itself at more than a right angle, so there it ends, and another overlaps it. */
function splitAtKinks(points: Vec3[], radius: number): Vec3[][] {
  const pieces = [[points[0]]];
  for (let at = 1; at < points.length; at++) {
    const [point, next] = [points[at], points.at(at + 1)];
    const before = normalize(subtract(point, points[at - 1]));
    const isKink = next && dot(before, subtract(next, point)) < 0;
    pieces[pieces.length - 1].push(isKink ? add(point, scale(before, radius)) : point);
    if (isKink) pieces.push([point]);
  }
  return pieces.filter((piece) => pathLength(piece) >= THINNEST);
}

/** A cage's faces are open, so a bar reaches out from its frame to hold the strut's end. */
function bracket(node: PrintNode, end: Vec3, model: Model): Shell[] {
  if (!node.enclosure) return [];
  const [held, radius] = [nearestOnCage(cageEdges(node, model), end), model.radius];
  if (distance(held, end) < radius / 2) return [];
  return [{ mesh: bar([held, end], radius), color: glassColor(node.color, model.theme) }];
}

/** `plain` leaves out heads and dashes, for a model too small to show them. */
export function strutShells(model: Model, plain: boolean): Shell[] {
  const detail = detailOf(model);
  return model.connections.flatMap((connection) => {
    const { points, color, lineStyle, implied } = connection;
    if (implied) return [];
    const [from, to] = [model.nodes[connection.source], model.nodes[connection.target]];
    const radius = model.radius * (lineStyle === 'thick' ? THICK : 1);
    // It runs on to the centre of a solid, so that it holds whatever the solid's shape.
    const heart = (node: PrintNode): Vec3[] => (node.enclosure ? [] : [node.position]);
    const whole = new Path([...heart(from), ...points, ...heart(to)]);
    const middleLine = whole.slice(0, whole.length, 2.5 * radius);
    if (pathLength(middleLine) < THINNEST || (from === to && pathLength(points) < 4 * radius)) return [];
    const meshes = [
      ...splitAtKinks(middleLine, radius).map((piece) => tube(piece, radius, detail.sides)),
      ...(plain ? [] : ornaments({ ...connection, points: inTheOpen(points, from, to) }, radius, detail)),
    ];
    return [
      ...meshes.map((mesh) => ({ mesh, color })),
      ...bracket(from, points[0], model),
      ...bracket(to, points[points.length - 1], model),
    ];
  });
}
