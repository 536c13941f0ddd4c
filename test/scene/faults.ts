// What would spoil the first view of an upright drawing, worked out from its scene alone.
import { onPicture } from '../../src/geometry/lens';
import { Path } from '../../src/geometry/path';
import type { Vec3 } from '../../src/geometry/vector';
import { axesOf } from '../../src/scene/projection';
import type { Scene, SceneNode, SceneText } from '../../src/scene/types';
import { pointOfText } from '../../src/text/placed-text';

type Point = readonly [number, number];
interface Rect {
  of: string;
  low: Point;
  high: Point;
}

const rectAt = (of: string, center: Vec3, width: number, height: number): Rect => {
  const [x, y] = onPicture(center);
  return { of, low: [x - width / 2, y - height / 2], high: [x + width / 2, y + height / 2] };
};
/** A loop's label stands against its line. */
const grown = ({ of, low, high }: Rect): Rect => ({
  of,
  low: [low[0] - 0.25, low[1] - 0.25],
  high: [high[0] + 0.25, high[1] + 0.25],
});
const meet = (a: Rect, b: Rect) =>
  [0, 1].every((k) => a.low[k] < b.high[k] - 1e-3 && b.low[k] < a.high[k] - 1e-3);
const holds = (a: Rect, b: Rect) =>
  [0, 1].every((k) => a.low[k] <= b.low[k] + 1e-3 && b.high[k] <= a.high[k] + 1e-3);

function runsThrough([from, to]: Point[], { low, high }: Rect) {
  let [enter, leave] = [0, 1];
  for (const k of [0, 1]) {
    const ends = [low[k] + 1e-3, high[k] - 1e-3].map((side) => (side - from[k]) / (to[k] - from[k] || 1e-12));
    [enter, leave] = [Math.max(enter, Math.min(...ends)), Math.min(leave, Math.max(...ends))];
  }
  return enter < leave;
}

export const linesOf = ({ connections }: Scene) =>
  connections
    .filter(({ implied }) => !implied)
    .map(({ id, points, start, end }) => {
      const path = new Path(points);
      const seen = path.slice(start.hidden, path.length - end.hidden).map(onPicture);
      return { id, pieces: seen.slice(1).map((to, index) => [seen[index], to]) };
    });

const turn = ([p, q]: Point[], r: Point) => (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0]);
const splits = (a: Point[], b: Point[]) => turn(a, b[0]) * turn(a, b[1]) < -1e-9;

/** Pairs of lines that cross. */
export function crossings(scene: Scene) {
  const lines = linesOf(scene);
  return lines.flatMap((one, index) =>
    lines
      .slice(0, index)
      .filter((other) => one.pieces.some((a) => other.pieces.some((b) => splits(a, b) && splits(b, a)))),
  ).length;
}

/** Whether two level or upright pieces run on top of each other for more than a head's length. */
const coincide = (a: Point[], b: Point[]) =>
  [0, 1].some((k) => {
    const [mine, theirs] = [a, b].map((piece) => piece.map((point) => point[1 - k]).sort((p, q) => p - q));
    return (
      [a[1], ...b].every((point) => Math.abs(point[k] - a[0][k]) < 0.04) &&
      Math.min(mine[1], theirs[1]) - Math.max(mine[0], theirs[0]) > 0.4
    );
  });

export function faultsOf(scene: Scene) {
  const axes = axesOf(scene.camera);
  const rectOf = (of: string) => (text: SceneText) =>
    rectAt(of, pointOfText(text, axes), text.width, text.height);
  const bodyOf = ({ id, position, size, block, enclosure }: SceneNode) =>
    rectAt(id, { ...position, z: position.z + (block && !enclosure ? block.front : 0) }, size.x, size.y);
  const names = scene.nodes.flatMap(({ id, texts }) =>
    texts.filter(({ lines }) => lines.length > 0).map(rectOf(id)),
  );
  const labels = scene.connections.flatMap(({ id, texts, implied }) =>
    implied ? [] : texts.map(rectOf(id)),
  );
  const [texts, lines] = [[...names, ...labels], linesOf(scene)];
  const leaves = scene.nodes.filter(({ enclosure }) => !enclosure).map(bodyOf);
  return {
    overlapping: texts.flatMap((text, index) =>
      [...texts.slice(0, index), ...leaves]
        .filter((other) => other.of !== text.of && meet(text, other))
        .map(({ of }) => `${text.of} ${of}`),
    ),
    struck: texts.flatMap((text) =>
      lines
        .filter(({ id, pieces }) => id !== text.of && pieces.some((piece) => runsThrough(piece, text)))
        .map(({ id }) => `${text.of} ${id}`),
    ),
    outside: names
      .filter((name) => {
        const node = scene.nodes.find(({ id }) => id === name.of)!;
        const homes = [scene.nodes[node.parent], node.enclosure || node.texts[0].plane ? node : undefined];
        return homes.some((home) => home && !holds(bodyOf(home), name));
      })
      .map(({ of }) => of),
    offLine: labels
      .filter(
        (label) =>
          !lines.find(({ id }) => id === label.of)!.pieces.some((piece) => runsThrough(piece, grown(label))),
      )
      .map(({ of }) => of),
    merged: lines.flatMap((one, index) =>
      lines
        .slice(0, index)
        .filter((other) => one.pieces.some((a) => other.pieces.some((b) => coincide(a, b))))
        .map(({ id }) => `${one.id} ${id}`),
    ),
  };
}

export const NO_FAULTS = { overlapping: [], struck: [], outside: [], offLine: [], merged: [] };
