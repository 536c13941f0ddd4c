import { indices } from '../graph/graph';
import { buildTree } from '../nesting/tree';
import { gapOf } from '../place';
import { distance, vecAt } from '../space/vector';
import type { LayoutInput, LayoutOptions, Link, Placement, Routes } from '../types';
import { NAMED_LIMIT } from '../view/screen';
import { Router, type Strand } from './router';
import { Sightlines } from './sightlines';

/** With more links than this, even a few boxes make a tangle that no choice of curves clears up. */
const SIGHTED_LINKS = 250;
/** The steps that one detour may take. */
const PATIENCE = 400;
/**
 * The work that all routes together may take, in tests of a bounding volume. Links get longer as a diagram
 * grows, so without a limit the time would grow faster than the diagram.
 */
const BUDGET = { base: 40e6, perLink: 300 };

function strandsOf(links: readonly Link[], boxCount: number): (link: number) => Strand {
  const counts = new Map<number, number>();
  const keyOf = ({ source, target }: Link): number =>
    Math.min(source, target) * boxCount + Math.max(source, target);
  const places = links.map((link) => {
    const before = counts.get(keyOf(link)) ?? 0;
    if (!link.guide) counts.set(keyOf(link), before + 1);
    return before;
  });
  return (link) => ({ index: places[link], count: counts.get(keyOf(links[link]))! });
}

/** A path for each link, from the surface of its source around all else to the surface of its target. */
export function route({ boxes, links }: LayoutInput, placement: Placement, options: LayoutOptions): Routes {
  const sighted = boxes.length <= NAMED_LIMIT && links.length > 0 && links.length <= SIGHTED_LINKS;
  const sight = sighted ? new Sightlines(boxes, placement) : undefined;
  const router = new Router(boxes, buildTree(boxes), placement, gapOf(options), sight);
  const strandOf = strandsOf(links, boxes.length);
  const lengths = links.map(({ source, target }) =>
    distance(vecAt(placement.positions, source), vecAt(placement.positions, target)),
  );
  const budget = BUDGET.base + BUDGET.perLink * links.length;

  // Short links go first: they have least choice, and are cheapest should the budget run out.
  const found: number[] = [];
  const starts = new Uint32Array(links.length);
  const offsets = new Uint32Array(links.length + 1);
  for (const link of indices(links.length).sort((a, b) => lengths[a] - lengths[b])) {
    if (links[link].guide) continue;
    router.patience = router.obstacles.work < budget ? PATIENCE : 0;
    const path = router.pathOf(links[link], strandOf(link));
    starts[link] = found.length;
    offsets[link + 1] = path.length;
    for (const { x, y, z } of path) found.push(x, y, z);
  }

  const points = new Float64Array(found.length);
  for (let link = 0; link < links.length; link++) {
    for (let slot = 0; slot < 3 * offsets[link + 1]; slot++)
      points[3 * offsets[link] + slot] = found[starts[link] + slot];
    offsets[link + 1] += offsets[link];
  }
  return { offsets, points };
}
