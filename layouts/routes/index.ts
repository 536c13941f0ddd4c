import { buildTree, partingOf, type Tree } from '../nesting/tree';
import { gapOf } from '../place';
import { solidAt, type Solid } from '../space/solid';
import type { LayoutInput, LayoutOptions, Link, Placement, Routes, Vec3 } from '../types';
import { NAMED_LIMIT } from '../view/screen';
import { between } from './between';
import { FLAT_FAN, type Course, type Strand } from './course';
import { freeEnd, tiedEnd, type End } from './ends';
import { loop, toWall } from './kin';
import { Obstacles } from './obstacles';
import { routingOrder } from './order';
import { Sightlines } from './sightlines';

/** In gaps: how far routes keep from boxes, and how far one runs straight out of a named face. */
const CLEARANCE = 0.04;
const STUB = 0.12;
/** Bends and clearances stop growing with the gap at this one. */
const WIDEST_GAP = 4;
/** With more links than this, even a few boxes make a tangle that no choice of curves clears up. */
const SIGHTED_LINKS = 250;
/** Up to this many links swing freely. */
const SUPPLE_LINKS = 45;
/** The steps that one detour may take. */
const PATIENCE = { small: 3000, big: 400 };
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

function pathOf(course: Course, tree: Tree, link: Link, strand: Strand): Vec3[] {
  const { source, target, sourceFace, targetFace } = link;
  const { obstacles, gap } = course;
  const solidOf = (box: number): Solid => solidAt(course.boxes, course.placement, box);
  const endOf = (box: number, face: number, goal: Vec3): End =>
    face < 0 ? freeEnd(solidOf(box), goal) : tiedEnd(solidOf(box), face, STUB * gap);
  // An end that is tied to a face must go around its own box, so that stays closed.
  const passable = (box: number, face: number): number => (face < 0 ? box : tree.parents[box]);
  obstacles.open(passable(source, sourceFace), passable(target, targetFace));
  course.sight?.focus(source, target, obstacles);

  if (source === target && (sourceFace === targetFace || sourceFace < 0 || targetFace < 0)) {
    return loop(course, endOf(source, Math.max(sourceFace, targetFace), solidOf(source).center), strand);
  }
  const [one, other] = partingOf(tree, source, target);
  if (one === other && source !== target) {
    const outwards = (member: number, memberFace: number, container: number, face: number): Vec3[] => {
      if (face < 0)
        return toWall(course, endOf(member, memberFace, solidOf(member).center), solidOf(container), strand);
      const wall = tiedEnd(solidOf(container), face, STUB * gap, true);
      return between(course, endOf(member, memberFace, wall.point), wall, strand);
    };
    return one === source
      ? outwards(target, targetFace, source, sourceFace).reverse()
      : outwards(source, sourceFace, target, targetFace);
  }
  const start = endOf(source, sourceFace, solidOf(target).center);
  // Links that run the other way see the fan from behind.
  const index = source > target && strand.count <= FLAT_FAN ? strand.count - 1 - strand.index : strand.index;
  return between(course, start, endOf(target, targetFace, start.point), { index, count: strand.count });
}

/** A path for each link, from the surface of its source around all else to the surface of its target. */
export function route({ boxes, links }: LayoutInput, placement: Placement, options: LayoutOptions): Routes {
  const sighted = boxes.length <= NAMED_LIMIT && links.length > 0 && links.length <= SIGHTED_LINKS;
  const sight = sighted ? new Sightlines(boxes, placement) : undefined;
  const tree = buildTree(boxes);
  const gap = Math.min(gapOf(options), WIDEST_GAP);
  const obstacles = new Obstacles(boxes, tree, placement, CLEARANCE * gap);
  const course: Course = {
    boxes,
    placement,
    obstacles,
    sight,
    gap,
    step: sighted ? 0.17 : 0.35,
    stiffness: Math.max(1, links.length / SUPPLE_LINKS) ** 1.5,
    patience: boxes.length <= NAMED_LIMIT ? PATIENCE.small : PATIENCE.big,
  };
  const strandOf = strandsOf(links, boxes.length);
  const budget = BUDGET.base + BUDGET.perLink * links.length;

  const found: number[] = [];
  const starts = new Uint32Array(links.length);
  const offsets = new Uint32Array(links.length + 1);
  for (const link of routingOrder(links, placement)) {
    if (links[link].guide) continue;
    if (obstacles.work > budget) course.patience = 0;
    const path = pathOf(course, tree, links[link], strandOf(link));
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
