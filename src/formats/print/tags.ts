import { boxAround, type BoundingBox } from '../../geometry/box';
import type { TriangleMesh } from '../../geometry/mesh';
import { bar } from '../../geometry/tube';
import { vec } from '../../geometry/vector';
import { clamp } from '../../scene/look';
import type { Typeface } from '../lettering/typeface';
import { typeset, type TextBlock } from '../lettering/typeset';
import { LEAST_EM } from './letters';
import { THINNEST } from './measures';
import type { Model, PrintNode } from './model';
import { boxMesh } from './nodes';
import { postMesh, postUnder } from './posts';
import { LINE, SOLID, TAG, type Space } from './space';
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

function isInRoom({ box: { min, max } }: Spot, { room, bounds }: Model): boolean {
  const [front, back] = [bounds.min.y - room.margin, Math.min(room.size / 2, bounds.max.y + room.margin)];
  return min.x >= -room.size / 2 && max.x <= room.size / 2 && min.y >= front && max.y <= back;
}

/** 0 for a free spot; more for each kind of thing in the way. */
function costOf({ box: { min, max }, anchor, ground }: Spot, em: number, space: Space): number {
  const top = Math.max(max.z, anchor.z) + CLEARANCE * em;
  const upFrom = (z: number): BoundingBox => boxAround([vec(min.x, min.y, z), vec(max.x, max.y, top)]);
  const around = upFrom(ground === 'tag' ? min.z - CLEARANCE * em : max.z + space.cell / 2);
  return (
    Number(space.holds(upFrom(max.z), LINE)) +
    2 * Number(space.holds(around, SOLID)) +
    4 * Number(space.holds(around, TAG, space.cell / 2))
  );
}

/** Gives the function that finds a spot and keeps it. With `insist`, the least crowded spot will do. */
function tagPlacer(model: Model, space: Space): (node: PrintNode, block: TextBlock, em: number, insist?: boolean) => Tag | undefined {
  return (node, block, em, insist = false) => {
    let [best, least]: [Spot | undefined, number] = [undefined, insist ? Infinity : 1];
    for (const spot of spotsFor(node, model, [(block.width + 0.3) * em, block.height * em], em)) {
      const cost = least > 0 && isInRoom(spot, model) ? costOf(spot, em, space) : Infinity;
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
    const tag = sizes.reduce<Tag | undefined>(
      (found, size) => found ?? place(node, block, size),
      undefined,
    );
    if (tag) tagging.tags.push(tag);
    return !tag;
  });
  const inReadingOrder = unnamed
    .slice(0, mostNumbers)
    .sort((a, b) => b.position.y - a.position.y || a.position.x - b.position.x);
  for (const node of inReadingOrder) {
    const tag = place(node, typeset(typeface, [String(tagging.numbered.length + 1)]), sizes[sizes.length >> 1], insist);
    if (!tag) continue;
    tagging.tags.push(tag);
    tagging.numbered.push(node);
  }
  return tagging;
}

/** A tag of its own is a small plate, with a stem to its node and a post under it. */
export function tagMeshes({ box, anchor, ground }: Tag, model: Model): TriangleMesh[] {
  if (ground !== 'tag') return [];
  const { min, max, center } = box;
  const edge = vec(clamp(anchor.x, min.x, max.x), clamp(anchor.y, min.y, max.y), anchor.z);
  const { plate } = model.room;
  const post = plate > 0 ? [postMesh(postUnder(center, model), plate)] : [];
  return [boxMesh(center, box.size), bar([edge, anchor], THINNEST / 2 + 0.05), ...post];
}
