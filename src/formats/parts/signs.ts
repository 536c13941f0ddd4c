// Labels as objects in space: flat signs that face the scene's camera.
import { Path } from '../../geometry/path';
import { add, dot, scale, vec, type Vec3 } from '../../geometry/vector';
import { labelLines } from '../../scene/label-text';
import { placeLabels, type PlacedLabel } from '../../scene/labels';
import { TEXT } from '../../scene/look';
import { axesOf, cornersOf, projectionOf, type Projection } from '../../scene/projection';
import type { Scene, SceneNode } from '../../scene/types';
import type { Typeface } from '../lettering/typeface';
import { typeset, type TextBlock } from '../lettering/typeset';

export interface Sign {
  /** Its lines, joined by line breaks. */
  text: string;
  block: TextBlock;
  center: Vec3;
  /** The size of its letters, in world units. */
  em: number;
  /** A line to its node, when it stands apart from it. */
  leader?: [Vec3, Vec3];
}

/** By index in the scene. */
export interface Signs {
  nodes: Map<number, Sign>;
  connections: Map<number, Sign>;
}

/** Past this many nodes no one view shows every name, so signs are sized for a visitor who flies in. */
const ONE_VIEW = 60;
const CLOSE_EM = 0.26;
const PICTURE_HEIGHT = 800;
/** A sign stands this far in front of what it names. */
const LIFT = 0.2;
/** From a sign's plate to its letters, in ems. */
export const RELIEF = 0.04;

const samplesAlong = (path: Path): Vec3[] =>
  Array.from({ length: 33 }, (_, step) => path.at((step / 32) * path.length));

/** The points of a node that its sign may stand by: for a container, those along its frame. */
function anchorsOf(node: SceneNode, back: Vec3): Vec3[] {
  const corners = cornersOf(node);
  if (!node.enclosure || node.geometry !== 'cube') {
    return [corners.reduce((front, corner) => (dot(corner, back) > dot(front, back) ? corner : front))];
  }
  // The corners of a box that share an edge differ in one bit of their index.
  return corners.flatMap((corner, index) =>
    [1, 2, 4].flatMap((bit) => (index & bit ? [] : samplesAlong(new Path([corner, corners[index | bit]])))),
  );
}

/** Puts a label of the camera's picture back into space, at the depth of the anchor nearest to it. */
function lift(
  label: PlacedLabel,
  anchors: Vec3[],
  scene: Scene,
  view: Projection,
): Omit<Sign, 'text' | 'block'> {
  const { right, up, back } = axesOf(scene.camera);
  const [x, y] = [label.x + label.width / 2, label.y + label.height / 2];
  const misses = anchors.map(view.project).map((at) => Math.hypot(at.x - x, at.y - y) - at.scale);
  const anchor = add(anchors[misses.indexOf(Math.min(...misses))], scale(back, LIFT));
  const seen = view.project(anchor);
  const inSpace = (point: { x: number; y: number }): Vec3 =>
    add(anchor, scale(add(scale(right, point.x - seen.x), scale(up, seen.y - point.y)), 1 / seen.scale));
  return {
    center: inSpace({ x, y }),
    em: label.fontSize / seen.scale,
    leader: label.leader && [inSpace(label.leader[0]), inSpace(label.leader[1])],
  };
}

/** Under a solid, or over the front of a container. */
function closeSpot(node: SceneNode, height: number, back: Vec3): Vec3 {
  const { position, size, enclosure } = node;
  const rise = (enclosure ? 1 : -1) * (size.y / 2 + 0.6 * height + 0.1);
  const front = enclosure
    ? vec(0, 0, Math.sign(back.z) * size.z * 0.5)
    : scale(vec(back.x * size.x, 0, back.z * size.z), 0.6);
  return add(position, add(front, vec(0, rise, 0)));
}

/** A sign for every name and label. In a small diagram they stand where the viewer puts them. */
export function placeSigns(scene: Scene, typeface: Typeface): Signs {
  const { nodes, connections, camera } = scene;
  const { back } = axesOf(camera);
  const blocks = new Map<string, TextBlock>();
  const lettered = (lines: string[]): Pick<Sign, 'text' | 'block'> => {
    const text = lines.join('\n');
    if (!blocks.has(text)) blocks.set(text, typeset(typeface, lines));
    return { text, block: blocks.get(text)! };
  };
  const signs: Signs = { nodes: new Map(), connections: new Map() };

  const view = projectionOf(camera, { width: PICTURE_HEIGHT * camera.aspect, height: PICTURE_HEIGHT });
  const measure = (line: string, em: number): number => em * (lettered([line]).block.width + 0.2);
  for (const label of nodes.length <= ONE_VIEW ? placeLabels(scene, view, { measure }) : []) {
    const isName = label.kind !== 'connection';
    const anchors = isName
      ? anchorsOf(nodes[label.index], back)
      : samplesAlong(new Path(connections[label.index].points));
    const sign = { ...lettered(label.lines), ...lift(label, anchors, scene, view) };
    (isName ? signs.nodes : signs.connections).set(label.index, sign);
  }

  nodes.forEach((node, index) => {
    if (node.label.length === 0 || signs.nodes.has(index)) return;
    const { text, block } = lettered(node.label);
    const em = CLOSE_EM * Math.max(1, node.size.x) ** 0.4;
    signs.nodes.set(index, { text, block, em, center: closeSpot(node, em * block.height, back) });
  });
  connections.forEach(({ label, points, implied }, index) => {
    const lines = implied || signs.connections.has(index) ? [] : labelLines(label ?? '');
    if (lines.length === 0) return;
    const path = new Path(points);
    const center = add(path.at(path.length / 2), scale(back, LIFT));
    signs.connections.set(index, { ...lettered(lines), center, em: CLOSE_EM * TEXT.connection.size });
  });
  return signs;
}

/** The plate behind a sign's letters, in ems: a rectangle with cut corners, as three quadrilaterals. */
export function plateQuads({ width, height }: TextBlock): [number, number][][] {
  const [x, y, cut] = [width / 2 + 0.28, height / 2 + 0.04, 0.14];
  const rows = [
    [x - cut, -y],
    [x, cut - y],
    [x, y - cut],
    [x - cut, y],
  ];
  return rows.slice(1).map(([top, high], row) => {
    const [bottom, low] = rows[row];
    return [
      [-bottom, low],
      [bottom, low],
      [top, high],
      [-top, high],
    ];
  });
}
