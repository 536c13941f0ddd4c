import { boxAround, type BoundingBox } from '../../geometry/box';
import type { TriangleMesh } from '../../geometry/mesh';
import { bar } from '../../geometry/tube';
import { add, distance, vec } from '../../geometry/vector';
import { clamp } from '../../scene/look';
import type { Typeface } from '../lettering/typeface';
import { typeset, type TextBlock } from '../lettering/typeset';
import { LEAST_EM } from './letters';
import { THINNEST } from './measures';
import type { Model, PrintNode } from './model';
import { boxMesh } from './nodes';
import { postMesh, postUnder } from './posts';
import { FRAME, SOLID, STRUT, TAG, type Space } from './space';
import { spotsFor, type Spot } from './tag-spots';

/** A node's name or number, in its place. */
export interface Tag extends Spot {
  block: TextBlock;
  em: number;
}

export interface Tagging {
  tags: Tag[];
  /** The nodes that carry 1, 2, 3 and so on. */
  numbered: PrintNode[];
}

/** How far letters must be clear of other things, above their node and below themselves, in ems. */
const CLEARANCE = 4;
const STEM = THINNEST / 2 + 0.02;

function isInRoom({ box: { min, max } }: Spot, { room, bounds }: Model): boolean {
  const [front, back] = [bounds.min.y - room.margin, Math.min(room.size / 2, bounds.max.y + room.margin)];
  return min.x >= -room.size / 2 && max.x <= room.size / 2 && min.y >= front && max.y <= back;
}

/** Under 1 for a spot that will do; more for each kind of thing in the way. */
function costOf({ box: { min, max }, onNode }: Spot, em: number, radius: number, space: Space): number {
  const upFrom = (z: number): BoundingBox =>
    boxAround([vec(min.x, min.y, z), vec(max.x, max.y, max.z + CLEARANCE * em)]);
  const around = upFrom(onNode ? max.z + space.cell / 2 : min.z - CLEARANCE * em);
  const inTheWay = (box: BoundingBox, kind: number, margin = 0): number =>
    Number(space.holds(box, kind, margin));
  return (
    0.5 * inTheWay(around, STRUT) +
    inTheWay(upFrom(max.z), STRUT | FRAME, radius + (onNode ? -space.cell : space.cell) / 2) +
    0.2 * inTheWay(around, FRAME) +
    2 * inTheWay(around, SOLID) +
    4 * inTheWay(around, TAG, space.cell / 2)
  );
}

/** Gives the function that finds a spot and keeps it. With `insist`, the least crowded spot will do. */
function tagPlacer(
  model: Model,
  space: Space,
): (node: PrintNode, block: TextBlock, em: number, insist?: boolean) => Tag | undefined {
  return (node, block, em, insist = false) => {
    let [best, least]: [Spot | undefined, number] = [undefined, insist ? Infinity : 1];
    for (const spot of spotsFor(node, model, (block.width + 0.4) * em, block.height * em)) {
      const cost = least > 0 && isInRoom(spot, model) ? costOf(spot, em, model.radius, space) : Infinity;
      if (cost < least) [best, least] = [spot, cost];
    }
    if (best) space.fill(best.box, TAG, space.cell / 2);
    return best && { ...best, block, em };
  };
}

export interface TagRequest {
  /** The most important first. */
  nodes: PrintNode[];
  typeface: Typeface;
  /** How many the key has room for. */
  mostNumbers: number;
  /** Every node gets a tag, even in a crowded spot. */
  insist: boolean;
}

/** Names where they fit, then numbers for the rest, in reading order. */
export function placeTags(model: Model, space: Space, request: TagRequest): Tagging {
  const { nodes, typeface, mostNumbers, insist } = request;
  const place = tagPlacer(model, space);
  const em = clamp(0.26 * model.scale, LEAST_EM, Math.max(LEAST_EM, 2 * model.room.margin));
  const sizes = [...new Set([em, Math.max(LEAST_EM, 0.7 * em), LEAST_EM])];
  const tagging: Tagging = { tags: [], numbered: [] };
  const unnamed = nodes.filter((node) => {
    const block = typeset(typeface, node.label);
    const tag = sizes.reduce<Tag | undefined>((found, size) => found ?? place(node, block, size), undefined);
    if (tag) tagging.tags.push(tag);
    return !tag;
  });
  const inReadingOrder = unnamed
    .slice(0, mostNumbers)
    .sort((a, b) => b.position.y - a.position.y || a.position.x - b.position.x);
  for (const node of inReadingOrder) {
    const tag = place(
      node,
      typeset(typeface, [String(tagging.numbered.length + 1)]),
      sizes[sizes.length >> 1],
      insist,
    );
    if (!tag) continue;
    tagging.tags.push(tag);
    tagging.numbered.push(node);
  }
  return tagging;
}

/** A tag is a small plate with a stem to its node. On a stand, posts carry it near each end. */
export function tagMeshes({ box, anchor, onNode }: Tag, model: Model): TriangleMesh[] {
  if (onNode) return [];
  const { min, max, center, size } = box;
  const { room, radius } = model;
  const edge = vec(clamp(anchor.x, min.x, max.x), clamp(anchor.y, min.y, max.y), min.z + STEM / 4);
  const reach = size.x / 2 - 2 * radius;
  const legs = room.plate === 0 ? [] : reach < 2 * radius ? [0] : [-reach, reach];
  const posts = legs.map((x) => postMesh(postUnder(add(center, vec(x, 0, 0)), model), room.plate));
  const stem = distance(edge, anchor) > STEM ? [bar([edge, anchor], STEM)] : [];
  return [boxMesh(center, size), ...stem, ...posts];
}
