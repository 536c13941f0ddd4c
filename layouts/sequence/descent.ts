// Goes down a sequence, and gives each event its height.
import { atDepth } from '../../src/geometry/lens';
import { setVec, vec } from '../../src/geometry/vector';
import type { Drawing, Extent, LayoutInput } from '../types';
import { CLEAR, OVERHANG, type Columns } from './columns';
import { Fragments } from './fragments';
import { LOOP, loopPath, messagePath, onMessage } from './message-path';
import { DEPTHS, HALF_WIDTH, type Lifeline, type SequenceEvent } from './types';

/** Below each thing, before the next. A note also has its depth to show. */
const BELOW = { message: 0.24, note: 0.32, edge: 0.14 } as const;
/** Between a label and its line, which leaves room for half a head. */
const LABEL_LIFT = 0.07;
/** The least height of a message and of an activation. */
const LEAST = 0.36;

/** The last message, whose ends move if an activation starts at it. */
interface Sent {
  link: number;
  y: number;
}

export class Descent {
  readonly fragments = new Fragments();
  /** By box, in world space: activations, and the y at which it is destroyed. */
  private readonly lives = new Map<number, { bars: Lifeline['activations']; open: number[]; end?: number }>();
  private readonly doomed = new Set<number>();
  private sent?: Sent;
  private readonly input: LayoutInput;
  private readonly drawing: Drawing;
  private readonly columns: Columns;
  private readonly rooms: readonly Extent[];
  private readonly births: ReadonlyMap<number, number>;
  /** Everything above it is taken. */
  y = -BELOW.note;

  constructor(
    input: LayoutInput,
    drawing: Drawing,
    columns: Columns,
    rooms: readonly Extent[],
    births: ReadonlyMap<number, number>,
  ) {
    this.input = input;
    this.drawing = drawing;
    this.columns = columns;
    this.rooms = rooms;
    this.births = births;
    for (const box of columns.order) this.lives.set(box, { bars: [], open: [] });
  }

  add(event: SequenceEvent): void {
    if (event.kind === 'message') return this.send(event.link);
    if (event.kind === 'activate') return this.activate(event.box);
    if (event.kind === 'deactivate') return this.deactivate(event.box);
    if (event.kind === 'destroy') return void this.doomed.add(event.box);
    if (event.kind === 'create') return;
    this.sent = undefined;
    if (event.kind === 'note') return this.note(event);
    this.y -= BELOW.edge;
    if (event.kind === 'end') this.fragments.end(this.y);
    else if (event.kind === 'open') this.fragments.begin(this.y, event.step, event.heading);
    else if (event.kind === 'branch') this.fragments.branch(this.y, event.step, event.heading);
    this.y -= BELOW.edge + ('heading' in event ? event.heading.height : 0);
  }

  /** Once all events are in. `foot` is where the lifelines end. */
  lifelineOf(box: number, foot: number): Lifeline {
    const { bars, open, end } = this.lives.get(box)!;
    const [top, last] = [this.drawing.positions[3 * box + 1], end ?? foot];
    for (const bar of open)
      bars[bar].to = Math.min(bars[bar].to, last + (end === undefined ? BELOW.note : 0));
    const activations = bars.map(({ from, to, level }) => ({ from: top - from, to: top - to, level }));
    return {
      length: top - last,
      activations,
      isDestroyed: end !== undefined || this.doomed.has(box) || undefined,
    };
  }

  private send(link: number): void {
    const { source, target, label } = this.input.links[link];
    const born = this.births.get(link);
    const half = born === undefined ? 0 : this.rooms[born].height / 2;
    const y = this.y - Math.max((label?.height ?? 0) + LABEL_LIFT, LEAST, half);
    const low = y - (source === target ? LOOP.height : half);
    if (born !== undefined) this.drawing.positions[3 * born + 1] = y;
    this.draw((this.sent = { link, y }));
    this.y = low - BELOW.message;
    for (const box of [source, target]) {
      // One that is spoken to again lives on.
      this.lives.get(box)!.end = this.doomed.delete(box) ? low - 1.5 * LEAST : undefined;
      if (this.lives.get(box)!.end !== undefined) this.y = low - 2.5 * LEAST;
      const reach = box === born ? this.rooms[box].width / 2 : HALF_WIDTH.activation;
      this.fragments.hold(this.columns.xs[box] - reach, this.columns.xs[box] + reach);
    }
  }

  private draw({ link, y }: Sent): void {
    const { source, target, label } = this.input.links[link];
    const { xs, labelXs } = this.columns;
    const way = Math.sign(xs[target] - xs[source]);
    const [from, to] = [this.edgeOf(link, source, way || 1), this.edgeOf(link, target, -way || 1)];
    const middle = y + LABEL_LIFT + (label?.height ?? 0) / 2;
    this.drawing.paths[link] = way === 0 ? loopPath(from, to, y) : messagePath(from, to, y);
    if (label) this.drawing.labels[link] = onMessage(from, way === 0 ? from : to, labelXs[link], middle);
    if (way === 0)
      this.fragments.hold(
        from,
        Math.max(to + LOOP.width, labelXs[link] + (label?.width ?? 0) / 2 - CLEAR / 2),
      );
  }

  /** Where a message meets a participant: on its block if it creates it, else on its activation or its lifeline. */
  private edgeOf(link: number, box: number, side: number): number {
    const [x, levels] = [this.columns.xs[box], this.lives.get(box)!.open.length];
    if (this.births.get(link) === box) return x + (side * this.drawing.sizes[3 * box]) / 2;
    return levels === 0 ? x + side * HALF_WIDTH.lifeline : x + (levels - 1 + side) * HALF_WIDTH.activation;
  }

  /** The y at which the last message reached or left the participant, if nothing has been drawn since. */
  private timeAt(box: number): number {
    if (!this.sent) return this.y + BELOW.edge;
    const { source, target } = this.input.links[this.sent.link];
    const isBorn = this.births.get(this.sent.link) === box;
    return this.sent.y - (isBorn ? this.rooms[box].height / 2 : source === target ? LOOP.height : 0);
  }

  private activate(box: number): void {
    const { bars, open } = this.lives.get(box)!;
    const from = this.timeAt(box) + LABEL_LIFT;
    open.push(bars.push({ from, to: from - LEAST, level: open.length }) - 1);
    const link = this.sent && this.input.links[this.sent.link];
    if (link?.target === box || link?.source === box) this.draw(this.sent!);
  }

  private deactivate(box: number): void {
    const { bars, open } = this.lives.get(box)!;
    const bar = bars[open.pop() ?? -1];
    if (!bar) return;
    bar.to = Math.min(bar.to, this.timeAt(box) - LABEL_LIFT);
    this.y = Math.min(this.y, bar.to - BELOW.edge);
  }

  private note({ box, side, about }: Extract<SequenceEvent, { kind: 'note' }>): void {
    const { positions, sizes } = this.drawing;
    const xs = about.map((participant) => this.columns.xs[participant]);
    const [first, last] = [xs.reduce((a, b) => Math.min(a, b)), xs.reduce((a, b) => Math.max(a, b))];
    if (side === 'over' && this.input.boxes[box].block)
      sizes[3 * box] = Math.max(sizes[3 * box], last - first + 2 * OVERHANG);
    const [width, { height }] = [Math.max(this.rooms[box].width, sizes[3 * box]), this.rooms[box]];
    const away = CLEAR + width / 2;
    const x = side === 'over' ? (first + last) / 2 : side === 'left' ? first - away : last + away;
    setVec(positions, box, atDepth(vec(x, this.y - height / 2, 0), DEPTHS.note));
    this.fragments.hold(Math.min(first, x - width / 2), Math.max(last, x + width / 2));
    this.y -= height + BELOW.edge;
  }
}
