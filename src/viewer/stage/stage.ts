import { MODES } from '../../../layouts/modes';
import { withContainers } from '../../../layouts/nesting/members';
import { FIELD_OF_VIEW } from '../../geometry/lens';
import { addScaled, type Vec3 } from '../../geometry/vector';
import type { Focus } from '../../scene/focus';
import { ownerOf, withMarks } from '../../scene/owners';
import { pickConnection, pickNode, rayThrough, type Point } from '../../scene/pick';
import {
  axesOf,
  focalLength,
  projectionOf,
  type Projection,
  type View,
  type Viewport,
} from '../../scene/projection';
import type { Scene } from '../../scene/types';
import { DiagramObject, type Highlight, type Lit } from '../objects/diagram-object';
import type { ModelSurfaces } from '../objects/model-surfaces';
import { html } from '../ui/dom';
import { Layers, type Arrival } from './layers';
import { approach, depthOf, panned, slid, turned, zoomed } from './orbit';
import { Pulse } from './pulse';
import { drawInto } from './renderer';
import { TextLayer } from './text-layer';

/** How long the camera takes to cover two thirds of its way, in milliseconds. */
export const EASE = { none: 0, drag: 40, flight: 130, step: 240 } as const;

const RADIANS_PER_PIXEL = 0.006;
/** The most pixels for each world unit: one block fills a phone. */
const MOST_SCALE = 240;
/** The heads of this many lines are moved within a frame. */
const MOST_MOVED = 100;

export interface StageHost {
  /** With how far the textures of the scene's models have come. */
  drawn(textures: ModelSurfaces['progress']): void;
  /** The reader has zoomed or moved the camera. */
  approached(): void;
  /** A frame is drawn from this view. */
  seen(view: View): void;
}

/** What is under a point: a node or a drawn connection. `isGlass` says that it is only a container's background. */
export interface Hit {
  node?: number;
  line?: number;
  isGlass?: boolean;
}

/** The picture: a canvas and a camera. It draws only when one of them has changed. */
export class Stage {
  private readonly canvas = html('canvas');
  private readonly labels = new TextLayer();
  private readonly pulse = new Pulse();
  readonly surface = html('div', { class: 'surface' }, this.canvas, this.pulse.element, this.labels.element);
  private readonly calm = matchMedia('(prefers-reduced-motion: reduce)');
  private readonly host: StageHost;
  private scene: Scene;
  private object?: DiagramObject;
  private readonly layers = new Layers();
  private lit?: Lit;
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
  /** The reader has put it there by hand, and it has not travelled since. */
  isSteered = false;

  constructor(scene: Scene, host: StageHost) {
    this.scene = scene;
    this.host = host;
    this.view = this.current = { ...scene.camera, fieldOfView: FIELD_OF_VIEW };
  }

  get projection(): Projection {
    return projectionOf(this.view, this.viewport);
  }

  show(scene: Scene, arrival: Arrival): void {
    this.scene = scene;
    // Made first, so that it takes over the textures of the one before.
    const object = new DiagramObject(scene);
    for (const { loaded, state } of object.models.textures)
      if (state === 'loading') void loaded.then(() => this.object === object && this.invalidate());
    void object.lettering?.loading?.then(() => this.object === object && this.invalidate());
    this.layers.add(object, this.calm.matches || !this.isVisible ? 'cut' : arrival);
    if (this.layers.isGliding) object.lookFrom(axesOf(this.current));
    this.object = object;
    this.lit = undefined;
    this.labels.clear();
    this.moveTo(
      { ...this.view, upright: scene.camera.upright, isParallel: scene.camera.isParallel },
      this.ease,
    );
  }

  /** Dims all but `focus`, and sends a pulse along the hops. */
  setFocus(focus: Focus | undefined, hops: readonly Vec3[][]): void {
    const lit = focus && {
      nodes: withMarks(this.scene, withContainers(this.scene.nodes, focus.nodes)),
      connections: new Set(focus.connections),
    };
    if (lit ?? this.lit) this.object?.dimAllBut(lit);
    this.lit = lit;
    this.pulse.run(this.calm.matches ? [] : hops);
    this.invalidate();
  }

  highlight(highlight: Highlight): void {
    this.object?.highlight(highlight);
    this.invalidate();
  }

  /** For when the fonts have changed. */
  rewrite(): void {
    this.object?.lettering?.forget();
    this.invalidate();
  }

  moveTo(view: View, ease: number): void {
    this.view = view;
    this.ease = this.calm.matches ? 0 : ease;
    this.invalidate();
  }

  turn(across: number, down: number): void {
    this.steer(
      turned(
        this.view,
        across * RADIANS_PER_PIXEL,
        down * RADIANS_PER_PIXEL,
        MODES[this.scene.mode].isOnGround === true,
      ),
    );
  }

  pan(across: number, down: number, ease?: number): void {
    this.steer(panned(this.view, this.viewport, across, down), ease);
    this.host.approached();
  }

  /** Towards the node under the point, so that the camera arrives at it and then turns around it. */
  zoom(factor: number, at?: Point): void {
    const { scene, viewport } = this;
    let { view } = this;
    const middle = { x: viewport.width / 2, y: viewport.height / 2 };
    at ??= middle;
    const node = pickNode(scene, at, view, viewport);
    const focal = focalLength(view, viewport);
    const nearest = focal / MOST_SCALE;
    const goal = node !== undefined && factor > 1 ? scene.nodes[node].position : undefined;
    if (goal && view.isParallel) view = slid(view, goal);
    const depth =
      goal && !view.isParallel ? Math.max(nearest, this.projection.project(goal).depth) : depthOf(view);
    const along = (point: Point): Vec3 => addScaled(view.position, rayThrough(point, view, viewport), depth);
    const aimed = { ...view, target: along(middle) };
    this.steer(zoomed(aimed, along(at), Math.min(factor, Math.max(1, depth / nearest))));
    this.host.approached();
  }

  /** The reader's own choice of camera. */
  jumpTo(view: View, ease: number = EASE.none): void {
    this.steer(view, ease);
    this.host.approached();
  }

  /** A leaf first, then a text, a line, and last a part: lines run over parts, and glass hides nothing. */
  pick(at: Point): Hit {
    const { scene, current, viewport } = this;
    const node = pickNode(scene, at, current, viewport);
    const { enclosure, part } = scene.nodes[node ?? -1] ?? {};
    if (node !== undefined && !enclosure && !part) return { node: ownerOf(scene, node) };
    const text = this.labels.at(at);
    if (text?.kind === 'node') return { node: ownerOf(scene, text.index) };
    const line = text?.index ?? pickConnection(scene, at, current, viewport);
    if (line === undefined) return { node: ownerOf(scene, node), isGlass: enclosure };
    const { owner } = scene.connections[line];
    return owner === undefined ? { line } : { node: owner < 0 ? undefined : owner };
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
    this.layers.dispose();
    this.object = undefined;
    this.canvas.width = this.canvas.height = 0;
  }

  private steer(view: View, ease: number = EASE.drag): void {
    this.isMoved = this.isSteered = true;
    this.moveTo(view, ease);
  }

  private draw(): void {
    this.frame = 0;
    if (!this.object || this.viewport.width < 1 || this.viewport.height < 1) return;
    this.isStale = false;
    const elapsed = Math.max(8, performance.now() - this.lastTime);
    const { left } = this.layers;
    const layers = this.layers.at(performance.now());
    const { isGliding, isChanging } = this.layers;
    // A flight does not run ahead of the nodes that glide, or they would swing out and back.
    const pace = isGliding && this.ease > EASE.drag ? 1 - this.layers.left / left : 1;
    this.current = approach(this.current, this.view, Math.min(pace, 1 - Math.exp(-elapsed / this.ease)));
    const isAtRest = this.current === this.view && !isGliding;
    if (!isAtRest || isChanging) this.invalidate();
    for (const { object } of layers) if (object.lettering) object.lettering.isAtRest.value = isAtRest;
    // Moving the heads of a big diagram would make its turning stutter.
    if (isAtRest || (!isGliding && this.scene.connections.length < MOST_MOVED))
      this.object.lookFrom(axesOf(this.current));
    drawInto(this.canvas, layers, this.current, this.viewport, this.layers.bounds);
    this.layers.drawn(performance.now());
    this.pulse.element.style.opacity = isGliding ? '0' : '';
    if (isAtRest) this.labels.show(this.scene, this.current, this.viewport, this.lit);
    else this.labels.clear();
    this.pulse.follow(projectionOf(this.current, this.viewport));
    this.host.seen(this.current);
    this.host.drawn(this.object.models.progress);
  }
}
