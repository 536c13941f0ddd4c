import { adaptationFor, adapted } from '../scene/adapt';
import type { Focus } from '../scene/focus';
import type { Point } from '../scene/label-spots';
import { SMALL_DIAGRAM } from '../scene/labels';
import type { Scene } from '../scene/types';
import { Choices } from './choices';
import { highlightOf, pulseRoute } from './emphasis';
import { homeView, stillSuits, travelTo, uncover, usualInsets, type Room } from './framing';
import { listenForGestures, type GestureTarget } from './stage/gestures';
import { EASE, Stage } from './stage/stage';
import type { Actions } from './ui/actions';
import { Controls } from './ui/controls';
import { html } from './ui/dom';

export interface ExplorerHost {
  drawn(): void;
  /** The picked node or flow path may have changed. */
  picked(): void;
  address(): string;
  toggleFullScreen(): void;
}

const INSTRUCTIONS = 'Diagram. Arrow keys turn it, plus and minus zoom, slash finds a node, zero resets it.';

/** A diagram that is on show: it joins the picture, the controls and the reader's choices. */
export class Explorer implements Actions {
  readonly element: HTMLElement;
  readonly choices: Choices;
  readonly stage: Stage;
  private readonly controls: Controls;
  private readonly host: ExplorerHost;
  private readonly resizes = new ResizeObserver(() => this.resize());
  private readonly life = new AbortController();
  /** The scene as it was given, before it was adapted to the picture's size. */
  private source: Scene;
  private adaptation?: string;
  private drawn?: Scene;
  private focus?: Focus;
  private hovered?: number;

  constructor(scene: Scene, host: ExplorerHost, parent: HTMLElement) {
    this.host = host;
    this.source = scene;
    this.choices = new Choices(scene);
    this.stage = new Stage(scene, { covered: () => this.controls.covered(), drawn: () => host.drawn() });
    const { surface } = this.stage;
    Object.assign(surface, { tabIndex: 0, role: 'application', ariaLabel: INSTRUCTIONS });
    this.controls = new Controls(this, surface);
    this.element = html('div', {}, surface, this.controls.element);
    this.element.onkeydown = (event) => this.press(event);
    parent.prepend(this.element);
    listenForGestures(surface, this.gestures(), this.life.signal);
    document.fonts.addEventListener('loadingdone', () => this.stage.relabel(), { signal: this.life.signal });
    this.controls.show(scene);
    this.resize();
    this.resizes.observe(surface);
  }

  /** Keeps the camera, unless the reader never moved it and the new diagram would not suit it. */
  setScene(scene: Scene): void {
    const isNew = scene.nodes !== this.source.nodes;
    this.source = scene;
    this.adaptation = undefined;
    this.controls.show(scene);
    this.adapt();
    if (isNew && !this.stage.isMoved && !stillSuits(this.choices.scene, this.stage.view, this.room))
      this.frame(EASE.none, true);
  }

  select(node: number | undefined, travel = false): void {
    this.choices.pick({ node });
    this.respond(travel);
  }

  showFlow(flow: number | undefined): void {
    this.choices.pick({ flow });
    this.respond(true);
  }

  step(by: 1 | -1): void {
    this.choices.stepBy(by);
    this.respond(true);
  }

  toggleCollapsed(node: number): void {
    this.choices.toggle(this.choices.collapsed, this.choices.scene.nodes[node].id);
    this.refresh();
  }

  toggleType(type: string): void {
    this.choices.toggle(this.choices.hiddenTypes, type);
    this.refresh();
  }

  zoom(factor: number): void {
    this.stage.zoom(factor);
  }

  reset(): void {
    this.choices.clear();
    this.refresh();
    this.stage.isMoved = false;
    this.frame(EASE.flight, false);
  }

  toggleFullScreen(): void {
    this.host.toggleFullScreen();
  }

  address(): string {
    return this.host.address();
  }

  dispose(): void {
    this.life.abort();
    this.resizes.disconnect();
    this.stage.dispose();
    this.element.remove();
  }

  private get room(): Room {
    return { viewport: this.stage.viewport, insets: this.controls.insets() };
  }

  private adapt(): void {
    const adaptation = adaptationFor(this.source, this.stage.viewport, usualInsets(this.stage.viewport));
    if (this.adaptation === JSON.stringify(adaptation)) return;
    this.adaptation = JSON.stringify(adaptation);
    this.choices.setScene(adapted(this.source, adaptation));
    this.refresh();
  }

  private respond(travel: boolean): void {
    this.refresh();
    if (this.choices.scene.nodes.length <= SMALL_DIAGRAM || this.focus) this.frame(EASE.flight, travel);
  }

  private refresh(): void {
    const { choices, stage } = this;
    if (this.drawn !== choices.shown) {
      stage.show((this.drawn = choices.shown));
      this.hovered = undefined;
    }
    this.focus = choices.focus;
    stage.setFocus(this.focus, pulseRoute(choices));
    stage.highlight(highlightOf(choices, this.focus, this.hovered));
    this.controls.showTip();
    this.controls.update(choices);
    this.host.picked();
  }

  private frame(ease: number, travel: boolean): void {
    const { stage, room, focus } = this;
    const { scene, shown, node, step } = this.choices;
    if (room.viewport.width < 1 || room.viewport.height < 1) return;
    let view = stage.isMoved ? stage.view : homeView(scene, room);
    if (focus && (stage.isMoved || scene.nodes.length > SMALL_DIAGRAM)) {
      const nodes = step === undefined ? focus.nodes : focus.nodes.slice(0, 2);
      const wanted = view;
      if (travel) view = travelTo(shown, nodes, node === undefined ? nodes.length : 1, view, room);
      else if (node !== undefined) view = uncover(shown, node, stage.view, room);
      stage.isMoved ||= view !== wanted;
    }
    stage.moveTo(view, ease);
  }

  private resize(): void {
    const { clientWidth: width, clientHeight: height } = this.stage.surface;
    if (width === this.stage.viewport.width && height === this.stage.viewport.height) return;
    this.stage.viewport = { width, height };
    this.adapt();
    this.frame(EASE.none, !this.stage.isMoved);
  }

  private hover(at?: Point): void {
    const hit = at && this.stage.pick(at);
    const node = hit && !hit.isGlass ? hit.index : undefined;
    this.controls.showTip(
      node === undefined || node === this.choices.node ? undefined : this.choices.scene.nodes[node],
      at,
    );
    this.stage.surface.classList.toggle('pointing', node !== undefined);
    if (node === this.hovered) return;
    this.hovered = node;
    this.stage.highlight(highlightOf(this.choices, this.focus, node));
  }

  private gestures(): GestureTarget {
    const { stage, choices } = this;
    // The first click of a double click may move the camera, so the second goes by what the first hit.
    let hits: (number | undefined)[] = [];
    return {
      turn: (across, down) => stage.turn(across, down),
      pan: (across, down) => stage.pan(across, down),
      zoom: (factor, at) => stage.zoom(factor, at),
      hover: (at) => this.hover(at),
      wheelPassed: () => this.controls.hintAtZoom(),
      tap: (at) => {
        const hit = stage.pick(at);
        hits = [hits.at(-1), hit?.index];
        // Glass fills much of the picture, so while a node is picked a click on it only lets go.
        if (hit && !hit.isGlass) this.select(hit.index);
        else if (choices.flow === undefined) this.select(choices.node === undefined ? hit?.index : undefined);
      },
      doubleTap: (at) => {
        const [node] = hits;
        if (node === undefined) return stage.zoom(2, at);
        const isContainer = choices.scene.nodes.some(({ parent }) => parent === node);
        if (isContainer) this.toggleCollapsed(node);
        if (!isContainer || choices.flow === undefined) this.select(node, !isContainer);
      },
    };
  }

  private press(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.target instanceof HTMLSelectElement) return;
    if (event.key === 'Escape' && this.focus) this.select(undefined);
    else if (event.key === '/') this.controls.openSearch();
    else if (event.key === '0') this.reset();
    else if (event.key === 'f') this.toggleFullScreen();
    else if (event.key === '[' || event.key === ']') this.step(event.key === ']' ? 1 : -1);
    else return;
    event.preventDefault();
    // Documentation sites bind the same keys to their own search.
    event.stopPropagation();
  }
}
