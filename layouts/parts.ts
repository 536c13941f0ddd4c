import { FLAT_LIMIT, someBodies, volumeBudget, type Arrange, type Group, type Room } from './arrangement';
import { connectedParts, degree, indices, type Part } from './graph/graph';
import { embed } from './graph/stress';
import { boundsOf, gather, largest, recenter, scatter, total, translate } from './space/boxes';
import { shelve, shelveFlat, shelveSolid, shelveWall } from './space/shelves';
import { AXES, GOLDEN_ANGLE, scaled, setVec, vec, vecAt } from './space/vector';
import type { Vec3 } from './types';

/** The nodes in order of their kind, and of their place in the text within a kind. */
export const byKind = (nodes: number[], kinds: readonly number[]): number[] =>
  nodes.sort((a, b) => kinds[a] - kinds[b] || a - b);

/** The cells made equal, so that columns line up, unless that wastes much room. */
function evenOut(cells: Float64Array): Float64Array {
  const { x, y, z } = largest(cells);
  if ((x * y * z * cells.length) / 3 > 2 * total(cells, AXES)) return cells;
  const sides = [x, y, z];
  return cells.map((_, slot) => sides[slot % 3]);
}

/** A tidy block of unconnected boxes. */
export function looseBlock(cells: Float64Array, room: Room, flat: boolean): Float64Array {
  return flat ? shelveFlat(evenOut(cells), room) : shelveSolid(evenOut(cells));
}

/** The block, set under or to the right of a drawing of size `taken` that is centred on the origin. */
function annex(
  bareCells: Float64Array,
  taken: Vec3,
  room: Room,
  small: boolean,
  budget: number,
): Float64Array {
  const cells = evenOut(bareCells);
  const face = total(cells, [0, 1]);
  // An upright wall shows every name. It gives way to a solid block where it would leave too much space empty.
  const flat = cells.length / 3 <= FLAT_LIMIT || face * taken.z < 0.3 * budget;
  const side = flat ? Math.sqrt(face) : Math.cbrt(total(cells, AXES));
  const [width, height, depth] = [taken.x, taken.y, taken.z].map((length) => Math.max(length, side));
  const under = shelve(
    cells,
    flat
      ? { axes: AXES, lineLength: Math.min(Math.max(width, 1.3 * side), 3 * side) }
      : { axes: [0, 2, 1], lineLength: width, sheetLength: depth },
  );
  let right = shelve(cells, { axes: [2, 1, 0], lineLength: depth, sheetLength: height });
  for (let lineLength = Math.max(face / height, side / 2.5); flat; lineLength *= 1.2) {
    right = shelve(cells, { axes: AXES, lineLength });
    if (boundsOf(right, cells).extent.y <= Math.max(1.05 * height, largest(cells).y + 1)) break;
  }
  const [below, beside] = [under, right].map((block) => boundsOf(block, cells).extent);
  const cost = (x: number, y: number): number => Math.max(x / room.width, y / room.height);
  const apart = room.gap + 0.04 * Math.max(taken.x, taken.y);
  const fitsUnder =
    cost(Math.max(taken.x, below.x), taken.y + below.y) <=
    cost(taken.x + beside.x, Math.max(taken.y, beside.y));
  // A big drawing is made to the room's shape, where the choice would tip with every edit.
  if (small ? fitsUnder : taken.x + beside.x > 2.2 * taken.y) {
    translate(under, vec(0, -(taken.y + below.y + apart) / 2, 0));
    return under;
  }
  // From the camera, the back of a deep drawing shows beside its front.
  const parallax = small ? 0 : 0.2 * taken.z;
  translate(right, vec((taken.x + beside.x + apart + parallax) / 2, (taken.y - beside.y) / 2, 0));
  return right;
}

function meanPull(nodes: readonly number[], pulls: readonly number[]): number {
  const known = nodes.map((node) => pulls[node]).filter((pull) => !Number.isNaN(pull));
  return known.reduce((sum, pull) => sum + pull, 0) / (known.length || 1);
}

/** Arranges each connected part by itself, packs the parts, and adds a block of what has no connections. */
export function planParts(group: Group, planPart: (part: Part) => Arrange): Arrange {
  const { graph, kinds, pulls, nested } = group;
  const parts = connectedParts(graph, group.levelMates).map((part) => ({
    nodes: part.nodes,
    arrange: planPart(part),
  }));
  const inPart = new Uint8Array(graph.count);
  for (const { nodes } of parts) for (const node of nodes) inPart[node] = 1;
  const loose: number[] = [];
  for (const node of indices(graph.count)) {
    if (inPart[node]) continue;
    if (Number.isNaN(pulls[node])) loose.push(node);
    else parts.push({ nodes: [node], arrange: () => new Float64Array(3) });
  }
  const flat = graph.count - loose.length <= FLAT_LIMIT;
  const keys = new Map(parts.map(({ nodes }) => [nodes, flat ? meanPull(nodes, pulls) : -nodes.length]));
  parts.sort((a, b) => keys.get(a.nodes)! - keys.get(b.nodes)! || a.nodes[0] - b.nodes[0]);

  return (bodies, room) => {
    const positions = new Float64Array(3 * graph.count);
    // Within a kind, boxes of a height share a shelf.
    const bySize = loose.toSorted(
      (a, b) => kinds[a] - kinds[b] || bodies.cells[3 * b + 1] - bodies.cells[3 * a + 1],
    );
    if (parts.length === 0) {
      scatter(looseBlock(gather(bodies.cells, bySize), room, loose.length <= FLAT_LIMIT), bySize, positions);
      return positions;
    }
    const extents = new Float64Array(3 * parts.length);
    const drawings = parts.map(({ nodes, arrange }, index) => {
      const own = someBodies(bodies, nodes);
      const drawing = arrange(own, room);
      setVec(extents, index, recenter(drawing, own.cells));
      return drawing;
    });
    const looseCells = gather(bodies.cells, bySize);
    // Beside one big part, the small ones share the block of unconnected nodes.
    const packed = !flat && 4 * parts[0].nodes.length > graph.count ? 1 : parts.length;
    const [main, minor] = [extents.subarray(0, 3 * packed), extents.subarray(3 * packed)];
    const places = new Float64Array(extents.length + looseCells.length);
    const budget = volumeBudget(bodies, room, Infinity);
    const asWall = room.spare && total(main, [0, 1]) * largest(main).z < 0.6 * budget;
    places.set(flat ? shelveFlat(main, room, nested ? 3 : 1.4) : (asWall ? shelveWall : shelveSolid)(main));
    if (places.length > main.length) {
      const rest = new Float64Array(minor.length + looseCells.length);
      rest.set(minor);
      rest.set(looseCells, minor.length);
      const taken = boundsOf(places.subarray(0, main.length), main).extent;
      places.set(annex(rest, taken, room, flat, budget), main.length);
    }
    drawings.forEach((drawing, index) => {
      translate(drawing, vecAt(places, index));
      scatter(drawing, parts[index].nodes, positions);
    });
    scatter(places.subarray(extents.length), bySize, positions);
    return positions;
  };
}

/**
 * A point for each member, near those of its neighbours, for layouts that only need their order.
 * Connected parts follow each other along x, the biggest first, and then come unconnected nodes by kind.
 */
export function embedGroup({ graph, kinds }: Group, seed: number, depth: number): Float64Array {
  const points = new Float64Array(3 * graph.count);
  let left = 0;
  for (const part of connectedParts(graph).sort((a, b) => b.nodes.length - a.nodes.length)) {
    const shape = embed(part.graph, seed, depth);
    const { center, extent } = boundsOf(shape);
    // Small parts shrink to a spot of their own, so that a cut across y or z seldom splits one.
    const isMain = 4 * part.nodes.length > graph.count;
    const spot = isMain
      ? vec(0, 0, 0)
      : scaled(vec(0, Math.cos(left * GOLDEN_ANGLE), Math.sin(left * Math.SQRT2)), 2);
    const shrunk = isMain
      ? shape
      : shape.map((value, slot) => (slot % 3 === 0 ? value : value / graph.count));
    translate(shrunk, { ...spot, x: left + extent.x / 2 - center.x });
    scatter(shrunk, part.nodes, points);
    left += extent.x + 1;
  }
  const loose = indices(graph.count).filter((node) => degree(graph, node) === 0);
  byKind(loose, kinds).forEach((node, index) => setVec(points, node, vec(left + index, -1e3 - index, 0)));
  return points;
}
