// How the lines of a level of detail are drawn.
import { boxAround } from '../../geometry/box';
import { HEADS } from '../../geometry/heads';
import { CUBOID, exitPoint, gauge } from '../../geometry/placed-solid';
import { SOLIDS } from '../../geometry/solids';
import { divide, subtract, type Vec3 } from '../../geometry/vector';
import { groupBy } from '../../model/group-by';
import { EM } from '../../text/measure';
import { lineStrength } from '../look';
import { axesOf } from '../projection';
import type { SceneConnection, SceneNode, SceneText } from '../types';
import { arcBetween } from './arcs';
import { Board } from './board';
import { emsOf } from './ems';
import { inkOf } from './hues';
import { resized } from './lettering';
import { holderOf } from './tree';
import type { Line, Overview } from './types';

/** In ems: of a line that stands for one connection, and of the strongest in its zoom level. */
const RADIUS = { least: 0.04, most: 0.23 };
/** A line is at its widest only from this many connections. */
const MANY = 60;
/** A head's length: so many ems, and so many radii more. */
const HEAD = { ems: 0.5, radii: 4.2 };
/** A label's size, over that of its zoom level's names. */
const LABEL_SIZE = 0.9;
/** Among more lines in one zoom level, there is no free way left to search for. */
const MOST_SEARCHED = 120;

/** The route as far as the closed part that it runs into. */
function cutAt(points: readonly Vec3[], { geometry, block, position, size }: SceneNode): Vec3[] {
  const solid = { shape: block ? CUBOID : SOLIDS[geometry], center: position, size };
  const inside = points.findIndex((point) => gauge(solid.shape, divide(subtract(point, position), size)) < 1);
  if (inside < 1) return [...points];
  return [
    ...points.slice(0, inside),
    exitPoint(solid, points[inside], subtract(points[inside - 1], points[inside])),
  ];
}

/** In a diagram that is drawn whole, a line keeps its first connection's route outside the closed parts. */
export function cutLine({ scene }: Overview, { index, source, target, connections }: Line): SceneConnection {
  const connection = scene.connections[index];
  let { points, start, end } = connection;
  if (target !== connection.target)
    [points, end] = [cutAt(points, scene.nodes[target]), { ...end, hidden: 0 }];
  if (source !== connection.source)
    [points, start] = [cutAt(points.toReversed(), scene.nodes[source]).reverse(), { ...start, hidden: 0 }];
  if (points === connection.points) return connection;
  const radius = connection.radius * Math.min(3, Math.sqrt(connections.length));
  return { ...connection, source, target, points, start, end, radius, texts: [] };
}

function merged(
  { scene }: Overview,
  line: Line,
  target: SceneNode,
  points: Vec3[],
  em: number,
  strongest: number,
): SceneConnection {
  const own = line.connections.map((index) => scene.connections[index]);
  const [first] = own;
  const radius = em * (RADIUS.least + (RADIUS.most - RADIUS.least) * ((own.length - 1) / strongest) ** 0.65);
  const scale = (HEAD.ems * em + HEAD.radii * radius) / HEADS.arrow.length;
  const arrowStart = own.some((other) => other.arrowStart && other.arrowEnd);
  const arrowEnd = own.some((other) => other.arrowStart || other.arrowEnd);
  const head = own.length === 1 ? (first.end.head ?? first.start.head) : 'arrow';
  const look: SceneConnection = {
    ...first,
    source: line.source,
    target: line.target,
    points,
    radius,
    // In the colour of the part that it leads to, it can be followed through a crossing.
    color: own.length === 1 && scene.legend.length > 0 ? first.color : inkOf(target.color, scene.theme),
    lineStyle: own.length === 1 ? first.lineStyle : 'solid',
    arrowStart,
    arrowEnd,
    start: { head: arrowStart ? head : undefined, hidden: 0, scale },
    end: { head: arrowEnd ? head : undefined, hidden: 0, scale },
    label: own.every(({ label }) => label === first.label) ? first.label : undefined,
    texts: [],
  };
  if (!scene.changes) return look;
  // In a picture of two versions, a line that stands for any change looks like that.
  const changed = own.find(({ change }) => change);
  if (!changed) return { ...look, color: first.color };
  return { ...look, color: changed.color, lineStyle: changed.lineStyle, radius: 1.6 * radius };
}

/** The lines of a big diagram, among its shown `nodes`. They choose their ways in turn. */
export function airLines(
  overview: Overview,
  lines: readonly Line[],
  nodes: readonly SceneNode[],
  shown: readonly number[],
): Map<Line, SceneConnection> {
  const { scene, root, zoomRoots, tails } = overview;
  const [axes, ems] = [axesOf(scene.camera), emsOf(overview)];
  const zoomRootOf = (part: number): number => zoomRoots[holderOf(overview, part)];
  const byZoomRoot = groupBy(shown, zoomRootOf);
  const middle = boxAround(byZoomRoot.get(root)?.map((part) => nodes[part].position) ?? []).center;
  const drawn = new Map<Line, SceneConnection>();
  for (const [zoomRoot, own] of groupBy(lines, ({ index }) => zoomRootOf(tails[index]))) {
    const board =
      own.length > MOST_SEARCHED
        ? undefined
        : new Board(axes, nodes[zoomRoot]?.position ?? middle, ems[zoomRoot]);
    // With the names in the parts that the reader has opened on it, and its own heading.
    const named = byZoomRoot.get(zoomRoot)!.flatMap((part) => [part, ...(byZoomRoot.get(part) ?? [])]);
    for (const part of zoomRoot === root ? named : [zoomRoot, ...named])
      for (const text of nodes[part].texts) board?.addText(text);
    const below = board && overview.isCity ? byZoomRoot.get(zoomRoot)!.map((part) => nodes[part]) : [];
    const strongest = own.reduce((most, { connections }) => Math.max(most, connections.length), MANY);
    for (const line of own) {
      // A line to a small part is no heavier than that part's own.
      const em = Math.min(
        ems[zoomRoot],
        Math.max(...[line.source, line.target].map((end) => ems[holderOf(overview, end)])),
      );
      const look = merged(
        overview,
        line,
        nodes[line.target],
        arcBetween(nodes[line.source], nodes[line.target], { em, below, board }),
        em,
        strongest,
      );
      drawn.set(line, board ? look : { ...look, opacity: look.opacity * lineStrength(lines.length) });
    }
    for (const line of own) {
      const [look, [label]] = [drawn.get(line)!, scene.connections[line.index].texts];
      if (!board || !label || look.label === undefined || line.connections.length > 1) continue;
      const factor = (LABEL_SIZE * ems[zoomRoot]) / EM;
      const plate = label.plate && {
        ...label.plate,
        padding: [factor * label.plate.padding[0], factor * label.plate.padding[1]] as const,
      };
      const text: SceneText = {
        ...resized(label, factor),
        origin: look.points[look.points.length >> 1],
        plate,
      };
      if (!board.hasRoomFor(text)) continue;
      board.addText(text);
      look.texts = [text];
    }
  }
  return drawn;
}
