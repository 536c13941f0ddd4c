// Each zoom level has one font size, which its lines and heights follow too. So every level looks alike from its own distance.
import { boxAround, type BoundingBox } from '../../src/geometry/box';
import { addScaled, dot, vec, type Vec3 } from '../../src/geometry/vector';
import { EM } from '../../src/text/measure';
import { holderOf } from '../nesting/members';
import type { PartTree } from './tree';

type Tree = Omit<PartTree, 'ems'>;

/** The side of the square that each name has, in ems, were they spread evenly over their zoom level. */
const PITCH = 8;
/** A zoom level with fewer names does not get bigger ones. */
const FEW = 9;

/** A zoom level's side, in ems of its smallest font: that is 13 pixels in a picture 1,000 wide. */
const SIDE = 62;

/** A city keeps ground for each name at this size, by the area of its zoom level. Names grow from there to `fontSizesOf`. */
export const reservedFontSize = (area: number): number => Math.max(EM, Math.sqrt(area) / SIDE);

/** The area that a box shows: on the ground in a city, and else in the first view. */
function areaOf({ mode, facing: { right, up } }: Tree, size: Vec3): number {
  if (mode === 'city') return size.x * size.z;
  const [width, height] = [right, up].map(({ x, y, z }) =>
    dot(size, vec(Math.abs(x), Math.abs(y), Math.abs(z))),
  );
  // A row or a column has little area, but is seen from as far as a square.
  return Math.max(width * height, Math.max(width, height) ** 2 / 2);
}

/** The box around a part's members and their lots. */
export function groundOf({ parts, members }: Tree, part: number): BoundingBox {
  return boxAround(
    members[part].flatMap((member) => {
      const { position, size, lot = [size.x, size.z] } = parts[member];
      return [-0.5, 0.5].map((side) => addScaled(position, vec(lot[0], size.y, lot[1]), side));
    }),
  );
}

/** For each part with members, the font size of the zoom level that shows them. A name that does not fit is set smaller. */
export function fontSizesOf(tree: Tree): Float64Array {
  const { root, members, order, zoomRoots, isBig } = tree;
  const ems = new Float64Array(root + 1).fill(EM);
  const holders = isBig ? [root, ...order.filter((part) => members[part].length > 0)] : [];
  const names = new Int32Array(root + 1);
  for (const part of holders) names[zoomRoots[part]] += members[part].length;
  for (const part of holders) {
    let inner = part;
    while (members[inner].length === 1 && members[members[inner][0]].length > 0) inner = members[inner][0];
    const { size } = groundOf(tree, inner);
    const own = Math.max(EM, Math.sqrt(areaOf(tree, size) / Math.max(FEW, names[part])) / PITCH);
    const around = part === root ? Infinity : ems[holderOf(tree, part)];
    ems[part] = zoomRoots[part] === part ? Math.min(own, around) : around;
  }
  return ems;
}
