import { headingSpots, wallEdges } from './heading-spots';
import { linesInSight, nodesInSight } from './in-sight';
import { LabelBoard } from './label-board';
import { spotsAround, spotsBeside, spotsOnLine, type Point, type Spot } from './label-spots';
import { labelLines, narrowerLines } from './label-text';
import { fontSizeFor, TEXT, type LabelKind } from './look';
import { containersOf } from './nesting';
import type { Projection, Viewport } from './projection';
import { grow, overlapArea, type Rect } from './rects';
import type { Scene } from './types';

export interface PlacedLabel extends Rect {
  kind: LabelKind;
  /** Of its node, or of its connection. */
  index: number;
  lines: string[];
  fontSize: number;
  align: Spot['align'];
  /** It lies on a line, and needs a plate in the background's colour behind it. */
  plate: boolean;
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
export const SMALL_DIAGRAM = 60;
/** In a bigger one, so are this many of the main nodes, or of those that are picked. */
const OWED = { main: 5, picked: 16 };
const REACHES = [10, 20, 34, 52, 76, 110, 160, 230];
/** The most that a label may cost where it is not owed: see `LabelBoard.costOf`. */
const LIMITS = { name: 6.5, connection: 3, pickedConnection: 7 };
/** Labels stay where they were unless another spot is better by this much. */
const INERTIA = 1.2;
/** What it costs to break a name over one more line. */
const NARROWING = 1.5;

type Candidate = Spot & { lines: string[] };

/** Places labels one at a time, the most important first, each in the cheapest spot that is still free. */
class Labeller {
  readonly placed: PlacedLabel[] = [];
  private readonly scene: Scene;
  private readonly projection: Projection;
  private readonly options: LabelOptions;
  private readonly board: LabelBoard;
  private readonly before: Map<string, number>;
  private readonly rects: Map<number, Rect>;
  private readonly lines: Map<number, Point[]>;
  private readonly fontSize: number;
  private readonly isSmall: boolean;

  constructor(scene: Scene, projection: Projection, options: LabelOptions) {
    const { focus, previous, keepClear } = options;
    [this.scene, this.projection, this.options] = [scene, projection, options];
    this.fontSize = options.fontSize ?? fontSizeFor(projection, scene.nodes.length);
    this.isSmall = scene.nodes.length <= SMALL_DIAGRAM;
    this.before = new Map(previous?.map(({ kind, index, spot }) => [kind + index, spot]));
    this.rects = nodesInSight(scene, projection, focus?.nodes ?? [], !this.isSmall);
    this.lines = linesInSight(scene, projection, focus?.connections ?? scene.connections.keys());
    const board = (this.board = new LabelBoard(projection));
    keepClear?.forEach((rect) => board.take(rect));
    for (const [index, rect] of this.rects) {
      const { enclosure, parent } = scene.nodes[index];
      if ((!enclosure || this.isDistant(index)) && !this.isDistant(parent)) board.addSolid(rect);
      if (enclosure && this.isSmall)
        for (const edge of wallEdges(scene.nodes[index], projection)) board.addLine(edge, 0.3);
    }
    for (const [index, line] of this.lines) {
      board.addLine(line, 1);
      if (scene.connections[index].arrowStart) board.addHead(line[0], line[1]);
      if (scene.connections[index].arrowEnd) board.addHead(line[line.length - 1], line[line.length - 2]);
    }
  }

  nameNodes(): void {
    const { width, height } = this.projection;
    const { focus } = this.options;
    const focused = new Set(focus?.nodes);
    // In a big diagram names may fill only part of the picture, so that the shapes stay in view.
    const budget = this.isSmall ? Infinity : (width * height) / (130 * this.fontSize ** 2);
    for (const [index, rect] of this.rects) {
      const { label, parent } = this.scene.nodes[index];
      const isWanted = focused.has(index) || (this.placed.length < budget && !this.isDistant(parent));
      const isOwed = focus
        ? focused.has(index) && (this.isSmall || this.placed.length < OWED.picked)
        : this.isSmall || this.placed.length < OWED.main;
      if (isWanted && label.length > 0) this.name(index, rect, isOwed);
    }
  }

  labelConnections(): void {
    const limit = this.options.focus ? LIMITS.pickedConnection : LIMITS.connection;
    for (const [index, line] of this.lines) {
      const text = labelLines(this.scene.connections[index].label ?? '');
      if (text.length === 0) continue;
      this.board.addLine(line, -1);
      const spots = spotsOnLine(line, this.sizeOf('connection', text));
      this.place(
        'connection',
        index,
        spots.map((spot) => ({ ...spot, lines: text })),
        limit,
      );
      this.board.addLine(line, 1);
    }
  }

  /** A container this small on the screen counts as a solid, and its members wait for a closer look. */
  private isDistant(container: number): boolean {
    return !this.isSmall && (this.rects.get(container)?.height ?? Infinity) < 7 * this.fontSize;
  }

  private name(index: number, rect: Rect, isOwed: boolean): void {
    const node = this.scene.nodes[index];
    const kind = node.enclosure ? 'container' : 'name';
    const spotsFor = (lines: string[], extraCost: number): Candidate[] => {
      const size = this.sizeOf(kind, lines);
      const near = node.enclosure ? headingSpots(node, rect, size, this.projection) : spotsBeside(rect, size);
      if (this.isSmall) this.chargeForTrespass(index, near);
      const far = isOwed ? REACHES.flatMap((reach) => spotsAround(rect, size, reach)) : [];
      return near.concat(far).map((spot) => Object.assign(spot, { lines, cost: spot.cost + extraCost }));
    };
    const narrower = isOwed ? narrowerLines(node.label) : undefined;
    const spots = spotsFor(node.label, 0).concat(narrower ? spotsFor(narrower, NARROWING) : []);
    this.place(kind, index, spots, isOwed ? Infinity : LIMITS.name);
  }

  /** A name inside a container that its node is not in would seem to belong there. */
  private chargeForTrespass(index: number, spots: Spot[]): void {
    const { nodes } = this.scene;
    const own = new Set([index, ...containersOf(nodes, index)]);
    for (const [other, rect] of this.rects) {
      if (!nodes[other].enclosure || own.has(other)) continue;
      for (const spot of spots) spot.cost += (3 * overlapArea(spot, rect)) / (spot.width * spot.height);
    }
  }

  private sizeOf(kind: LabelKind, text: string[]): Viewport {
    const { size, weight, padding, lineHeight } = TEXT[kind];
    const em = size * this.fontSize;
    const longest = Math.max(...text.map((line) => this.options.measure(line, em, weight)));
    return { width: Math.ceil(longest + 2 * padding * em), height: Math.ceil(text.length * lineHeight * em) };
  }

  private place(kind: LabelKind, index: number, spots: Candidate[], limit: number): void {
    const own =
      kind === 'name' || (kind === 'container' && !this.isSmall) ? this.rects.get(index) : undefined;
    const kept = this.before.get(kind + index);
    let [spot, least] = [-1, limit];
    spots.forEach((candidate, at) => {
      const bonus = kept === at ? INERTIA : 0;
      const cost = candidate.cost - bonus < least ? this.board.costOf(candidate, own) - bonus : Infinity;
      if (cost < least) [spot, least] = [at, cost];
    });
    if (spot < 0) return;
    const { x, y, width, height, align, lines, leader } = spots[spot];
    const fontSize = TEXT[kind].size * this.fontSize;
    const plate = kind === 'connection' || this.board.inkUnder(grow(spots[spot], -4)) > 6;
    const label: PlacedLabel = {
      kind,
      index,
      lines,
      fontSize,
      x,
      y,
      width,
      height,
      align,
      plate,
      leader,
      spot,
    };
    if (leader) this.board.addLine(leader, 2);
    this.board.take(this.isSmall || kind === 'connection' ? label : grow(label, 0.45 * fontSize));
    this.placed.push(label);
  }
}

/** Names for the nodes and labels for the connections, as many as fit. No two overlap. */
export function placeLabels(scene: Scene, projection: Projection, options: LabelOptions): PlacedLabel[] {
  const labeller = new Labeller(scene, projection, options);
  labeller.nameNodes();
  labeller.labelConnections();
  return labeller.placed;
}
