import { LabelBoard } from './label-board';
import {
  centerOf,
  spotsAlong,
  spotsAround,
  spotsBeside,
  spotsOnLine,
  type Point,
  type Spot,
} from './label-spots';
import { labelLines } from './label-text';
import { clamp, fontSizeFor, TEXT, type LabelKind } from './look';
import { cornersOf, screenRect, type Projection, type Viewport } from './projection';
import { overlapArea, type Rect } from './rects';
import type { Scene, SceneNode } from './types';

export interface PlacedLabel extends Rect {
  kind: LabelKind;
  /** Of its node, or of its connection. */
  index: number;
  lines: string[];
  fontSize: number;
  align: Spot['align'];
  /** A fine line to its node, when there was no room beside it. */
  leader?: [Point, Point];
  /** Which of its possible places it took. */
  spot: number;
}

export interface LabelOptions {
  /** The width of one line of text, in pixels. */
  measure: (text: string, fontSize: number, weight: number) => number;
  fontSize?: number;
  /** Where no label may go: a legend, buttons. */
  keepClear?: readonly Rect[];
  /** These nodes are named first, in this order, and only these connections are labelled. */
  focus?: { nodes: readonly number[]; connections: readonly number[] };
  /** The labels of the frame before, which keep their places if they can. */
  previous?: readonly PlacedLabel[];
}

/** Up to this many nodes, every name is shown, at the end of a leader line if need be. */
const SMALL = 60;
/** Past this many lines in sight, they are neither labelled nor avoided. */
const FEW_LINES = 120;
const MOST_TRIES = 600;
const REACHES = [10, 20, 34, 52, 76, 110, 160, 230];

/** A box is named on the top edge of the side that faces the camera; another shape, under its top. */
function headingSpots(node: SceneNode, rect: Rect, size: Viewport, projection: Projection): Spot[] {
  const beside = spotsBeside(rect, size).map((spot) => ({ ...spot, cost: spot.cost + 2.5 }));
  if (node.geometry !== 'cube') return [{ ...beside[3], cost: 0 }, { ...beside[0], cost: 0.4 }, ...beside];
  const corners = cornersOf(node).map(projection.project);
  // The corners are listed by x, then y, then z, the positive side first.
  const [from, to] = [
    [0, 4],
    [1, 5],
    [0, 1],
    [4, 5],
  ]
    .map((edge) => edge.sort((a, b) => corners[a].x - corners[b].x))
    .map(([a, b]) => ({ edge: [a, b], depth: corners[a].depth + corners[b].depth }))
    .reduce((best, next) => (next.depth < best.depth ? next : best)).edge;
  return [
    ...spotsAlong(corners[from], corners[to], size, 1, 0),
    ...spotsAlong(corners[from], corners[to], size, -1, 0.9),
    ...spotsAlong(corners[from + 2], corners[to + 2], size, -1, 1.6),
    ...beside,
  ];
}

function leaderTo(node: Rect, label: Rect): [Point, Point] {
  const nearest = (rect: Rect, { x, y }: Point): Point => ({
    x: clamp(x, rect.x, rect.x + rect.width),
    y: clamp(y, rect.y, rect.y + rect.height),
  });
  const start = nearest(label, centerOf(node));
  return [start, nearest(node, start)];
}

/** The nodes in sight, the most important first, without those too small to be worth a name yet. */
function nodesInSight({ nodes }: Scene, projection: Projection, first: readonly number[]): Map<number, Rect> {
  const screen = { x: 0, y: 0, width: projection.width, height: projection.height };
  const candidates: { index: number; rank: number }[] = [];
  const ranks = new Map(first.map((index, rank) => [index, 1e12 - rank]));
  nodes.forEach(({ position, size, importance, hidden }, index) => {
    if (hidden) return;
    const { x, y, depth, scale } = projection.project(position);
    const reach = Math.max(size.x, size.y, size.z) * scale;
    if (depth > 0 && x > -reach && y > -reach && x < screen.width + reach && y < screen.height + reach)
      candidates.push({
        index,
        rank: ranks.get(index) ?? (1 + importance) * (nodes.length > SMALL ? scale : 1),
      });
  });
  const rects = new Map<number, Rect>();
  for (const { index } of candidates.sort((a, b) => b.rank - a.rank).slice(0, MOST_TRIES)) {
    const rect = screenRect(nodes[index], projection);
    if (rect && overlapArea(rect, screen) > 0) rects.set(index, rect);
  }
  return rects;
}

function linesInSight(scene: Scene, projection: Projection, wanted: Iterable<number>): Map<number, Point[]> {
  const lines = new Map<number, Point[]>();
  const isInSight = ({ x, y }: Point): boolean =>
    x > 0 && y > 0 && x < projection.width && y < projection.height;
  for (const index of wanted) {
    const { points, implied } = scene.connections[index];
    const line = implied ? [] : points.map(projection.project);
    if (line.some(isInSight) && line.every(({ depth }) => depth > 0)) lines.set(index, line);
    if (lines.size > FEW_LINES) return new Map();
  }
  return lines;
}

/** Names for the nodes and labels for the connections, as many as fit. No two overlap. */
export function placeLabels(scene: Scene, projection: Projection, options: LabelOptions): PlacedLabel[] {
  const { measure, focus, fontSize = fontSizeFor(projection, scene.nodes.length) } = options;
  const board = new LabelBoard(projection);
  const placed: PlacedLabel[] = [];
  const before = new Map(options.previous?.map(({ kind, index, spot }) => [kind + index, spot]));
  const rects = nodesInSight(scene, projection, focus?.nodes ?? []);
  const lines = linesInSight(scene, projection, focus?.connections ?? scene.connections.keys());
  const focused = new Set(focus?.nodes);
  options.keepClear?.forEach((rect) => board.take(rect));
  rects.forEach((rect, index) => scene.nodes[index].enclosure || board.addSolid(rect));
  lines.forEach((line) => board.addLine(line, 1));

  type Spots = (size: Viewport) => Spot[];
  const place = (kind: LabelKind, index: number, text: string[], spotsFor: Spots, limit: number) => {
    const { size, weight, padding, lineHeight } = TEXT[kind];
    const em = size * fontSize;
    const width = Math.ceil(Math.max(...text.map((line) => measure(line, em, weight))) + 2 * padding * em);
    const spots = spotsFor({ width, height: Math.ceil(text.length * lineHeight * em) });
    let [best, least] = [-1, limit];
    spots.forEach((spot, at) => {
      const bonus = before.get(kind + index) === at ? 1.2 : 0;
      const cost = spot.cost - bonus < least ? board.costOf(spot) - bonus : Infinity;
      if (cost < least) [best, least] = [at, cost];
    });
    if (best < 0) return undefined;
    const { x, y, height, align } = spots[best];
    const label: PlacedLabel = {
      kind,
      index,
      lines: text,
      fontSize: em,
      x,
      y,
      width,
      height,
      align,
      spot: best,
    };
    board.take(label);
    placed.push(label);
    return label;
  };

  const name = (rect: Rect, index: number): void => {
    const node = scene.nodes[index];
    if (node.label.length === 0) return;
    const isOwed = scene.nodes.length <= SMALL || (focused.has(index) && focused.size <= SMALL);
    let nearSpots = 0;
    const spotsFor: Spots = (size) => {
      const near = node.enclosure ? headingSpots(node, rect, size, projection) : spotsBeside(rect, size);
      nearSpots = near.length;
      return isOwed ? near.concat(REACHES.flatMap((reach) => spotsAround(rect, size, reach))) : near;
    };
    const label = place(
      node.enclosure ? 'container' : 'name',
      index,
      node.label,
      spotsFor,
      isOwed ? Infinity : 8,
    );
    if (label && label.spot >= nearSpots) label.leader = leaderTo(rect, label);
  };

  // In a big diagram names may fill only part of the picture, so that the shapes stay in view.
  const budget = Math.max(SMALL, (projection.width * projection.height) / (70 * fontSize * fontSize));
  for (const [index, rect] of rects) if (placed.length < budget || focused.has(index)) name(rect, index);

  for (const [index, line] of lines) {
    const text = labelLines(scene.connections[index].label ?? '');
    if (text.length === 0) continue;
    board.addLine(line, -1);
    place('connection', index, text, (size) => spotsOnLine(line, size), focus ? 6 : 2.2);
    board.addLine(line, 1);
  }
  return placed;
}
