// Which parts are open. Each function leaves its set as it is, and gives another.
import { holderOf, trailOf, withMembers } from '../../../layouts/nesting/members';
import { overlapArea } from '../../geometry/rects';
import { changedNodes } from '../changes';
import { screenRect, type Projection } from '../projection';
import type { Open, Overview } from './types';

/** The font size, in pixels, at which a part's members appear, and the smaller one at which they go again. */
const READABLE = { opens: 11, closes: 7 };
/** A part opens only when it takes up this share of the picture's shorter side, so that they open few at a time. */
const NEAR = { opens: 0.45, closes: 0.3 };

/** The names around it must have grown to this share of that side, so that nothing opens by itself in the first view. */
const ZOOMED = { opens: 1 / 28, closes: 1 / 36 };

/** Adds the part, and those that open with it. */
function addZoomLevel({ members, zoomRoots }: Overview, open: Set<number>, part: number): Set<number> {
  const parts = [part];
  for (const next of parts) {
    open.add(next);
    for (const member of members[next]) if (zoomRoots[member] === zoomRoots[part]) parts.push(member);
  }
  return open;
}

/** What is open at first: so many levels, the parts that hold a change, or else as much as can be read. */
export function firstOpen(overview: Overview, detail = overview.scene.detail): Open {
  const { root, tops, members, order, zoomRoots, isBig } = overview;
  const holders = (parts: readonly number[]): number[] => parts.filter((part) => members[part].length > 0);
  const changed = changedNodes(overview.scene);
  if (detail === undefined && isBig && changed.length > 0) return revealed(overview, new Set(), changed);
  const { node } = overview.scene.shot?.closeUp ?? {};
  if (detail === undefined && isBig) {
    const open = new Set(order.filter((part) => zoomRoots[part] === root));
    return node === undefined ? open : opened(overview, open, node);
  }
  if (typeof detail !== 'number') return new Set(holders(order));
  const open = new Set<number>();
  for (let [level, parts] = [0, holders(tops)]; level < detail && parts.length > 0; level++) {
    for (const part of parts) open.add(part);
    parts = holders(parts.flatMap((part) => members[part]));
  }
  return open;
}

/** With just as much more open as shows these parts. */
export function revealed({ scene }: Overview, open: Open, parts: Iterable<number>): Open {
  const around = new Set(Array.from(parts, (part) => scene.nodes[part].parent));
  for (const part of around) if (part >= 0) around.add(scene.nodes[part].parent);
  around.delete(-1);
  return new Set([...open, ...around]);
}

/** With the part shown and open, and its biggest members too for as long as they can be read. */
export function opened(overview: Overview, open: Open, part: number): Open {
  const more = new Set([...open, ...trailOf(overview, part).slice(0, -1)]);
  if (overview.members[part].length === 0) return more;
  if (overview.isBig) return addZoomLevel(overview, more, part);
  for (const inner of withMembers(overview.members, [part]))
    if (overview.members[inner].length > 0) more.add(inner);
  return more;
}

export function closed({ members }: Overview, open: Open, part: number): Open {
  const fewer = new Set(open);
  for (const inner of withMembers(members, [part])) fewer.delete(inner);
  return fewer;
}

/** Opens the parts that the reader has come near, and closes those left behind but for `keep`. The same set if none. */
export function openAtZoom(
  overview: Overview,
  open: Open,
  projection: Projection,
  keep: Open = new Set(),
): Open {
  const { scene, tops, members, zoomRoots, ems, isBig } = overview;
  if (!isBig) return open;
  const { width, height } = projection;
  const isNear = (part: number): boolean => {
    const node = scene.nodes[part];
    const rect = screenRect({ ...node, block: undefined }, projection);
    const when = open.has(part) ? 'closes' : 'opens';
    // A part that reaches behind the camera is too near to measure.
    if (!rect) return open.has(part);
    const { scale } = projection.project(node.position);
    return (
      overlapArea(rect, { x: 0, y: 0, width, height }) > 0 &&
      ems[part] * scale >= READABLE[when] &&
      ems[holderOf(overview, part)] * scale >= ZOOMED[when] * Math.min(width, height) &&
      Math.max(rect.width, rect.height) >= NEAR[when] * Math.min(width, height)
    );
  };
  const next = new Set<number>();
  const parts = [...tops];
  for (const part of parts) {
    if (members[part].length === 0) continue;
    const { parent } = scene.nodes[part];
    const isHead = zoomRoots[part] === part;
    // The rest of a zoom level opens with its head, and after that stays as the reader leaves it.
    const stays = isHead ? isNear(part) : open.has(part) || (parent >= 0 && !open.has(parent));
    if (!stays && !(keep.has(part) && open.has(part))) continue;
    next.add(part);
    parts.push(...members[part]);
  }
  return next.size === open.size && [...next].every((part) => open.has(part)) ? open : next;
}
