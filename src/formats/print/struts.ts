import type { TriangleMesh } from '../../geometry/mesh';
import { Path } from '../../geometry/path';
import { transformMesh } from '../../geometry/transform';
import { bar, tube } from '../../geometry/tube';
import { addScaled, clamp, distance, normalize, subtract, vec, type Vec3 } from '../../geometry/vector';
import { glassColor } from '../../scene/look';
import type { SceneConnection } from '../../scene/types';
import { headShape, placeHeads, type PlacedHead } from '../parts/connection-mesh';
import { dashSpans, prism, type Span } from '../parts/strokes';
import { cageEdges, isCage, nearestOnCage } from './cage';
import { painted, THINNEST, type Shell } from './measures';
import type { Model, PrintNode } from './model';
import { ridge, splitAtKinks, strutRadius } from './strokes';

const UP = vec(0, 0, 1);
const SIDES = 8;
/** In strut radii: a sleeve's radius, and each dash or dot with its period. */
const SLEEVE = 1.45;
const PATTERNS: Partial<Record<SceneConnection['lineStyle'], Span>> = {
  dashed: [4.4, 6.4],
  dotted: [2.3, 4.2],
};
/** Millimetres for each unit of a head, in radii of a plain strut: an arrow that is thick enough, and a clear one. */
const HEAD_SIZE = { least: 9, usual: 16 };

/** A stretch of line: a wall in a relief, and else a round strut. */
const stroke = (points: Vec3[], radius: number, { hasRidges, room }: Model): TriangleMesh[] =>
  splitAtKinks(points, radius).map((piece) =>
    hasRidges ? ridge(piece, radius, room.foot) : tube(piece, radius, SIDES),
  );

function headMeshes(head: PlacedHead, radius: number, model: Model): TriangleMesh[] {
  const { transform } = head;
  const { fills, strokes } = headShape(head);
  const top = 1.2 * radius;
  const bottom = model.hasRidges ? model.room.foot - transform[11] : -top;
  // Each stroke reaches past its ends, as one that is shorter than it is wide would be too thin.
  const drawn = (line: Vec3[]): TriangleMesh[] => {
    const path = new Path(line);
    const points = path.slice(0, path.length, model.radius);
    const beyond = (end: Vec3, inner: Vec3): Vec3 =>
      addScaled(end, normalize(subtract(end, inner)), model.radius);
    const whole = [
      beyond(points[0], points[1]),
      ...points.slice(1, -1),
      beyond(points.at(-1)!, points.at(-2)!),
    ];
    return splitAtKinks(whole, model.radius).map((piece) =>
      ridge(piece, model.radius, Math.min(bottom, -model.radius)),
    );
  };
  const meshes = [...fills.map((fill) => prism(fill, bottom, top)), ...strokes.flatMap(drawn)];
  return meshes.map((mesh) => transformMesh(mesh, transform));
}

/** A cage's faces are open, so a bar reaches out from its frame to hold the strut's end. */
function bracket(node: PrintNode, end: Vec3, model: Model): Shell[] {
  if (!isCage(node)) return [];
  const [held, radius] = [nearestOnCage(cageEdges(node, model), end), model.radius];
  if (distance(held, end) < radius / 2) return [];
  return [{ mesh: bar([held, end], radius), color: glassColor(node.color, model.theme) }];
}

/** Where a strut runs on to, so that it holds whatever its node's shape: the middle, or the nearest part of a plate or a roof. */
function heart(node: PrintNode, end: Vec3, { radius, pose }: Model): Vec3[] {
  if (isCage(node)) return [];
  if (pose.hasObjects && !node.enclosure)
    return [{ ...node.position, z: clamp(end.z, node.base, node.position.z) }];
  if (!node.enclosure && !(pose.isCity && node.block)) return [node.position];
  const { min, max, center } = node.box;
  const within = (axis: 'x' | 'y'): number => {
    const inset = Math.min(3 * radius, (max[axis] - min[axis]) / 2);
    return clamp(end[axis], min[axis] + inset, max[axis] - inset);
  };
  return [vec(within('x'), within('y'), center.z)];
}

/** A ridge is too thick to climb a terrace's wall, so it ends there and starts again on top. */
function partedAtSteps(spans: Span[], { points, distances }: Path): Span[] {
  const isStep = (from: Vec3, to: Vec3): boolean => Math.abs(to.z - from.z) > 0.8 * distance(from, to);
  const levels: Span[] = [[0, Infinity]];
  for (let at = 1; at < points.length; at++) {
    if (!isStep(points[at - 1], points[at])) continue;
    levels[levels.length - 1] = [levels[levels.length - 1][0], distances[at - 1]];
    levels.push([distances[at], Infinity]);
  }
  return spans
    .flatMap(([from, to]) => levels.map(([start, end]): Span => [Math.max(from, start), Math.min(to, end)]))
    .filter(([from, to]) => from < to);
}

function strutMeshes(connection: SceneConnection, [from, to]: PrintNode[], model: Model): TriangleMesh[] {
  const { points, lineStyle, start, end } = connection;
  const { pose, room, isTiny, scale, hasRidges } = model;
  const radius = strutRadius(connection, model);
  const path = new Path(points);
  const whole = new Path([...heart(from, points[0], model), ...points, ...heart(to, points.at(-1)!, model)]);
  const core = (): TriangleMesh[] => stroke(whole.slice(0, whole.length, 2.5 * radius), radius, model);
  if (from === to && path.length < 4 * radius) return [];
  if (isTiny || path.length < THINNEST) return core();

  const wanted = Math.max(scale * (end.scale ?? 1), HEAD_SIZE.usual * Math.sqrt(radius * model.radius));
  // An arrow takes no more than two fifths of its line, and its barbs stay within the plate's margin.
  const size = Math.max(HEAD_SIZE.least * model.radius, Math.min(wanted, 1.2 * path.length, 5 * room.margin));
  // From above no end is hidden. A relief's heads lie level, also where their line rises to cross another.
  const ends = { start: { ...start, hidden: 0, scale: size }, end: { ...end, hidden: 0, scale: size } };
  const level =
    hasRidges && !pose.hasObjects ? new Path(points.map(({ x, y }) => vec(x, y, points[0].z))) : path;
  const { heads, shaft } = placeHeads(ends, level, UP);
  const pattern = PATTERNS[lineStyle];
  const inked = (spans: Span[], width: number): TriangleMesh[] =>
    (hasRidges && pose.hasObjects ? partedAtSteps(spans, path) : spans)
      .map((span) => path.slice(...span, 2 * radius))
      .filter(([from, to]) => distance(from, hasRidges ? { ...to, z: from.z } : to) >= THINNEST)
      .flatMap((piece) => stroke(piece, width, model));
  const dashes = pattern && dashSpans(shaft, pattern[0] * radius, pattern[1] * radius);
  // On the plate a line may have gaps. In the air it cannot, so there its dashes and dots are sleeves.
  const onPlate = hasRidges && room.plate > 0 ? inked(dashes ?? [shaft], radius) : [];
  const line = onPlate.length > 0 ? onPlate : [...core(), ...inked(dashes ?? [], SLEEVE * radius)];
  return [...line, ...heads.flatMap((head) => headMeshes(head, radius, model))];
}

export function strutShells(model: Model): Shell[] {
  return model.connections.flatMap((connection) => {
    const { points, color, implied, source, target, aloft } = connection;
    if (implied) return [];
    const [from, to] = [model.nodes[source], model.nodes[target]];
    return [
      ...painted(strutMeshes(connection, [from, to], aloft ? { ...model, hasRidges: false } : model), color),
      ...bracket(from, points[0], model),
      ...bracket(to, points[points.length - 1], model),
    ];
  });
}
