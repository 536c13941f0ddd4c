// A diagram as a plan of the ground, which the layouts of a plane can place.
import { COS_TURN, SIN_RISE, SIN_TURN, TEXT_SCALE } from '../../src/geometry/ground';
import { findFace, SOLIDS } from '../../src/geometry/solids';
import { vec, type Vec3 } from '../../src/geometry/vector';
import type { Tree } from '../nesting/tree';

import type { Box, Extent, LayoutInput, LayoutOptions, Link } from '../types';
import { grownTo, PORT_PITCH, PORT_SPAN, type Side, type Standing } from './lots';

/** A footprint has no depth in the plan, but nothing may be divided by 0. */
const FLAT = 1e-3;
/** Around the heading of a terrace with nothing on it. */
const EMPTY_MARGIN = 0.6;

const PLAN_FACES: Record<Side, number> = {
  back: findFace(SOLIDS.cube, 'top'),
  front: findFace(SOLIDS.cube, 'bottom'),
  right: findFace(SOLIDS.cube, 'right'),
  left: findFace(SOLIDS.cube, 'left'),
};

/** Which way a face of the box looks. One that is nearer level than upright is on its top or its bottom. */
export function sideOf({ shape }: Box, face: number): Side | 'top' | 'bottom' | undefined {
  if (face < 0) return undefined;
  const { x, y, z } = shape.faces[face].normal;
  if (Math.abs(y) > Math.SQRT1_2) return y > 0 ? 'top' : 'bottom';
  if (Math.abs(x) > Math.abs(z)) return x > 0 ? 'right' : 'left';
  return z > 0 ? 'front' : 'back';
}

const toPlan = ({ x, y, z }: Vec3): Vec3 => vec(x / TEXT_SCALE, z / TEXT_SCALE, y / TEXT_SCALE);

/** The ground behind a level text. */
const groundBehind = ({ width, height }: Extent): Extent => ({
  width: width * COS_TURN + (height * SIN_TURN) / SIN_RISE,
  height: width * SIN_TURN + (height * COS_TURN) / SIN_RISE,
});

/** A fold is harder to follow on the ground, and the plan's corners are often empty. So it counts as this much smaller than it is. */
const LENIENCE = 0.75;

const seenAs = ({ width, height }: Extent): Extent => ({
  width: LENIENCE * (width * COS_TURN + height * SIN_TURN),
  height: LENIENCE * (width * SIN_TURN + height * COS_TURN) * SIN_RISE,
});

function planBox(box: Box, holds: boolean): Box & { standing: Standing } {
  const { name, object, pin, block, endRoom } = box;
  const size = toPlan(box.size);
  if (!object && !holds && name) {
    size.x = Math.max(size.x, name.width + 2 * EMPTY_MARGIN);
    size.y = Math.max(size.y, name.height + 2 * EMPTY_MARGIN);
  }
  const growth = object?.growth ?? 'none';
  return {
    ...box,
    shape: SOLIDS.cube,
    size: vec(size.x, size.y, FLAT),
    block: { portSpan: PORT_SPAN, stretches: growth !== 'none' },
    name: object ? undefined : name,
    endRoom: endRoom && groundBehind(endRoom),
    pin: pin && vec(pin.x / TEXT_SCALE, -pin.z / TEXT_SCALE, 0),
    standing: {
      ...{ solid: box.shape, hull: object?.hull, size, growth, isSolid: !block, name },
      ...{ tied: [], isArched: false, risers: 0 },
    },
  };
}

/** Grows the box until `count` lines fit side by side, on a side that lines along `flow` meet. */
export function makeRoom(box: Box, count: number, flow: 'x' | 'y'): void {
  const [x, y] = grownTo(box.standing!, ((count - 1) * PORT_PITCH) / PORT_SPAN, flow);
  box.size = vec(Math.max(x, box.size.x), Math.max(y, box.size.y), FLAT);
}

/** The same boxes and links, by the same indices. */
export function planOf(input: LayoutInput, tree: Tree, { algorithm }: LayoutOptions): LayoutInput {
  const boxes = input.boxes.map((box, index) => planBox(box, tree.members.has(index)));
  const degrees = new Int32Array(boxes.length);
  const planFace = (box: number, face: number): number => {
    const [side, { standing }] = [sideOf(input.boxes[box], face), boxes[box]];
    degrees[box]++;
    if (side === 'top') standing.isArched = true;
    if (!side || side === 'top' || side === 'bottom') return -1;
    standing.tied.push(side);
    return PLAN_FACES[side];
  };
  const links = input.links.map((link): Link =>
    link.implied || link.guide
      ? link
      : {
          ...link,
          sourceFace: planFace(link.source, link.sourceFace),
          targetFace: planFace(link.target, link.targetFace),
          label: link.label && groundBehind(link.label),
        },
  );
  boxes.forEach((box, index) => {
    const { tied } = box.standing;
    for (const side of new Set(tied))
      makeRoom(box, tied.filter((each) => each === side).length, /left|right/.test(side) ? 'x' : 'y');
    // Layers know which side each line meets. Elsewhere most lines want the two sides that face the rest.
    if (algorithm === 'hierarchical') return;
    for (const flow of ['x', 'y'] as const) makeRoom(box, Math.ceil(degrees[index] / 2), flow);
  });
  return { ...input, boxes, links, seenAs };
}
