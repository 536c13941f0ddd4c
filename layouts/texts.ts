// Places for texts that a placement does not store.
import { onPicture, SIGHT } from '../src/geometry/lens';
import type { Point2 } from '../src/geometry/outline';
import { Path } from '../src/geometry/path';
import { add, vec, type Vec3 } from '../src/geometry/vector';
import { END_LABEL_GAP, NAME_GAP } from './spacing';
import type { Extent } from './types';

/** Along the line, before its text starts. */
const LEAD = 0.1;

/** For a node that was placed by hand, or by a release that kept no place for its name. `holder` is a container's solid. */
export function usualNameOffset({ x, y, z }: Vec3, { width, height }: Extent, holder: string | false): Vec3 {
  if (!holder) return vec(0, -(y + height) / 2 - SIGHT.y * (z / 2) - NAME_GAP, 0);
  if (holder !== 'cube') return vec(0, (y + height) / 2 + NAME_GAP, 0);
  return vec(Math.min(0, (width - x) / 2 + 2 * NAME_GAP), (y - height) / 2 - NAME_GAP, z / 2);
}

/** A cardinality stands right of an upright line and above a level one, past the `hidden` length at its node. */
export function endLabelAt(fromNode: Vec3[], hidden: number, text: Extent): Vec3 {
  const path = new Path(fromNode);
  const start = path.at(hidden);
  const [[x0, y0], [x1, y1]] = [start, path.at(hidden + END_LABEL_GAP)].map(onPicture);
  const [across, up] = [text.width / 2, text.height / 2];
  const away =
    Math.abs(y1 - y0) >= Math.abs(x1 - x0)
      ? vec((x1 - x0 > LEAD / 2 ? -1 : 1) * (END_LABEL_GAP + across), Math.sign(y1 - y0) * (LEAD + up), 0)
      : vec(
          Math.sign(x1 - x0) * (LEAD + across),
          (y1 - y0 > LEAD / 2 ? -1 : 1) * (END_LABEL_GAP / 2 + LEAD + up),
          0,
        );
  return add(start, away);
}

/** On the ground, where lines slant, a cardinality stands off its line on the side that is to the left or below, clear of the name. */
export function endLabelBeside(
  fromNode: Path,
  hidden: number,
  text: Extent,
  seen: (point: Vec3) => Point2,
): { origin: Vec3; offset: Point2 } {
  const along = Math.min(hidden + LEAD + text.width / 2 + END_LABEL_GAP / 2, fromNode.length / 2);
  const origin = fromNode.at(along);
  const [[x0, y0], [x1, y1]] = [fromNode.at(along - LEAD), origin].map(seen);
  const run = (Math.hypot(x1 - x0, y1 - y0) || 1) * (x1 - x0 < y1 - y0 ? -1 : 1);
  const [x, y] = [(y1 - y0) / run, (x0 - x1) / run];
  const away = (Math.abs(x) * text.width + Math.abs(y) * text.height) / 2 + END_LABEL_GAP / 2;
  return { origin, offset: [x * away, y * away] };
}
