// Places for the labels that no lane has kept room for.
import type { Point2 } from '../src/geometry/outline';
import { Path } from '../src/geometry/path';
import type { Vec3 } from '../src/geometry/vector';
import { LIMITS } from './modes';
import { Patches, type Patch } from './space/patches';
import type { Drawing, Extent, Link } from './types';

/** Along a path, from its middle outwards. */
const SHARES = Array.from(
  { length: 21 },
  (_, step) => 0.5 + (step % 2 ? -1 : 1) * Math.ceil(step / 2) * 0.04,
);
/** Lines are looked at in steps of less than a label's height. */
const STEP = 0.4;
/** Covering a text or a node is this many times as bad as a line under a label, which hides the line. */
const COVERING = 20;

export interface Picture {
  /** Where a point appears. */
  seen: (point: Vec3) => Point2;
  /** Of the labels, over their measured size. */
  scale: number;
  /** What the nodes and their names cover. */
  covered: () => Patch[];
  /** For some links, the share of the way along at which the label looks best, if not halfway. */
  middles?: ReadonlyMap<number, number>;
}

/** Each label goes where on its own line it covers least. The shortest lines have least choice, and go first. */
export function placeLabelsOn(links: readonly Link[], { paths, labels }: Drawing, picture: Picture): void {
  const unplaced = [...links.keys()].filter(
    (link) => links[link].label && !links[link].implied && paths[link] && !labels[link],
  );
  if (unplaced.length === 0) return;
  const { seen, scale, middles } = picture;
  const patchAt = (point: Vec3, { width, height }: Extent): Patch => {
    const [x, y] = seen(point);
    return { x, y, width: scale * width, height: scale * height };
  };
  const taken = new Patches(picture.covered());
  labels.forEach((point, link) => point && taken.add(patchAt(point, links[link].label!)));
  const lines = links.map(({ implied }, link) =>
    implied ? undefined : paths[link] && new Path(paths[link]),
  );
  const dots = new Patches<Patch & { link: number }>();
  // Among more lines than anyone follows, no place is free of them.
  (lines.length > LIMITS.links ? [] : lines).forEach((line, link) => {
    for (let step = 0; line && step + 1 <= line.length / (scale * STEP); step++) {
      const [x, y] = seen(line.at(step * scale * STEP));
      dots.add({ x, y, width: 0, height: 0, link });
    }
  });
  for (const link of unplaced.sort((a, b) => lines[a]!.length - lines[b]!.length)) {
    let least = Infinity;
    for (const share of SHARES) {
      // Past an end it wraps round, so that all of the line is still tried.
      const moved = middles?.has(link) ? 0.1 + ((share + middles.get(link)! + 0.2) % 0.8) : share;
      const point = lines[link]!.at(moved * lines[link]!.length);
      const patch = patchAt(point, links[link].label!);
      let cost = COVERING * taken.meeting(patch).size;
      if (cost < least)
        cost += new Set(Array.from(dots.meeting(patch), (dot) => dot.link)).add(link).size - 1;
      if (cost < least) [labels[link], least] = [point, cost];
      if (least === 0) break;
    }
    taken.add(patchAt(labels[link]!, links[link].label!));
  }
}
