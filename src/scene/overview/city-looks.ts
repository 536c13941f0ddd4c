// A city's parts: a closed one is a building with its name on the roof, and an open one a plinth under its members.
import type { BoundingBox } from '../../geometry/box';
import { roundedRectangle, withoutRepeats } from '../../geometry/contours';
import { contourArea, type Point2 } from '../../geometry/outline';
import { add, clamp, scale, subtract, vec, type Vec3 } from '../../geometry/vector';
import { EM, LINE_HEIGHT, type MeasuredText } from '../../text/measure';
import type { SceneBlock, SceneNode, SceneText } from '../types';
import { emsOf, groundOf } from './ems';
import { floorPlan } from './floor-plan';
import { blockPaint, huesOf, plinthPaint, type Paint } from './hues';
import { countRow, fitName, oneRow, resized } from './lettering';
import { captionOf } from './names';
import { slopeOf } from './slope';
import { holderOf, trailOf } from './tree';
import type { Looks, Overview } from './types';

const LYING = { right: vec(1, 0, 0), up: vec(0, 0, -1) };
/** In ems. A building is higher the more it holds. One `step` over its neighbour, it hides just the street between. */
const HEIGHTS = { plinth: 0.45, tile: 0.55, perDoubling: 0.22, most: 2.2, step: 0.8 };
/** In ems. A big roof has a bigger name, up to `mostName`, but past `emsFilled` leaves lines a way around it. */
const ROOF = { corner: 0.3, pen: 0.6, emsFilled: 12, filled: 0.66, emsAcross: 9, mostName: 1.8 };
/** In its members' ems: around them, and in front for its name. */
const PLINTH = { rim: 1, band: 3 };
/** A leaf fills its lot, unless that is more than this many times what its name needs. */
const MOST_SPARE = 2.2;

/** Where a part stands, and the font size of its zoom level. */
interface Site {
  node: SceneNode;
  name: string;
  count: string;
  floor: number;
  /** How far up the slope it is from there. */
  rise: number;
  /** From there to its roof, when it is closed. */
  height: number;
  em: number;
}

/** The node as a block that stands on its floor. */
function standing(
  { node, floor, rise }: Site,
  block: Omit<SceneBlock, 'front' | 'back'>,
  [width, depth]: Point2,
  top: number,
): SceneNode {
  const height = rise + top;
  return {
    ...node,
    geometry: 'cube',
    model: undefined,
    position: vec(node.position.x, floor + height / 2, node.position.z),
    size: vec(width, height, depth),
    block: { ...block, front: height / 2, back: -height / 2, lying: true },
  };
}

function slab(
  site: Site,
  { face, side }: Paint,
  [width, depth]: Point2,
  top: number,
  details: Point2[][] = [],
): SceneNode {
  const corner = Math.min(ROOF.corner * site.em, width / 4, depth / 4);
  const outline = withoutRepeats(roundedRectangle(width / 2, depth / 2, corner));
  const block = {
    outline,
    details,
    face,
    side,
    dashed: site.node.block?.dashed ?? false,
    scale: (ROOF.pen * site.em) / EM,
  };
  return standing(site, block, [width, depth], top);
}

export const roofOf = ({ position, size }: SceneNode): Vec3 =>
  vec(position.x, position.y + size.y / 2, position.z);

const lying = (text: MeasuredText, origin: Vec3, offset: Point2, color: string): SceneText => ({
  ...text,
  origin,
  offset,
  plane: LYING,
  align: 'center',
  color,
});

/** With the name, and the count under it, in the middle of its roof. */
function named(node: SceneNode, [name, count]: MeasuredText[], paint: Paint): SceneNode {
  const texts = [lying(name, roofOf(node), [0, (count?.height ?? 0) / 2], paint.name)];
  if (count) texts.push(lying(count, roofOf(node), [0, -name.height / 2], paint.count));
  return { ...node, enclosure: false, label: name.lines, texts };
}

function building(site: Site, members: readonly SceneNode[], paint: Paint): SceneNode {
  const { node, name, count, height, em } = site;
  const sides: Point2 = [node.size.x, node.size.z];
  const most = clamp(Math.sqrt(sides[0] * sides[1]) / ROOF.emsAcross, em, ROOF.mostName * em);
  const texts = fitName(
    name,
    count,
    [Math.max(Math.min(sides[0], ROOF.emsFilled * em), ROOF.filled * sides[0]), sides[1]],
    most,
  );
  const clear: Point2 = [
    Math.max(...texts.map(({ width }) => width)) + 1.6 * em,
    texts.reduce((sum, text) => sum + text.height, em),
  ];
  return named(slab(site, paint, sides, height, floorPlan(node, members, clear, em)), texts, paint);
}

/** A round container is far bigger than its members, so its plinth keeps to their `ground`. `inner` is their font size. */
function plinth(whole: Site, ground: BoundingBox, inner: number, paint: Paint): SceneNode {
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
  const drawn = slab(site, paint, [node.size.x, node.size.z], height);
  const [name, count] = [oneRow(site.name, true), countRow(site.count)];
  const size = Math.min(
    ROOF.mostName * em,
    band / (LINE_HEIGHT + 0.45),
    node.size.x / (name.width + count.width + 2.2),
  );
  const [left, y] = [0.7 * size - node.size.x / 2, Math.min(band / 2, size) - node.size.z / 2];
  const texts = [
    lying(resized(name, size), roofOf(drawn), [left + (size * name.width) / 2, y], paint.name),
    // On the same baseline.
    lying(
      resized(count, size),
      roofOf(drawn),
      [left + size * (name.width + 0.6 + count.width / 2), y - 0.08 * size],
      paint.count,
    ),
  ];
  return { ...drawn, label: name.lines, texts };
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

function tile(site: Site, lot: Point2, paint: Paint): SceneNode {
  const [name] = fitName(site.node.texts[0].lines.length > 0 ? site.name : '', '', lot, site.em);
  const needed = [name.width + name.size, name.height + name.size];
  const [width, depth] = lot.map((side, axis) => Math.min(side, MOST_SPARE * needed[axis]));
  return named(slab(site, paint, [width, depth], site.height), [name], paint);
}

/** A block of the author's own shape, laid down and enlarged with all its texts. */
function laidDown(site: Site, block: SceneBlock, lot: Point2): SceneNode {
  const { size, texts } = site.node;
  const factor = Math.min(site.em / EM, lot[0] / size.x, lot[1] / size.y);
  const enlarge = ([x, y]: Point2): Point2 => [factor * x, factor * y];
  const form = {
    outline: block.outline.map(enlarge),
    details: block.details.map((line) => line.map(enlarge)),
  };
  const node = standing(site, { ...block, ...form, scale: factor }, enlarge([size.x, size.y]), site.height);
  const laid = (text: SceneText): SceneText => ({
    ...resized(text, factor),
    origin: roofOf(node),
    offset: enlarge(text.offset),
    plane: LYING,
  });
  return { ...node, texts: texts.map(laid) };
}

/** A solid, enlarged, at the back of its lot, with its name on the ground before it. */
function monument({ node, name, floor, rise, em }: Site, [width, depth]: Point2, color: string): SceneNode {
  const [text] = fitName(node.texts[0].lines.length > 0 ? name : '', '', [width + em, 0.62 * depth], em);
  const room = Math.min(width / node.size.x, (depth - text.height) / node.size.z);
  const factor = Math.max(1, Math.min(room, (0.9 * em) / EM));
  const size = scale(node.size, factor);
  const position = vec(node.position.x, floor + rise + size.y / 2, node.position.z - text.height / 2);
  const foot = vec(position.x, floor + rise, position.z + size.z / 2);
  return {
    ...node,
    position,
    size,
    model: node.model && { ...node.model, scale: factor * node.model.scale },
    label: text.lines,
    texts: [lying(text, foot, [0, -text.height / 2 - 0.15 * text.size], color)],
  };
}

/** A rectangle that says nothing but its name, and so may take any proportions. */
const isPlain = ({ block, size, texts }: SceneNode): boolean =>
  block?.details.length === 0 && texts.length === 1 && contourArea(block.outline) > 0.98 * size.x * size.y;

/** Each look is worked out when it is first shown. */
export function cityLooks(overview: Overview): Looks {
  const { scene, root, members, held } = overview;
  const { nodes, theme } = scene;
  const [ems, hueOf] = [emsOf(overview), huesOf(overview)];
  const { ground, rises } = slopeOf(overview);
  const sight = subtract(scene.camera.position, scene.camera.target);
  const highest = rises.reduce((most, rise) => Math.max(most, rise), 0) + HEIGHTS.most * ems[root];
  const behind = highest * clamp(sight.z / sight.y, 0, 1);
  const heightOf = (part: number): number =>
    Math.min(HEIGHTS.most, HEIGHTS.tile + HEIGHTS.perDoubling * Math.log2(1 + held[part]));
  const known = new Map<number, SceneNode>();

  const lookOf = (part: number, isOpen: boolean): SceneNode => {
    const [node, holder] = [nodes[part], holderOf(overview, part)];
    const floor = holder === root ? ground : roofOf(known.get(2 * holder + 1)!).y;
    const height =
      ems[holder] * Math.max(heightOf(part), Math.max(...members[holder].map(heightOf)) - HEIGHTS.step);
    const site = { node, ...captionOf(overview, part), floor, rise: rises[part], height, em: ems[holder] };
    if (isOpen) {
      const isOnAnother = holder !== root || members[root].length > 1;
      const isAlone = trailOf(overview, part).every((each) => members[holderOf(overview, each)].length === 1);
      return plinth(
        isAlone ? reachingBack(site, behind) : site,
        groundOf(overview, part),
        ems[part],
        plinthPaint(hueOf(part), theme, isOnAnother),
      );
    }
    const { block, lot, isPainted, texts } = node;
    const paint = blockPaint(hueOf(part), theme);
    if (!lot || members[part].length > 0)
      return building(
        site,
        members[part].map((member) => nodes[member]),
        paint,
      );
    if (!block && !node.enclosure) return monument(site, lot, theme.text);
    if (block && !node.enclosure && !isPlain(node)) return laidDown(site, block, lot);
    return tile(site, lot, block && isPainted ? { ...paint, ...block, name: texts[0].color } : paint);
  };
  const remember = (part: number, isOpen: boolean): SceneNode => {
    const key = 2 * part + Number(isOpen);
    if (!known.has(key)) known.set(key, { ...lookOf(part, isOpen), color: hueOf(part) });
    return known.get(key)!;
  };
  return (part, isOpen) => {
    for (const around of trailOf(overview, part).slice(0, -1)) remember(around, true);
    return remember(part, isOpen);
  };
}
