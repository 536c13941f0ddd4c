// A line goes along with its ends. If they move apart it grows in one of its runs, and if it then hits anything it is dropped.
import { boxAround, boxAt, type BoundingBox } from '../../src/geometry/box';
import { add, distance, lerp, subtract, vec, vecAt, type Vec3 } from '../../src/geometry/vector';
import { containersOf } from '../nesting/members';
import type { Tree } from '../nesting/tree';
import { Patches, patchesMeet, type Patch } from '../space/patches';
import { HEAD_ROOM } from '../spacing';
import type { Drawing, Extent, LayoutInput } from '../types';
import { claimOf } from './board';

/** Something that is in the way of lines. */
interface Obstacle extends Patch {
  /** How far it has moved. NaN if it has changed its size. */
  move: Vec3;
  /** The box that it is. */
  box?: number;
  /** It is a run of a line, and was there. */
  run?: { isLevel: boolean; was: Patch };
}

/** What a line keeps from things that have moved towards it. Two lines keep twice that. */
const CLEAR = 0.1;
const RESIZED = vec(NaN, NaN, NaN);

const isSame = (one: Vec3, other: Vec3): boolean => distance(one, other) < 1e-6;

function patchOf({ center, size }: BoundingBox, margin = 0): Patch {
  return { x: center.x, y: center.y, width: size.x + 2 * margin, height: size.y + 2 * margin };
}

const textAt = ({ x, y }: Vec3, { width, height }: Extent, move: Vec3): Obstacle => ({
  x,
  y,
  width,
  height,
  move,
});

const runsOf = (path: readonly Vec3[]): Patch[] =>
  path.slice(1).map((to, at) => patchOf(boxAround([path[at], to]), CLEAR));

/** The ways to move a path's points, such that its ends go by `start` and `end` and no run turns or gets too short. */
function stretchingsOf(path: readonly Vec3[], start: Vec3, end: Vec3): Vec3[][] {
  const [xs, ys] = (['x', 'y'] as const).map((name) => {
    const growth = end[name] - start[name];
    if (Math.abs(growth) < 1e-6) return [0];
    const runOf = (at: number): number => path[at][name] - path[at - 1][name];
    const canGrow = (at: number): boolean => {
      const [run, whole] = [runOf(at), distance(path[at], path[at - 1])];
      return whole - Math.abs(run) < 1e-6 && Math.sign(run) * (run + growth) >= Math.min(whole, HEAD_ROOM);
    };
    // Lines that run side by side have their longest runs side by side too, and so stay together.
    return [...path.keys()]
      .slice(1)
      .filter(canGrow)
      .sort((a, b) => Math.abs(runOf(b)) - Math.abs(runOf(a)));
  });
  return xs.flatMap((x) =>
    ys.map((y) => path.map((_, at) => vec((at < x ? start : end).x, (at < y ? start : end).y, 0))),
  );
}

function obstaclesOf(
  { boxes }: LayoutInput,
  tree: Tree,
  drawing: Drawing,
  moves: readonly Vec3[],
): Obstacle[] {
  return boxes.flatMap((own, box): Obstacle[] => {
    const [at, offset, holds] = [vecAt(drawing.positions, box), drawing.names[box], tree.members.has(box)];
    const claim = claimOf(own, vecAt(drawing.sizes, box), offset, holds);
    const body = { ...patchOf(boxAt(add(at, claim.center), claim.size)), move: moves[box], box };
    return holds && own.name && offset ? [body, textAt(add(at, offset), own.name, moves[box])] : [body];
  });
}

/** A label on a run that grows keeps its place in the run, as a share of its length. */
function labelMove(path: readonly Vec3[], shifts: readonly Vec3[], { x, y }: Vec3): Vec3 {
  const aways = runsOf(path).map((run) =>
    Math.max(Math.abs(x - run.x) - run.width / 2, Math.abs(y - run.y) - run.height / 2),
  );
  const at = aways.indexOf(Math.min(...aways));
  return lerp(
    shifts[at],
    shifts[at + 1],
    distance(path[at], vec(x, y, 0)) / (distance(path[at], path[at + 1]) || 1),
  );
}

/** Gives `after` the paths and labels of `before` that still fit. */
export function takeLanesAlong(input: LayoutInput, tree: Tree, before: Drawing, after: Drawing): void {
  const { boxes, links } = input;
  const moves = boxes.map((_, box) =>
    isSame(vecAt(before.sizes, box), vecAt(after.sizes, box))
      ? subtract(vecAt(after.positions, box), vecAt(before.positions, box))
      : RESIZED,
  );
  const taken = new Patches(obstaclesOf(input, tree, after, moves));
  const isRigid = (link: number): number =>
    Number(isSame(moves[links[link].source], moves[links[link].target]));
  for (const link of [...links.keys()].sort((a, b) => isRigid(b) - isRigid(a))) {
    const [{ source, target, label }, path, place] = [links[link], before.paths[link], before.labels[link]];
    if (!path || ![source, target].every((end) => Math.abs(moves[end].z) < 1e-6)) continue;
    const holders = new Set([source, target].flatMap((end) => containersOf(boxes, end)));
    const were = runsOf(path);
    const blocks = ({ move, box, run }: Obstacle, piece: Obstacle, at: number): boolean => {
      if (isSame(move, piece.move)) return false;
      if (run && piece.run) return run.isLevel === piece.run.isLevel && !patchesMeet(run.was, piece.run.was);
      if (box === undefined) return true;
      // A run that grows may start within the claim of its own end.
      const isOwn = (box === source && at < 3) || (box === target && at >= were.length - 3);
      return !holders.has(box) && !(isOwn && piece.run && Number.isNaN(piece.move.x));
    };
    for (const shifts of stretchingsOf(path, moves[source], moves[target])) {
      const moved = path.map((point, at) => add(point, shifts[at]));
      const pieces = runsOf(moved).map((patch, at): Obstacle => ({
        ...patch,
        move: isSame(shifts[at], shifts[at + 1]) ? shifts[at] : RESIZED,
        run: { isLevel: patch.width > patch.height, was: were[at] },
      }));
      const move = place && labelMove(path, shifts, place);
      if (move) pieces.push(textAt(add(place, move), label!, move));
      if (pieces.some((piece, at) => [...taken.meeting(piece)].some((other) => blocks(other, piece, at))))
        continue;
      for (const piece of pieces) taken.add(piece);
      [after.paths[link], after.labels[link]] = [moved, move && add(place, move)];
      break;
    }
  }
}
