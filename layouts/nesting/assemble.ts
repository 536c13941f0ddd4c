import { FLAT_LIMIT, type Arrange, type Bodies, type Room } from '../arrangement';
import { boundsOf, gather, recenter, scatter, total, translate } from '../space/boxes';
import { CUBOID, isCuboid, type Solid } from '../space/solid';
import { along, AXIS_NAMES, scaled, setVec, vec, vecAt } from '../space/vector';
import { LENS, type Box, type Placement, type Vec3 } from '../types';
import { labelSize, nameSize } from '../view/screen';
import { obey, type Fixed } from './constraints';
import { enclose } from './enclose';
import type { Tree } from './tree';

/** Between members and the walls, in gaps. Other shapes leave room in their corners anyway. */
const PADDING = { cuboid: 0.35, other: 0.12 };
/** In pixels: between two names, and for the arrow under a name. */
const CLEARANCE = { beside: 10, below: 14 };

/** A round container with more boxes in it than this is enclosed as the ellipsoid that it is. */
const MOST_BOXED = 6;

export interface Scene {
  boxes: readonly Box[];
  tree: Tree;
  plans: Map<number, Arrange>;
  gap: number;
}

/** What the first view is expected to be. Lengths are in world units. */
export interface Zoom {
  /** The size of a pixel of a name; 0 leaves no room for names. */
  namePixel: number;
  labelPixel: number;
  /** The width past which rows wrap; 0 lets each group's area decide. */
  width: number;
  /** The share of its depth that a top-level body is expected to cover beside itself. */
  parallax: number;
  /** How much wider than they need be rows are made, in a diagram that would otherwise be narrow. */
  widen: number;
  airiness: number;
}

function bodiesOf(
  { boxes, tree, gap }: Scene,
  members: number[],
  allSizes: Float64Array,
  zoom: Zoom,
): Bodies {
  const { namePixel: pixel, parallax } = zoom;
  const sizes = gather(allSizes, members);
  const cells = sizes.map((side) => Math.max(side, 1) + gap);
  if (members.length > FLAT_LIMIT) return { sizes, cells };
  const names = members.map((box) =>
    tree.held[box] > 0 && isCuboid(boxes[box].shape) ? { width: 0, height: 0 } : nameSize(boxes[box]),
  );
  const below = names.reduce((sum, { height }) => sum + height / names.length, 0) + CLEARANCE.below;
  names.forEach(({ width }, seat) => {
    const { x, y, z } = vecAt(sizes, seat);
    const cover = tree.parents[members[seat]] === tree.root ? parallax * Math.max(0, z - gap) : 0;
    cells[3 * seat] = Math.max(Math.max(x, 1) + gap + cover, (width + CLEARANCE.beside) * pixel);
    cells[3 * seat + 1] = Math.max(y, 1) + Math.max(gap, below * pixel) + cover / 2;
  });
  return { sizes, cells };
}

/** `offsets` has the place of each box that is already arranged, from the centre of its own container. */
function roomOf(
  { boxes, tree, gap }: Scene,
  container: number,
  { cells }: Bodies,
  zoom: Zoom,
  offsets: Float64Array,
): Room {
  const spare = container === tree.root;
  const roomy = spare || isCuboid(boxes[container].shape);
  const share = spare ? 1 : Math.min(0.9, (roomy ? 1.4 : 0.9) * Math.sqrt(tree.held[container] / tree.root));
  const width =
    zoom.width > 0 ? share * zoom.width : Math.max(Math.sqrt(5 * total(cells, [0, 1])), 8 * (1 + gap));
  const label = (length: number): [number, number] => {
    const { width: across, height } = labelSize(length);
    return [across * zoom.labelPixel, height * zoom.labelPixel];
  };
  const port = (box: number): Vec3 => {
    let offset = vec(0, 0, 0);
    for (; tree.parents[box] !== container; box = tree.parents[box])
      offset = along(offset, vecAt(offsets, box));
    return offset;
  };
  return {
    gap,
    spare,
    airiness: zoom.airiness,
    widen: spare ? zoom.widen : Math.min(zoom.widen, roomy ? 1.4 : 1),
    width,
    height: width / (roomy ? LENS.aspect : 1),
    label,
    port,
  };
}

/** What a container must hold: its members, padded, their names, and headroom for its own name. */
function contentsOf(
  scene: Scene,
  container: number,
  positions: Float64Array,
  { sizes }: Bodies,
  pixel: number,
): Solid[] {
  const { boxes, tree, gap } = scene;
  const cuboid = isCuboid(boxes[container].shape);
  const padding = gap * (cuboid ? PADDING.cuboid : PADDING.other);
  const contents: Solid[] = [];
  tree.members.get(container)!.forEach((box, seat) => {
    const [center, size] = [vecAt(positions, seat), vecAt(sizes, seat)];
    const holds = tree.held[box] > 0;
    const { shape } = boxes[box];
    // Containers count by their true shape, or deep nesting would multiply the waste. That is only done for
    // round ones when it matters: routes go around their boxes, which must not stick out.
    if (holds && !cuboid && !isCuboid(shape) && (!shape.round || tree.held[box] > MOST_BOXED)) {
      contents.push({
        shape,
        center,
        size: scaled(size, 1 + (2 * padding) / Math.min(size.x, size.y, size.z)),
      });
    } else {
      contents.push({
        shape: CUBOID,
        center,
        size: along(size, vec(2, 2, cuboid && !holds ? 3.6 : 2), padding),
      });
    }
    if (holds || pixel === 0) return;
    const { width, height } = nameSize(boxes[box]);
    const name = scaled(vec(width + CLEARANCE.beside / 2, height + CLEARANCE.beside, 0), pixel);
    contents.push({ shape: CUBOID, center: along(center, vec(0, -0.5, 0), size.y + name.y), size: name });
  });
  // Only a cuboid has its name inside. Other shapes have theirs above them.
  if (!cuboid) return contents;
  const { center, extent } = boundsOf(positions, sizes);
  const title = nameSize(boxes[container]);
  const headroom = vec(
    title.width * pixel,
    Math.max((title.height + CLEARANCE.beside) * pixel + (pixel > 0 ? padding / 2 : 0), 1.5 * padding),
    0,
  );
  const middle = along(center, vec(0, 0.5, 0), extent.y + headroom.y);
  if (title.width > 0) contents.push({ shape: CUBOID, center: middle, size: headroom });
  return contents;
}

/** Arranges every group from the inside out, growing each container around its members. */
export function assemble(scene: Scene, zoom: Zoom, given: Fixed): Placement {
  const { boxes, tree, plans } = scene;
  const positions = new Float64Array(3 * boxes.length);
  const sizes = new Float64Array(3 * boxes.length);
  boxes.forEach(({ size }, box) => setVec(sizes, box, size));
  const fixed = given.slice();

  for (const container of tree.containers.toReversed()) {
    const members = tree.members.get(container)!;
    const bodies = bodiesOf(scene, members, sizes, zoom);
    const local = plans.get(container)!(bodies, roomOf(scene, container, bodies, zoom, positions));
    recenter(local, bodies.sizes);
    const home = vecAt(fixed, container);
    const bound = obey(local, bodies, gather(fixed, members), home, members.length <= FLAT_LIMIT);
    if (container !== tree.root) {
      // Where a member is fixed, so is its container. Elsewhere the two move together.
      const centerOn = vec(NaN, NaN, NaN);
      for (const axis of bound) centerOn[AXIS_NAMES[axis]] = home[AXIS_NAMES[axis]];
      const contents = contentsOf(scene, container, local, bodies, zoom.namePixel);
      const { center, size } = enclose(boxes[container].shape, contents, boxes[container].size, centerOn);
      for (const axis of bound) fixed[3 * container + axis] = center[AXIS_NAMES[axis]];
      setVec(sizes, container, size);
      translate(local, scaled(center, -1));
    }
    scatter(local, members, positions);
  }

  for (const container of tree.containers.slice(1)) {
    for (const member of tree.members.get(container)!) {
      setVec(positions, member, along(vecAt(positions, member), vecAt(positions, container)));
    }
  }
  // Sums of offsets are a rounding error away from what was asked for.
  return {
    positions: positions.map((value, slot) => (Number.isNaN(given[slot]) ? value : given[slot])),
    sizes,
  };
}
