import { add, distance, length, scale, type Vec3 } from '../../geometry/vector';
import { FIELD_OF_VIEW } from '../../scene/fit';
import type { Focus } from '../../scene/focus';
import type { Point } from '../../scene/label-spots';
import { placeLabels, type PlacedLabel } from '../../scene/labels';
import { clamp, headingColor } from '../../scene/look';
import { withContainers } from '../../scene/nesting';
import { pickNode, rayThrough } from '../../scene/pick';
import { projectionOf, type Projection, type View, type Viewport } from '../../scene/projection';
import type { Rect } from '../../scene/rects';
import type { Scene } from '../../scene/types';
import { DiagramObject, type Highlight } from '../objects/diagram-object';
import { html } from '../ui/dom';
import { LabelLayer, type LabelLook } from './label-layer';
import { approach, panned, turned, zoomed } from './orbit';
import { Pulse } from './pulse';
import { drawInto } from './renderer';

/** How long the camera takes to cover two thirds of its way, in milliseconds. */
export const EASE = { none: 0, drag: 40, flight: 130 } as const;

const RADIANS_PER_PIXEL = 0.006;
const NEAREST = 3;

export interface StageHost {
  /** Where the controls lie over the picture. */
  covered(): Rect[];
  drawn(): void;
}

/** The picture: a canvas, the labels over it, and a camera. It draws only when one of them has changed. */
export class Stage {
  private readonly canvas = html('canvas');
  private readonly labels = new LabelLayer();
  private readonly pulse = new Pulse();
  readonly surface = html('div', { class: 'surface' }, this.canvas, this.pulse.element, this.labels.element);
  private readonly calm = matchMedia('(prefers-reduced-motion: reduce)');
  private readonly host: StageHost;
  private scene: Scene;
  private object?: DiagramObject;
  private focus?: Focus;
  private litNodes?: Set<number>;
  private current: View;
  private ease = 0;
  private frame = 0;
  private lastTime = 0;
  private isVisible = true;
  private isStale = true;
  /** Where the camera is, or is on its way to. */
  view: View;
  viewport: Viewport = { width: -1, height: -1 };
  /** Whether the camera is the reader's own choice. */
  isMoved = false;

  constructor(scene: Scene, host: StageHost) {
    this.scene = scene;
    this.host = host;
    this.view = this.current = { ...scene.camera, fieldOfView: FIELD_OF_VIEW };
  }

  get projection(): Projection {
    return projectionOf(this.view, this.viewport);
  }

  show(scene: Scene): void {
    this.scene = scene;
    const before = this.object;
    this.object = new DiagramObject(scene);
    this.focus = this.litNodes = undefined;
    before?.dispose();
    this.relabel();
  }

  /** Dims all but `focus`, and sends a pulse along the hops. */
  setFocus(focus: Focus | undefined, hops: readonly Vec3[][]): void {
    if (focus ?? this.focus)
      this.object?.dimAllBut((this.litNodes = focus && withContainers(this.scene.nodes, focus.nodes)));
    this.focus = focus;
    this.pulse.run(this.calm.matches ? [] : hops);
    this.invalidate();
  }

  highlight(highlight: Highlight): void {
    this.object?.highlight(highlight);
    this.invalidate();
  }

  relabel(): void {
    this.labels.forget();
    this.invalidate();
  }

  moveTo(view: View, ease: number): void {
    this.view = view;
    this.ease = this.calm.matches ? 0 : ease;
    this.invalidate();
  }

  turn(across: number, down: number): void {
    this.steer(turned(this.view, across * RADIANS_PER_PIXEL, down * RADIANS_PER_PIXEL));
  }

  pan(across: number, down: number): void {
    this.steer(panned(this.view, this.viewport, across, down));
  }

  /** Towards the node under the point, so that the camera arrives at it and then turns around it. */
  zoom(factor: number, at: Point = { x: this.viewport.width / 2, y: this.viewport.height / 2 }): void {
    const { position, target } = this.view;
    const node = this.scene.nodes[pickNode(this.scene, at, this.view, this.viewport) ?? -1] as
      Scene['nodes'][number] | undefined;
    const range = distance(position, target);
    const depth =
      node && factor > 1 ? Math.max(NEAREST, this.projection.project(node.position).depth) : range;
    const along = (point: Point): Vec3 =>
      add(position, scale(rayThrough(point, this.view, this.viewport), depth));
    const aimed = {
      ...this.view,
      target: along({ x: this.viewport.width / 2, y: this.viewport.height / 2 }),
    };
    const farthest = Math.max(200, 20 * length(this.scene.bounds.size));
    this.steer(
      zoomed(aimed, along(at), clamp(factor, Math.min(1, depth / farthest), Math.max(1, depth / NEAREST))),
    );
  }

  /** The node whose name or shape is at this point, and whether the point is only on a container's glass. */
  pick(at: Point): { index: number; isGlass: boolean } | undefined {
    const named = this.labels.nodeAt(at);
    const index = named ?? pickNode(this.scene, at, this.current, this.viewport);
    return index === undefined
      ? undefined
      : { index, isGlass: named === undefined && this.scene.nodes[index].enclosure };
  }

  setVisible(isVisible: boolean): void {
    this.isVisible = isVisible;
    this.pulse.setPaused(!isVisible);
    if (this.isStale) this.invalidate();
  }

  invalidate(): void {
    this.isStale = true;
    if (this.frame || !this.isVisible) return;
    this.lastTime = performance.now();
    this.frame = requestAnimationFrame(() => this.draw());
  }

  dispose(): void {
    cancelAnimationFrame(this.frame);
    this.pulse.run([]);
    this.object?.dispose();
    this.canvas.width = this.canvas.height = 0;
  }

  private steer(view: View): void {
    this.isMoved = true;
    this.moveTo(view, EASE.drag);
  }

  private lookOf({ kind, index }: PlacedLabel): LabelLook {
    const isDim = kind !== 'connection' && this.litNodes?.has(index) === false;
    return {
      isDim,
      color: kind === 'container' ? headingColor(this.scene.nodes[index].color, this.scene.theme) : undefined,
    };
  }

  private draw(): void {
    this.frame = 0;
    if (!this.object || this.viewport.width < 1 || this.viewport.height < 1) return;
    this.isStale = false;
    const elapsed = Math.max(8, performance.now() - this.lastTime);
    this.current = approach(this.current, this.view, 1 - Math.exp(-elapsed / this.ease));
    const isMoving = this.current !== this.view;
    if (isMoving) this.invalidate();
    const projection = projectionOf(this.current, this.viewport);
    const { measure, placed } = this.labels;
    // Labels hold their places while the reader steers; the first view is always labelled the same way.
    const previous = isMoving || this.isMoved || this.focus ? placed : [];
    const labels = placeLabels(this.scene, projection, {
      measure,
      previous,
      focus: this.focus,
      keepClear: this.host.covered(),
    });
    drawInto(this.canvas, this.object, this.current, this.viewport, this.scene.bounds);
    this.labels.show(labels, (label) => this.lookOf(label));
    this.pulse.follow(projection);
    this.host.drawn();
  }
}
