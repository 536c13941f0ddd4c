// Labels as objects in space: flat signs that face the scene's camera.
import { Path } from '../../geometry/path';
import { add, scale, vec, type Vec3 } from '../../geometry/vector';
import { labelLines } from '../../scene/label-text';
import { SMALL_DIAGRAM, type PlacedLabel } from '../../scene/labels';
import { headingColor, TEXT } from '../../scene/look';
import { axesOf } from '../../scene/projection';
import type { Scene, SceneNode } from '../../scene/types';
import type { Typeface } from '../lettering/typeface';
import { typeset, type TextBlock } from '../lettering/typeset';
import { labelLifter, LIFT, type SignPlace } from './lift-label';
import { placeMostLabels } from './most-labels';
import { pictureOf } from './picture';

export interface Sign extends SignPlace {
  /** Its lines, joined by line breaks. */
  text: string;
  block: TextBlock;
  color: string;
}

/** By index in the scene. */
export interface Signs {
  nodes: Map<number, Sign>;
  connections: Map<number, Sign>;
}

/** Signs that are not placed for the camera's picture are sized for a visitor who flies in. */
const CLOSE_EM = 0.32;
/** Of letters in the camera's picture. A squeezed label is better small than hidden behind another. */
const LEAST_PIXELS = { usual: 10, squeezed: 6 };
/** In sizes of its node. In a large diagram, larger letters would wall that visitor in. */
const LARGEST_EM = 3;
/** From a sign's plate to its letters, in ems. */
export const RELIEF = 0.04;

/** Under a solid, or over the front of a container. */
function closeSpot(node: SceneNode, height: number, back: Vec3): Vec3 {
  const { position, size, enclosure } = node;
  const rise = (enclosure ? 1 : -1) * (size.y / 2 + 0.6 * height + 0.1);
  const front = enclosure
    ? vec(0, 0, Math.sign(back.z) * size.z * 0.5)
    : scale(vec(back.x * size.x, 0, back.z * size.z), 0.6);
  return add(position, add(front, vec(0, rise, 0)));
}

/** A sign for every name and label. Those that the viewer shows at first stand where it would put them. */
export function placeSigns(scene: Scene, typeface: Typeface): Signs {
  const { nodes, connections, camera, theme } = scene;
  const { back } = axesOf(camera);
  const blocks = new Map<string, TextBlock>();
  const lettered = (lines: string[]): Pick<Sign, 'text' | 'block'> => {
    const text = lines.join('\n');
    if (!blocks.has(text)) blocks.set(text, typeset(typeface, lines));
    return { text, block: blocks.get(text)! };
  };

  const places = { nodes: new Map<number, SignPlace>(), connections: new Map<number, SignPlace>() };
  const picture = pictureOf(scene);
  const measure = (line: string, em: number): number => em * (lettered([line]).block.width + 0.1);
  const suitsItsSize = ({ kind, index, fontSize }: PlacedLabel): boolean => {
    if (nodes.length <= SMALL_DIAGRAM) return true;
    const { position, size } = nodes[kind === 'connection' ? connections[index].source : index];
    const span = kind === 'connection' ? 1 : Math.max(size.x, size.y, size.z);
    return fontSize <= LARGEST_EM * span * picture.project(position).scale;
  };
  const lift = labelLifter(scene, picture);
  const inPicture = placeMostLabels(scene, picture, { measure }, LEAST_PIXELS.usual, LEAST_PIXELS.squeezed);
  for (const label of inPicture.filter(suitsItsSize)) {
    places[label.kind === 'connection' ? 'connections' : 'nodes'].set(label.index, lift(label));
  }

  const signs: Signs = { nodes: new Map(), connections: new Map() };
  nodes.forEach((node, index) => {
    if (node.label.length === 0) return;
    const { text, block } = lettered(node.label);
    const em = CLOSE_EM * Math.max(1, node.size.x) ** 0.3;
    const place = places.nodes.get(index) ?? { em, center: closeSpot(node, em * block.height, back) };
    signs.nodes.set(index, {
      text,
      block,
      color: node.enclosure ? headingColor(node.color, theme) : theme.text,
      ...place,
    });
  });
  connections.forEach(({ label, points, implied }, index) => {
    const lines = implied ? [] : labelLines(label ?? '');
    if (lines.length === 0) return;
    const path = new Path(points);
    const center = add(path.at(path.length / 2), scale(back, LIFT));
    const place = places.connections.get(index) ?? { center, em: CLOSE_EM * TEXT.connection.size };
    signs.connections.set(index, { ...lettered(lines), color: theme.quietText, ...place });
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
