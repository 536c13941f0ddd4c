// A scene of objects as a print: its terraces are the base, and its names lie on the ground that they hid.
import { boxAround } from '../../geometry/box';
import { GROUND_VIEW } from '../../geometry/ground';
import type { PolygonMesh } from '../../geometry/mesh';
import { oblong } from '../../geometry/objects/parts';
import { scaleAndMove, transformMesh } from '../../geometry/transform';
import { triangulate } from '../../geometry/triangulate';
import { tube } from '../../geometry/tube';
import { add, addScaled, multiply, subtract, vec } from '../../geometry/vector';
import { toneColor } from '../../scene/ground/colors';
import type { Scene, SceneNode, SceneObject, SceneText } from '../../scene/types';
import { pointOfText } from '../../text/placed-text';
import { prism } from '../parts/strokes';
import { painted, THINNEST, type Shell } from './measures';
import type { Model, PrintNode } from './model';

/** Its texts, moved along the first view's line of sight onto the ground that it stands on. */
function laidDown({ texts, position, size }: SceneNode): SceneText[] {
  if (texts[0].plane) return texts;
  const [x, y] = texts[0].offset;
  const [right, up] = texts[0].plate?.shift ?? [0, 0];
  const middle = pointOfText(texts[0], GROUND_VIEW, [right, up]);
  const origin = addScaled(
    middle,
    GROUND_VIEW.back,
    (position.y - size.y / 2 - middle.y) / GROUND_VIEW.back.y,
  );
  return texts.map((text) =>
    text.badge
      ? text
      : {
          ...text,
          origin,
          plate: undefined,
          offset: [text.offset[0] - x - right, text.offset[1] - y - up],
        },
  );
}

export const layNamesDown = (scene: Scene): Scene => ({
  ...scene,
  nodes: scene.nodes.map((node) => ({ ...node, texts: laidDown(node) })),
});

/** In millimetres, and nowhere thinner than a printer can make. */
function printedPart({ vertices, polygons }: PolygonMesh, factor: number): PolygonMesh {
  const { center, size } = boxAround(vertices);
  const [x, y, z] = [size.x, size.y, size.z].map((side) => Math.max(factor, (1.05 * THINNEST) / side));
  const middle = multiply(center, vec(factor, factor, factor));
  return {
    polygons,
    vertices: vertices.map((vertex) => add(middle, multiply(subtract(vertex, center), vec(x, y, z)))),
  };
}

/** In millimetres: how far a foot shows above the ground. */
const FOOT = 0.3;

/** A ball or a dodecahedron touches the ground in too little to hold, so everything has a foot, which reaches into the base. */
export function footShells(
  { position, size, color, base, model }: PrintNode,
  { pose, room, radius }: Model,
): Shell[] {
  const top = base + FOOT;
  const outline = oblong(
    Math.max(1.5 * THINNEST, 0.6 * size.x),
    Math.max(1.5 * THINNEST, 0.6 * size.z),
    size.x / 4,
  );
  const mesh = prism(outline, Math.min(top - THINNEST - 0.05, pose.isRelief ? room.foot : Infinity), top);
  // A user's model may be hollow at its foot, but it has a hub at its centre.
  const stem = model ? [tube([{ ...position, z: top - THINNEST }, position], radius, 4)] : [];
  return painted([transformMesh(mesh, scaleAndMove(1, vec(position.x, position.y, 0))), ...stem], color);
}

/** Each colour costs a filament, so its shades are all the node's own. */
export function objectShells(
  node: PrintNode,
  { shape }: SceneObject,
  { pose, scale, theme }: Model,
): Shell[] {
  return shape.parts
    .filter(({ isTrim }) => !isTrim)
    .map(({ mesh, tone }) => ({
      mesh: transformMesh(triangulate(printedPart(mesh, scale)), pose.at(node.position)),
      color: toneColor(tone === 'steel' ? tone : 'body', node, theme),
    }));
}
