// A scene on its way to another. It keeps its own parts and colours, and only their places and sizes change.
import type { Point2 } from '../../geometry/outline';
import { Path } from '../../geometry/path';
import { add, distance, lerp, multiply, subtract, vec, type Vec3 } from '../../geometry/vector';
import type { LineEnd, Scene, SceneBlock, SceneConnection, SceneNode, SceneText } from '../../scene/types';
import { zoomed } from '../../text/placed-text';
import { lineGoal, twinLines, type LineGoal } from './line-goals';
import { keyOf, moved, nodeGoals, type NodeGoal } from './node-goals';

/** Gives the thing at a share of its way, from 0 to 1. */
export type Pose<Thing = Scene> = (share: number) => Thing;

const ONE = vec(1, 1, 1);

const mix = (a: number, b: number, share: number): number => a + (b - a) * share;

/** It meets the text that its twin has in the same role, so that a name that stays is never seen twice. */
function textAt(text: SceneText, twin: SceneText | undefined, origin: Vec3, share: number): SceneText {
  const goal = twin && !twin.plane === !text.plane ? twin : { ...text, origin };
  const [x, y] = text.offset.map((own, axis) => mix(own, goal.offset[axis], share));
  return { ...text, origin: lerp(text.origin, goal.origin, share), offset: [x, y] };
}

function shrunk(text: SceneText, factor: number): SceneText {
  const { plate } = text;
  const less = ([x, y]: Point2): Point2 => [factor * x, factor * y];
  return {
    ...zoomed(text, factor),
    plate: plate && { ...plate, padding: less(plate.padding), shift: plate.shift && less(plate.shift) },
  };
}

function stretched(block: SceneBlock, { x, y, z }: Vec3): SceneBlock {
  const [up, deep] = block.lying ? [z, y] : [y, z];
  const [outline, ...details] = [block.outline, ...block.details].map((line) =>
    line.map(([u, v]): Point2 => [x * u, up * v]),
  );
  return { ...block, outline, details, front: deep * block.front, back: deep * block.back };
}

function nodeAt(node: SceneNode, { move, twin }: NodeGoal, share: number): SceneNode {
  const { position, size, block, object, model, texts } = node;
  const stretch = lerp(ONE, move.stretch, share);
  return {
    ...node,
    position: lerp(position, moved(position, move), share),
    size: multiply(size, stretch),
    block: block && stretched(block, stretch),
    object: object && { ...object, stretch: multiply(object.stretch ?? ONE, stretch) },
    model: model && { ...model, scale: model.scale * Math.min(stretch.x, stretch.y, stretch.z) },
    texts: texts.map((text, at) => {
      const placed = textAt(text, twin?.texts[at], moved(text.origin, move), share);
      return twin ? placed : shrunk(placed, stretch.x);
    }),
  };
}

function linePose(line: SceneConnection, { twin, at, bends }: LineGoal, size: number): Pose<SceneConnection> {
  const [path, ways] = [new Path(line.points), bends.map(at)];
  const origins = line.texts.map(({ origin }) => {
    const piece = path.pieceAt(origin);
    const [here, there] = at(
      (path.distances[piece] + distance(path.points[piece], origin)) / (path.length || 1),
    );
    return add(origin, subtract(there, here));
  });
  return (share) => {
    const [start, end] = (['start', 'end'] as const).map((key): LineEnd => ({
      ...line[key],
      hidden: mix(line[key].hidden, twin?.[key].hidden ?? size * line[key].hidden, share),
    }));
    const texts = line.texts.map((text, index) =>
      shrunk(textAt(text, twin?.texts[index], origins[index], share), mix(1, size, share)),
    );
    return { ...line, points: ways.map(([here, there]) => lerp(here, there, share)), start, end, texts };
  };
}

const drawnById = (scenes: readonly Scene[]): Map<string, SceneNode> =>
  new Map(scenes.flatMap(({ nodes }) => nodes.flatMap((node) => (node.hidden ? [] : [[keyOf(node), node]]))));

/** The way from `scene` to the last of `others`. What that lacks is looked for in those before it. */
export function poseTowards(scene: Scene, others: readonly Scene[]): Pose {
  const other = others[others.length - 1];
  const goals = nodeGoals(scene.nodes, drawnById(others));
  const twins = twinLines([scene, goals], [other, nodeGoals(other.nodes, drawnById([scene]))]);
  const lines = scene.connections.map((line): Pose<SceneConnection> => {
    if (line.implied) return () => line;
    const [source, target] = [goals[line.source], goals[line.target]];
    // Between two nodes that shrink as one, it shrinks with them.
    const size = source.move === target.move && !source.twin ? source.move.stretch.x : 1;
    return linePose(line, lineGoal(line, twins.get(line), goals), size);
  });
  return (share) =>
    share === 0
      ? scene
      : {
          ...scene,
          nodes: scene.nodes.map((node, index) => (node.hidden ? node : nodeAt(node, goals[index], share))),
          connections: lines.map((lineAt) => lineAt(share)),
        };
}
