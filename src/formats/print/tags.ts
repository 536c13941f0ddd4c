// A tag is a small upright plate on a node, with its name or its number in raised letters.
import { boxAround, boxAt, type BoundingBox } from '../../geometry/box';
import type { TriangleMesh } from '../../geometry/mesh';
import { tube } from '../../geometry/tube';
import { add, distance, lerp, normalize, scale, subtract, vec, type Vec3 } from '../../geometry/vector';
import { clamp } from '../../scene/look';
import type { SceneNode } from '../../scene/types';
import type { Typeface } from '../lettering/typeface';
import { typeset, type TextBlock } from '../lettering/typeset';
import { cageEdges } from './cage';
import { LEAST_EM, RELIEF } from './letters';
import { strutRadius, THINNEST, type Model } from './measures';
import { boxMesh } from './nodes';
import { LINE, SOLID, TAG, type Space } from './space';

interface Spot {
  box: BoundingBox;
  /** The point inside the node that holds it. */
  anchor: Vec3;
  /** It lies on the node's front, so it hides nothing else. */
  onFace?: boolean;
}

export interface Tag extends Spot {
  block: TextBlock;
  em: number;
}

export interface Tagging {
  tags: Tag[];
  /** The nodes that carry 1, 2, 3 and so on. */
  numbered: SceneNode[];
}

const THICKNESS = 1.6;
const GAP = 0.3;
/** How far a tag must be clear of other things, before it and behind it, in ems. */
const CLEARANCE = 2.5;

/** Right and up from a solid: under it first, where the post can carry the tag too. */
const SIDES = [
  [0, -1],
  [1, 0],
  [-1, 0],
  [0, 1],
  [0.6, -1],
  [-0.6, -1],
  [0.6, 1],
  [-0.6, 1],
];

function solidSpots({ position, size, geometry, model }: SceneNode, plate: Vec3): Spot[] {
  const front = size.z / 2 + THICKNESS / 2 - GAP;
  const [across, up] = [(size.x + plate.x) / 2 + GAP, (size.y + plate.y) / 2 + GAP];
  const at = (x: number, y: number): Spot => ({
    box: boxAt(add(position, vec(x * across, y * up, front)), plate),
    anchor: position,
  });
  const beside = SIDES.map(([x, y]) => at(x, y));
  const fitsFace = geometry === 'cube' && !model && plate.x < size.x && plate.y < size.y;
  return fitsFace ? [{ ...at(0, 0), onFace: true }, ...beside] : beside;
}

/** On the bars nearest the top front first. */
function cageSpots(node: SceneNode, plate: Vec3, radius: number): Spot[] {
  const height = ([from, to]: Vec3[]): number =>
    (from.y + to.y) / node.size.y +
    (1.2 * (from.z + to.z)) / node.size.z +
    Math.abs(from.x - to.x) / node.size.x;
  const bars = cageEdges(node).sort((a, b) => height(b) - height(a));
  return bars.slice(0, 4).flatMap(([from, to]) =>
    [0.5, 0.25, 0.75].flatMap((share) => {
      const anchor = lerp(from, to, share);
      const front = radius + THICKNESS / 2 - GAP;
      return [1, -1].map((side) => ({
        box: boxAt(add(anchor, vec(0, side * (plate.y / 2 - radius), front)), plate),
        anchor,
      }));
    }),
  );
}

/** Finds spots for tags, one at a time, and keeps each from the later ones. */
class TagPlacer {
  private readonly model: Model;
  private readonly space: Space;

  constructor(model: Model, space: Space) {
    this.model = model;
    this.space = space;
  }

  private isInRoom({ box: { min, max } }: Spot): boolean {
    const { size, plate } = this.model.room;
    return min.x >= -size / 2 && max.x <= size / 2 && min.y > plate + GAP && max.y <= size;
  }

  /** 0 for a free spot; more for each kind of thing in the way. */
  private costOf({ box: { min, max }, onFace }: Spot, em: number): number {
    const region = (from: number, to: number): BoundingBox =>
      boxAround([vec(min.x, min.y, from), vec(max.x, max.y, to)]);
    const ahead = region(max.z, max.z + CLEARANCE * em);
    const around = onFace ? ahead : region(min.z - CLEARANCE * em, ahead.max.z);
    const { space } = this;
    return (
      Number(space.holds(ahead, LINE)) +
      2 * Number(space.holds(around, SOLID)) +
      4 * Number(space.holds(around, TAG, space.cell / 2))
    );
  }

  /** With `insist`, the least crowded spot does as well as a free one. */
  place(node: SceneNode, block: TextBlock, em: number, insist = false): Tag | undefined {
    const plate = vec((block.width + 0.4) * em, block.height * em, THICKNESS);
    const spots = node.enclosure ? cageSpots(node, plate, strutRadius(this.model)) : solidSpots(node, plate);
    let [best, least]: [Spot | undefined, number] = [undefined, insist ? Infinity : 1];
    for (const spot of spots) {
      const cost = least > 0 && this.isInRoom(spot) ? this.costOf(spot, em) : Infinity;
      if (cost < least) [best, least] = [spot, cost];
    }
    if (best) this.space.fill(best.box, TAG, this.space.cell / 2);
    return best && { ...best, block, em };
  }
}

export interface TagRequest {
  /** The most important first. */
  nodes: SceneNode[];
  typeface: Typeface;
  /** How many the key has room for. */
  mostNumbers: number;
  /** Every node gets a tag, even in a crowded spot. */
  insist: boolean;
}

/** Names where they fit, then numbers for the rest, from the top down. */
export function placeTags(model: Model, space: Space, request: TagRequest): Tagging {
  const { nodes, typeface, mostNumbers, insist } = request;
  const placer = new TagPlacer(model, space);
  const em = Math.max(LEAST_EM, 0.26 * model.scale);
  const sizes = [...new Set([em, Math.max(LEAST_EM, em / 2), LEAST_EM])];
  const tagging: Tagging = { tags: [], numbered: [] };
  const unnamed = nodes.filter((node) => {
    const block = typeset(typeface, node.label);
    const tag = sizes.reduce<Tag | undefined>(
      (found, size) => found ?? placer.place(node, block, size),
      undefined,
    );
    if (tag) tagging.tags.push(tag);
    return !tag;
  });
  const inReadingOrder = unnamed
    .slice(0, mostNumbers)
    .sort((a, b) => b.position.y - a.position.y || a.position.x - b.position.x);
  for (const node of inReadingOrder) {
    const tag = placer.place(node, typeset(typeface, [String(tagging.numbered.length + 1)]), em, insist);
    if (!tag) continue;
    tagging.tags.push(tag);
    tagging.numbered.push(node);
  }
  return tagging;
}

/** The plate, and a stem from its back to its anchor. */
export function tagMeshes({ box, anchor }: Tag): TriangleMesh[] {
  const { min, max } = box;
  const radius = THINNEST / 2 + 0.1;
  const within = (value: number, low: number, high: number): number =>
    clamp(value, low + 2 * radius, high - 2 * radius);
  const start = vec(within(anchor.x, min.x, max.x), within(anchor.y, min.y, max.y), min.z + RELIEF);
  const reach = Math.max(THINNEST, distance(start, anchor));
  const end = add(start, scale(normalize(subtract(anchor, start)), reach));
  return [boxMesh(box.center, box.size), tube([start, end], radius, 6)];
}
