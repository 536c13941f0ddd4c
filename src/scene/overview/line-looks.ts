// How the lines of a level of detail are drawn.
import { holderOf } from '../../../layouts/nesting/members';
import { cutAt, MOST_SEARCHED, routeInAir } from '../../../layouts/overview/lines';
import { HEADS } from '../../geometry/heads';
import type { Vec3 } from '../../geometry/vector';
import { groupBy } from '../../model/group-by';
import type { PlacedText } from '../../text/placed-text';
import { lineStrength } from '../look';
import type { SceneConnection, SceneNode, SceneText } from '../types';
import { inkOf } from './hues';
import type { Line, Overview } from './types';

/** In ems: of a line that stands for one connection, and of the strongest in its zoom level. */
const RADIUS = { least: 0.04, most: 0.23 };
/** A line is at its widest only from this many connections. */
const MANY = 60;
/** A head's length: so many ems, and so many radii more. */
const HEAD = { ems: 0.5, radii: 4.2 };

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
  // The line runs as its arrow does, which may be against the connection.
  const ends = first.arrowStart && !first.arrowEnd ? [first.end, first.start] : [first.start, first.end];
  const [tail, head] = ends.map((end) => (own.length === 1 ? end.head : 'arrow'));
  const look: SceneConnection = {
    ...first,
    source: line.source,
    target: line.target,
    points,
    radius,
    // In the colour of the part that it leads to, it can be followed through a crossing.
    color:
      own.length === 1 && (scene.legend.length > 0 || first.stepOf !== undefined)
        ? first.color
        : inkOf(target.color, scene.theme),
    lineStyle: own.length === 1 ? first.lineStyle : 'solid',
    arrowStart,
    arrowEnd,
    start: { head: arrowStart ? tail : undefined, hidden: 0, scale },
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

/** A label's plate grows with it. */
function withPlateFor(label: PlacedText, { size, color, plate }: SceneText): SceneText {
  const [x, y] = (plate?.padding ?? []).map((side) => (side * label.size) / size);
  return { ...label, color, plate: plate && { ...plate, padding: [x, y] } };
}

/** The lines of a big diagram, among its shown `nodes`. */
export function airLines(
  overview: Overview,
  lines: readonly Line[],
  nodes: readonly SceneNode[],
  byZoomRoot: ReadonlyMap<number, number[]>,
): Map<Line, SceneConnection> {
  const { scene, zoomRoots, tails } = overview;
  const drawn = new Map<Line, SceneConnection>();
  for (const [zoomRoot, own] of groupBy(lines, ({ index }) => zoomRoots[holderOf(overview, tails[index])])) {
    const strongest = own.reduce((most, { connections }) => Math.max(most, connections.length), MANY);
    const wanted = own.map(({ source, target, index, connections }) => {
      const { label, texts } = scene.connections[index];
      return {
        source,
        target,
        label: connections.length === 1 && label !== undefined ? texts[0] : undefined,
      };
    });
    routeInAir(overview, nodes, byZoomRoot, zoomRoot, wanted).forEach(({ points, em, label }, at) => {
      const look = merged(overview, own[at], nodes[own[at].target], points, em, strongest);
      if (own.length > MOST_SEARCHED) look.opacity *= lineStrength(lines.length);
      if (label) look.texts = [withPlateFor(label, wanted[at].label!)];
      drawn.set(own[at], look);
    });
  }
  return drawn;
}
