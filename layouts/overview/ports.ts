// Where a line may meet a part: on its rim, and only where the reader sees that rim and no other part.
import { crosses, CUBOID, exitPoint } from '../../src/geometry/placed-solid';
import { SOLIDS } from '../../src/geometry/solids';
import { add, addScaled, vec, type Vec3 } from '../../src/geometry/vector';
import { holderOf, trailOf } from '../nesting/members';
import { roofOf } from './buildings';
import type { Part, PartTree } from './tree';

export interface Port {
  point: Vec3;
  /** Of an open part: the way out of it. A line comes from there, so that its head lies on no member. */
  outward?: Vec3;
}

/** In ems: ports are this far in from a closed roof's edge, from each other, and from what hides them. On a small roof the inset is a share of its side, to keep clear of the name. */
const PORT = { inset: 0.45, mostInset: 0.06, spacing: 1.3, clear: 0.3 };
/** More on one side would only make the search slower. */
const MOST_ALONG = 16;
/** In ems: no part is higher. */
const SIGHT = 100;
const AROUND_SOLID = [vec(0, 1, 0), vec(1, 0.3, 0), vec(-1, 0.3, 0), vec(0, 0.3, 1), vec(0, -1, 0)];

function aroundRoof(node: Part, em: number, isOpen: boolean): Port[] {
  const { size } = node;
  const inset = isOpen ? 0 : Math.min(PORT.inset * em, PORT.mostInset * Math.min(size.x, size.z));
  const [x, z] = [size.x / 2 - inset, size.z / 2 - inset];
  const port = (right: number, forward: number, outward: Vec3): Port => ({
    point: add(roofOf(node), vec(right, 0, forward)),
    outward: isOpen ? outward : undefined,
  });
  const along = (half: number): number[] => {
    const count = Math.min(MOST_ALONG, Math.max(2, Math.round((2 * half) / (PORT.spacing * em))));
    return Array.from({ length: count }, (_, at) => half * ((2 * at + 1) / count - 1));
  };
  return [-1, 1].flatMap((side) => [
    ...along(x).map((right) => port(right, side * z, vec(0, 0, side))),
    ...along(z).map((forward) => port(side * x, forward, vec(side, 0, 0))),
  ]);
}

/** `drawn` are the parts as they are shown. */
export function portsOf(tree: PartTree, drawn: readonly Part[], part: number): Port[] {
  const { members, ems, facing, mode } = tree;
  const node = drawn[part];
  const { position, size, geometry, block } = node;
  const emOf = (member: number): number => ems[holderOf(tree, member)];
  const shownOf = (holder: number): number[] => members[holder].filter((member) => !drawn[member].hidden);
  const inside = shownOf(part);
  for (const member of inside) inside.push(...shownOf(member));
  const solid = { shape: SOLIDS[geometry], center: position, size };
  const hasRoof = block !== undefined && mode === 'city';
  const ports = hasRoof
    ? aroundRoof(node, emOf(part), inside.length > 0)
    : AROUND_SOLID.map((way) => ({ point: exitPoint(solid, position, way) }));

  const trail = trailOf(tree, part);
  const beside = trail.flatMap((own) => shownOf(holderOf(tree, own)).filter((other) => other !== own));
  const others = [...inside, ...beside].map((other) => {
    const margin = 2 * PORT.clear * emOf(other);
    return {
      shape: CUBOID,
      center: drawn[other].position,
      size: add(drawn[other].size, vec(margin, 0, margin)),
    };
  });
  const reach = SIGHT * emOf(trail[0]);
  const seen = ports.filter(({ point }) => {
    // Through a glass box, what is behind the port shows too.
    const far = hasRoof || inside.length === 0 ? point : addScaled(point, facing.toEye, -reach);
    const near = addScaled(point, facing.toEye, reach);
    return !others.some((other) => crosses(other, far, near));
  });
  // A line from a part to itself takes two.
  return seen.length > 1 ? seen : ports;
}
