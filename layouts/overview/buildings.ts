// A city's parts: a closed one is a building with its name on the roof, and an open one a plinth under its members.
import type { BoundingBox } from '../../src/geometry/box';
import { roundedRectangle, withoutRepeats } from '../../src/geometry/contours';
import { contourArea, type Point2 } from '../../src/geometry/outline';
import { add, clamp, scale, vec, type Vec3 } from '../../src/geometry/vector';
import { EM, LINE_HEIGHT, type MeasuredText } from '../../src/text/measure';
import { LYING, resized, zoomed, type PlacedText } from '../../src/text/placed-text';
import { holderOf, trailOf } from '../nesting/members';
import { floorPlan } from './floor-plan';
import { groundOf } from './font-size';
import { countRow, fitName, oneRow, stacked } from './lettering';
import { slopeOf } from './slope';
import type { Caption, Part, PartTree } from './tree';

/** In ems. A building is higher the more it holds. One `step` over its neighbour, it hides just the street between. */
const HEIGHTS = { plinth: 0.45, tile: 0.55, perDoubling: 0.22, most: 2.2, step: 0.8 };
/** In ems. A big roof has a bigger name, up to `mostName`, but past `emsFilled` leaves lines a way around it. */
const ROOF = { corner: 0.3, pen: 0.6, emsFilled: 12, filled: 0.66, emsAcross: 9, mostName: 1.8 };
/** In its members' ems: around them, and in front for its name. */
const PLINTH = { rim: 1, band: 3 };
/** In ems: a plinth takes this much of the street on each side, so that a line to its rim points at none of its members. */
const KERB = 0.3;
/** A leaf fills its lot, unless that is more than this many times what its name needs. */
const MOST_SPARE = 2.2;

export interface Building extends Pick<Part, 'position' | 'size' | 'texts'> {
  /** A leaf is a `tile` with its name, a `block` of the author's own shape, or a solid as a `monument`. */
  kind: 'plinth' | 'building' | 'tile' | 'block' | 'monument';
  /** `scale` is that of its pen. A monument has none. */
  roof?: NonNullable<Part['block']> & { scale: number };
}

/** Where a part stands, and the font size of its zoom level. */
interface Site extends Caption {
  node: Part;
  floor: number;
  /** How far up the slope it is from there. */
  rise: number;
  /** From there to its roof, when it is closed. */
  height: number;
  em: number;
}

type Body = Omit<Building, 'kind' | 'texts'>;

function standing(
  { node, floor, rise }: Site,
  roof: Body['roof'],
  [width, depth]: Point2,
  top: number,
): Body {
  const height = rise + top;
  return {
    position: vec(node.position.x, floor + height / 2, node.position.z),
    size: vec(width, height, depth),
    roof,
  };
}

function slab(site: Site, [width, depth]: Point2, top: number, details: Point2[][] = []): Body {
  const corner = Math.min(ROOF.corner * site.em, width / 4, depth / 4);
  const outline = withoutRepeats(roundedRectangle(width / 2, depth / 2, corner));
  return standing(site, { outline, details, scale: (ROOF.pen * site.em) / EM }, [width, depth], top);
}

export const roofOf = ({ position, size }: Body): Vec3 =>
  vec(position.x, position.y + size.y / 2, position.z);

const lying = (text: MeasuredText, origin: Vec3, offset: Point2): PlacedText => ({
  ...text,
  origin,
  offset,
  plane: LYING,
  align: 'center',
});

/** With the name, and the count under it, in the middle of its roof. */
function named(kind: Building['kind'], body: Body, texts: MeasuredText[]): Building {
  return { ...body, kind, texts: stacked(texts, roofOf(body), 0, LYING) };
}

function building(site: Site, members: readonly Part[]): Building {
  const { node, height, em } = site;
  const sides: Point2 = [node.size.x, node.size.z];
  const most = clamp(Math.sqrt(sides[0] * sides[1]) / ROOF.emsAcross, em, ROOF.mostName * em);
  const texts = fitName(
    site,
    [Math.max(Math.min(sides[0], ROOF.emsFilled * em), ROOF.filled * sides[0]), sides[1]],
    most,
  );
  const clear: Point2 = [
    Math.max(...texts.map(({ width }) => width)) + 1.6 * em,
    texts.reduce((sum, text) => sum + text.height, em),
  ];
  return named('building', slab(site, sides, height, floorPlan(node, members, clear, em)), texts);
}

/** A round container is far bigger than its members, so its plinth keeps to their `ground`. `inner` is their font size. */
function plinth(whole: Site, ground: BoundingBox, inner: number): Building {
  const snug = {
    position: add(ground.center, vec(0, 0, ((PLINTH.band - PLINTH.rim) * inner) / 2)),
    size: add(ground.size, scale(vec(2 * PLINTH.rim, 0, PLINTH.rim + PLINTH.band), inner)),
  };
  const isSnug =
    snug.size.x < whole.node.size.x && snug.size.z < whole.node.size.z && whole.node.geometry !== 'cube';
  const site = isSnug ? { ...whole, node: { ...whole.node, ...snug } } : whole;
  const { node, em } = site;
  const band = Math.max(EM, node.position.z + node.size.z / 2 - ground.max.z);
  // Its members' roofs are about where its own was, or its neighbours would hide them.
  const height = Math.max(HEIGHTS.plinth * em, site.height - HEIGHTS.most * inner);
  const drawn = slab(site, [node.size.x + 2 * KERB * em, node.size.z], height);
  const [name, count] = [site.styled ?? oneRow(site.name, true), countRow(site.count)];
  const size = Math.min(
    ROOF.mostName * em,
    band / (Math.max(LINE_HEIGHT, name.height) + 0.45),
    node.size.x / (name.width + count.width + 2.2),
  );
  const [left, y] = [
    0.7 * size - node.size.x / 2,
    Math.min(band / 2, size * Math.max(1, 0.2 + name.height / 2)) - node.size.z / 2,
  ];
  const texts = [
    lying(resized(name, size), roofOf(drawn), [left + (size * name.width) / 2, y]),
    // On the same baseline.
    lying(resized(count, size), roofOf(drawn), [
      left + size * (name.width + 0.6 + count.width / 2),
      y - 0.08 * size,
    ]),
  ];
  return { ...drawn, kind: 'plinth', texts };
}

/** High on the slope, roofs seem further back than they are. The plinth under all the city goes as far. */
function reachingBack(site: Site, further: number): Site {
  const { position, size } = site.node;
  return {
    ...site,
    node: {
      ...site.node,
      position: add(position, vec(0, 0, -further / 2)),
      size: add(size, vec(0, 0, further)),
    },
  };
}

const leafCaption = ({ node, name, styled }: Site): Caption => ({
  name: node.texts[0].lines.length > 0 ? name : '',
  count: '',
  styled,
});

function tile(site: Site, lot: Point2): Building {
  const [name] = fitName(leafCaption(site), lot, site.em);
  const needed = [name.width + name.size, name.height + name.size];
  const [width, depth] = lot.map((side, axis) => Math.min(side, MOST_SPARE * needed[axis]));
  return named('tile', slab(site, [width, depth], site.height), [name]);
}

/** A block of the author's own shape, laid down and enlarged with all its texts. */
function laidDown(site: Site, block: NonNullable<Part['block']>, lot: Point2): Building {
  const { size, texts } = site.node;
  const factor = Math.min(site.em / EM, lot[0] / size.x, lot[1] / size.y);
  const enlarge = ([x, y]: Point2): Point2 => [factor * x, factor * y];
  const roof = {
    outline: block.outline.map(enlarge),
    details: block.details.map((line) => line.map(enlarge)),
    scale: factor,
  };
  const body = standing(site, roof, enlarge([size.x, size.y]), site.height);
  const laid = (text: PlacedText): PlacedText => ({
    ...zoomed(text, factor),
    origin: roofOf(body),
    plane: LYING,
  });
  return { ...body, kind: 'block', texts: texts.map(laid) };
}

/** A solid, enlarged, at the back of its lot, with its name on the ground before it. */
function monument(site: Site, [width, depth]: Point2): Building {
  const { node, floor, rise, em } = site;
  const [text] = fitName(leafCaption(site), [width + em, 0.62 * depth], em);
  const room = Math.min(width / node.size.x, (depth - text.height) / node.size.z);
  const factor = Math.max(1, Math.min(room, (0.9 * em) / EM));
  const size = scale(node.size, factor);
  const position = vec(node.position.x, floor + rise + size.y / 2, node.position.z - text.height / 2);
  const foot = vec(position.x, floor + rise, position.z + size.z / 2);
  return {
    kind: 'monument',
    position,
    size,
    texts: [lying(text, foot, [0, -text.height / 2 - 0.15 * text.size])],
  };
}

/** A rectangle that says nothing but its name, and so may take any proportions. */
const isPlain = ({ block, size, texts }: Part): boolean =>
  block?.details.length === 0 && texts.length === 1 && contourArea(block.outline) > 0.98 * size.x * size.y;

/** Each is placed when it is first asked for. `held` says how many nodes each part holds. */
export function buildingsOf(
  tree: PartTree,
  held: Int32Array,
  captionOf: (part: number) => Caption,
): (part: number, isOpen: boolean) => Building {
  const {
    parts,
    root,
    members,
    ems,
    zoomRoots,
    facing: { toEye },
  } = tree;
  const { ground, rises } = slopeOf(tree);
  const highest = rises.reduce((most, rise) => Math.max(most, rise), 0) + HEIGHTS.most * ems[root];
  const behind = highest * clamp(toEye.z / toEye.y, 0, 1);
  const heightOf = (part: number): number =>
    Math.min(HEIGHTS.most, HEIGHTS.tile + HEIGHTS.perDoubling * Math.log2(1 + held[part]));
  const plinths = new Map<number, Building>();

  const place = (part: number, isOpen: boolean): Building => {
    const [node, holder] = [parts[part], holderOf(tree, part)];
    const floor = holder === root ? ground : roofOf(plinths.get(holder)!).y;
    const height =
      ems[holder] * Math.max(heightOf(part), Math.max(...members[holder].map(heightOf)) - HEIGHTS.step);
    const site = { node, ...captionOf(part), floor, rise: rises[part], height, em: ems[holder] };
    if (isOpen) {
      const isAlone = trailOf(tree, part).every((each) => members[holderOf(tree, each)].length === 1);
      return plinth(isAlone ? reachingBack(site, behind) : site, groundOf(tree, part), ems[part]);
    }
    const { block, lot, enclosure } = node;
    if (!lot || members[part].length > 0)
      return building(
        site,
        members[part].map((member) => parts[member]),
      );
    // A name on the ground is lost between buildings, and too far from its solid for the first view to be read at a glance.
    const hasRoom = zoomRoots[holder] !== root && members[holder].every((other) => held[other] === 0);
    if (!block && !enclosure && (hasRoom || node.model)) return monument(site, lot);
    return block && !enclosure && !isPlain(node) ? laidDown(site, block, lot) : tile(site, lot);
  };
  return (part, isOpen) => {
    for (const open of trailOf(tree, part).slice(0, isOpen ? undefined : -1))
      if (!plinths.has(open)) plinths.set(open, place(open, true));
    return isOpen ? plinths.get(part)! : place(part, false);
  };
}
