// A scene's texts as objects in space. A file cannot turn them to its reader, so each has a front and a back.
import { MODES } from '../../../layouts/modes';
import { roundedRectangle, withoutRepeats } from '../../geometry/contours';
import type { TriangleMesh } from '../../geometry/mesh';
import { fillOutline, type Point2 } from '../../geometry/outline';
import { Path } from '../../geometry/path';
import { addScaled, cross, dot, subtract, type Vec3 } from '../../geometry/vector';
import { axesOf, type Axes } from '../../scene/projection';
import { isWritten } from '../../scene/texts';
import type { Scene, SceneConnection, SceneNode, SceneText } from '../../scene/types';
import { groupBy } from '../../model/group-by';
import { cached } from '../../text/memoize';
import { pointOfText } from '../../text/placed-text';
import type { Family } from '../lettering/typeface';
import { typeset, type TextBlock } from '../lettering/typeset';
import { isBackless } from './block-mesh';
import { onSignpost, SIGNPOST } from './signposts';

export interface Sign extends Omit<Axes, 'shift'> {
  /** Its lines, joined by line breaks. */
  text: string;
  block: TextBlock;
  /** The size of its letters, in world units. */
  em: number;
  color: string;
  /** The middles of its front and of its back, which is the front turned about `up`. */
  center: Vec3;
  /** An icon on a top has no back. */
  reverse?: Vec3;
  /** It is the icon on an object. */
  isBadge: boolean;
  /** For a sign that is not on a block. It hides the other side's letters, and gives its own a known background. */
  plate?: { color: string; size: Point2 };
}

/** By index in the scene. */
export interface Signs {
  nodes: Sign[][];
  connections: Sign[][];
}

/** From a sign's plate or face to its letters, in ems. */
export const RELIEF = 0.04;
/** In world units: around a name that has no plate in the scene, and from a plate to what it covers. */
const PADDING: Point2 = [0.1, 0];
const CLEARANCE = 0.02;
const LINE_SAMPLES = 64;

/** How far a text's front is ahead of its middle, and its back behind. */
type Depths = [front: number, back: number];

/** A label stands clear of its own line, also where that runs through it at a slant. */
function depthsOnLine(
  { points, radius }: SceneConnection,
  text: SceneText,
  middle: Vec3,
  axes: Omit<Axes, 'shift'>,
): Depths {
  const path = new Path(points);
  let [ahead, behind] = [0, 0];
  for (let step = 0; step <= LINE_SAMPLES; step++) {
    const point = subtract(path.at((path.length * step) / LINE_SAMPLES), middle);
    if (
      Math.abs(dot(point, axes.right)) < text.width / 2 &&
      Math.abs(dot(point, axes.up)) < text.height / 2
    ) {
      ahead = Math.max(ahead, dot(point, axes.back));
      behind = Math.max(behind, -dot(point, axes.back));
    }
  }
  const clear = (depth: number): number => Math.min(text.width, depth) + 1.5 * radius + CLEARANCE;
  return [clear(ahead), clear(behind)];
}

/** A text on a block's face is also on the face opposite. */
function depthsOnNode(node: SceneNode, { plane, badge }: SceneText, normal: Vec3): Depths {
  if (badge) return [0, badge.thickness];
  const { block, size, wireframe } = node;
  if (!plane || isBackless(node) || wireframe) return [CLEARANCE, CLEARANCE];
  return [0, block ? block.front - block.back : Math.abs(dot(normal, size))];
}

/** A sign for every text, in the place that the scene gives it. A text that would turn faces the first view. */
export function signsOf({ nodes, connections, camera, theme, mode }: Scene, family: Family): Signs {
  const { hasObjects } = MODES[mode];
  const facing = hasObjects ? SIGNPOST : axesOf(camera);
  const blocks = new Map<string, TextBlock>();
  // A step's number stands in front of the label that it is on, which is `under`.
  const signOf = (owner: SceneNode | SceneConnection, text: SceneText, layer: number, under = text): Sign => {
    const { lines, bold, align, size, color, plane, width, height } = text;
    const block = text.styled
      ? typeset(family, text, align)
      : cached(blocks, `${bold} ${align} ${lines.join('\n')}`, () => typeset(family, text, align));
    const { right, up } = plane ?? facing;
    const axes = { right, up, back: cross(right, up) };
    const middle = pointOfText(text, facing);
    const isLine = 'points' in owner;
    const isOnPost = hasObjects && !plane;
    // What is on a card stands in front of it, on both sides.
    const [front, back] = (
      isLine
        ? depthsOnLine(owner, under, pointOfText(under, facing), axes)
        : depthsOnNode(owner, text, axes.back)
    ).map((depth) => depth + (under === text ? (isOnPost ? layer : 0) : 2) * CLEARANCE);
    // Rows start at the left from behind too.
    const behind =
      isOnPost || text.step || (plane && align === 'left' && !hasObjects)
        ? addScaled(middle, right, -2 * text.offset[0])
        : middle;
    const ground = (plane && !isLine && owner.block?.face) || (text.backdrop ?? theme.background);
    const { color: backing, padding } = text.plate ?? { color: ground, padding: PADDING };
    return {
      ...axes,
      text: lines.join('\n'),
      block,
      isBadge: text.badge !== undefined,
      em: size,
      color,
      center: addScaled(middle, axes.back, front),
      reverse:
        text.badge?.thickness === 0
          ? undefined
          : addScaled(front > 0 && !isOnPost && !text.step ? middle : behind, axes.back, -back),
      plate:
        front > 0 ? { color: backing, size: [width + 2 * padding[0], height + 2 * padding[1]] } : undefined,
    };
  };
  const signsOn = (owner: SceneNode | SceneConnection): Sign[] => {
    let texts = owner.texts.filter(isWritten);
    if (hasObjects && texts.length > 0 && !texts[0].plane)
      texts =
        'points' in owner
          ? [...groupBy(texts, (text) => (text.step ? texts[0] : text)).values()].flatMap((own) =>
              onSignpost(own, own[0].origin.y),
            )
          : onSignpost(texts, owner.position.y - owner.size.y / 2);
    return texts
      .concat(owner.texts.filter(({ badge }) => badge))
      .map((text, layer) => signOf(owner, text, layer, text.step ? texts[0] : text));
  };
  return {
    nodes: nodes.map(signsOn),
    connections: connections.map((connection) => (connection.implied ? [] : signsOn(connection))),
  };
}

/** A sign's plate, in ems, facing +z. */
export const plateMesh = ([width, height]: Point2, em: number): TriangleMesh =>
  fillOutline([withoutRepeats(roundedRectangle(width / em / 2, height / em / 2, 0.29))])[0];
