import type { Rect } from '../geometry/rects';
import type { Version } from '../model/diff/change-steps';
import { areVersions, shareLayout } from '../model/diff/versions';
import type { Graph } from '../model/graph';
import type { Focus } from '../scene/focus';
import { trailOf, type Line } from '../scene/overview';
import { pickNode, type Point } from '../scene/pick';
import { cameraHeader } from '../scene/shot';
import type { Scene } from '../scene/types';
import type { DiagramLink, LinksOf } from './address';
import { stepChange } from './change-steps';
import { Choices, type Choice } from './choices';
import { Director, type DirectorHost, type Travel } from './director';
import { highlightOf, pulseRoute } from './emphasis';
import { INSTRUCTIONS, listenForKeys } from './keys';
import { withInsides } from './opening';
import { pointerOf, type PointerHost } from './pointer';
import type { Room } from './room';
import { listenForGestures, type WheelUse } from './stage/gestures';
import type { Arrival } from './stage/layers';
import { EASE, Stage, type Hit, type StageHost } from './stage/stage';
import { Steering } from './steering';
import type { Trace } from './trace';
import { Controls } from './ui/controls';
import { html } from './ui/dom';

export interface ExplorerHost extends Pick<StageHost, 'drawn'> {
  /** The reader's choices may have changed. */
  picked(): void;
  /** Picks a node by its id, also one inside a closed container. */
  seek(node: string): void;
  /** Opens or closes containers that the view's `close` names. It gives another scene, and calls `then`. */
  reopen(ids: readonly string[], isOpen: boolean, then: () => void): void;
  /** The page's address at the reader's place. */
  address(): string;
  copyLink(address: string): Promise<boolean>;
  linksOf: LinksOf;
  toggleFullScreen(): void;
  showVersion(version: Version): void;
}

const lensOf = ({ camera }: Scene): string => `${!camera.upright} ${!camera.isParallel}`;

/** A diagram that is on show: it joins the picture, the controls and the reader's choices. */
export class Explorer implements PointerHost, DirectorHost {
  readonly element: HTMLElement;
  readonly choices: Choices;
  readonly stage: Stage;
  readonly director: Director;
  readonly steering: Steering;
  private readonly controls: Controls;
  private readonly host: ExplorerHost;
  private readonly resizes = new ResizeObserver(() => this.resize());
  private readonly life = new AbortController();
  private drawn?: Scene;
  private focus?: Focus;
  private hovered?: Hit;

  constructor(graph: Graph, scene: Scene, host: ExplorerHost, parent: HTMLElement) {
    this.host = host;
    this.choices = new Choices(graph, scene);
    this.director = new Director(this);
    this.stage = new Stage(this.director.first, {
      drawn: (textures) => host.drawn(textures),
      approached: () => this.follow(),
      seen: (view) => this.controls.follow(view),
    });
    this.steering = new Steering(this.stage, this.director);
    const { surface } = this.stage;
    Object.assign(surface, { tabIndex: 0, role: 'application', ariaLabel: INSTRUCTIONS });
    this.controls = new Controls(this, surface);
    this.element = html('div', {}, surface, this.controls.element);
    listenForKeys(this);
    parent.prepend(this.element);
    document.addEventListener('fullscreenchange', () => this.takeScreen(), { signal: this.life.signal });
    listenForGestures(surface, this.steering, pointerOf(this), this.life.signal);
    document.fonts.addEventListener('loadingdone', () => this.stage.rewrite(), { signal: this.life.signal });
    this.controls.show(this.choices, this.director.first);
    this.refresh();
    this.resize();
    this.resizes.observe(surface);
  }

  setScene(graph: Graph, scene: Scene, arrival: Arrival): void {
    const [{ choices, director }, before, earlier] = [this, this.director.first, this.choices.graph];
    // No motion leads from one lens to another.
    const isCut = arrival === 'cut' || lensOf(before) !== lensOf(scene);
    const ease = isCut ? EASE.none : EASE.flight;
    // An author who edits the camera header wants to see it.
    this.stage.isMoved &&= JSON.stringify(earlier.metadata.camera) === JSON.stringify(graph.metadata.camera);
    choices.setScene(graph, scene);
    const { firstView } = choices;
    this.controls.show(choices, firstView);
    const isStill = shareLayout(earlier, graph);
    // In the layout of both versions, one alone keeps the camera's home, so that nothing jumps.
    if (!isStill || scene.changes?.version === 'both') director.first = firstView;
    this.refresh(isStill ? 'fade' : isCut ? 'cut' : arrival);
    if (isStill && choices.change !== undefined) return;
    if (!isStill && earlier !== graph && areVersions(earlier, graph)) director.frame(ease, 'near');
    else director.reframe(before, ease);
  }

  seek(node: string): void {
    this.host.seek(node);
  }

  select(node: number | undefined, travel = false): void {
    this.choices.pick({ node });
    this.respond(travel ? 'near' : 'stay');
  }

  enter(part: number): void {
    if (this.choices.isStack(part)) return this.reopen(part, true, (node) => this.enter(node));
    this.choices.setOpen(part, true);
    if (this.choices.flow !== undefined) return this.refresh();
    this.choices.pick({ node: part });
    this.respond('inside');
  }

  goUp(to = this.trail.at(-2)): void {
    if (to === undefined) return this.reset();
    const below = this.trail.at(this.trail.indexOf(to) + 1);
    if (below !== undefined && this.choices.overview.isBig) this.choices.parts.fold(below);
    this.choices.pick({ node: to });
    this.respond('inside');
  }

  setOpen(part: number, isOpen: boolean): void {
    if (isOpen) return this.enter(part);
    const settle = (node: number): void => {
      if (this.choices.flow === undefined) this.choices.pick({ node });
      this.respond('stay');
    };
    if (this.choices.closable.includes(this.choices.scene.nodes[part].id))
      return this.reopen(part, false, settle);
    this.choices.setOpen(part, false);
    settle(part);
  }

  pickLine(line: Line | undefined): void {
    this.choices.pick({ line });
    this.respond('stay');
  }

  toggleTrace(trace: Trace): void {
    const { node, trace: before } = this.choices;
    this.choices.pick({ node, trace: trace === before ? undefined : trace });
    this.respond(trace === before ? 'stay' : 'near');
  }

  go(choice: Choice): void {
    this.choices.pick(choice);
    this.respond('near');
  }

  showFlow(flow: number | undefined): void {
    this.choices.pick({ flow });
    this.respond('near');
  }

  step(by: 1 | -1): void {
    this.choices.stepBy(by);
    this.respond('near');
  }

  stepChange(by: 1 | -1): void {
    stepChange(this.choices, by, () => this.showVersion('both'));
    this.respond('near');
  }

  showVersion(version: Version): void {
    this.host.showVersion(version);
  }

  toggleType(type: string): void {
    this.choices.toggleType(type);
    this.refresh();
  }

  showFloor(slab: number | undefined): void {
    this.choices.showFloor(slab);
    this.stage.isMoved = false;
    this.respond('stay');
  }

  togglePlan(): void {
    this.choices.isPlan = !this.choices.isPlan;
    this.stage.isMoved = false;
    this.respond('stay');
  }

  zoom(factor: number): void {
    this.steering.zoom(factor);
  }

  reset(): void {
    this.choices.clear();
    this.stage.isMoved = false;
    this.respond('stay');
    const { closable } = this.choices;
    if (closable.length > 0) this.host.reopen(closable, false, () => this.respond('stay'));
  }

  hover(hit?: Hit, at?: Point): void {
    const isNew = hit?.node !== this.hovered?.node || hit?.line !== this.hovered?.line;
    this.hovered = hit;
    this.controls.showTip(this.choices, hit, at);
    this.stage.surface.classList.toggle('pointing', (hit?.node ?? hit?.line) !== undefined);
    if (isNew) this.stage.highlight(highlightOf(this.choices, this.focus, hit));
  }

  wheeled(use: WheelUse): void {
    this.controls.hint.tellOfWheel(use, this.steering.isLong);
  }

  openSearch(text?: string): void {
    this.controls.search.open(withInsides(this.choices.scene, this.choices.graph), text);
  }

  toggleFullScreen(): void {
    this.host.toggleFullScreen();
  }

  address(): string {
    return this.host.address();
  }

  copyLink(): Promise<boolean> {
    return this.host.copyLink(this.address());
  }

  /** As a line of the diagram's own language. Without a clipboard, it is shown to be copied by hand. */
  async copyCamera(): Promise<void> {
    const { stage, choices, director } = this;
    const header = cameraHeader(director.first, stage.view, stage.viewport);
    const line = choices.graph.visual.dialect === 'mermaid' ? `%% ${header}` : header;
    try {
      await navigator.clipboard.writeText(line);
      this.controls.hint.say(`Copied ${line}`);
    } catch {
      prompt('Add this line to the diagram', line);
    }
  }

  linksOf(node: string): readonly DiagramLink[] {
    return this.host.linksOf(node);
  }

  refreshControls(): void {
    this.controls.update(this.choices);
  }

  dispose(): void {
    this.life.abort();
    this.resizes.disconnect();
    this.stage.dispose();
    this.element.remove();
  }

  get isFullScreen(): boolean {
    return (this.element.getRootNode() as ShadowRoot).host.matches(':fullscreen');
  }

  get map(): Rect {
    return this.controls.map;
  }

  room(isAtRest?: boolean): Room {
    return this.controls.room(this.stage.viewport, isAtRest);
  }

  /** Down to what is picked; or else to the open part in the middle of the picture, once the reader has zoomed into it. */
  private get trail(): number[] {
    const { overview, node, shown, parts } = this.choices;
    if (node !== undefined) return trailOf(overview, node);
    const { view, viewport, isMoved } = this.stage;
    if (!overview.isBig || !isMoved) return [];
    const middle = pickNode(shown, { x: viewport.width / 2, y: viewport.height / 2 }, view, viewport);
    const around =
      middle === undefined ? [] : trailOf(overview, middle).filter((part) => parts.open.has(part));
    return around.some((part) => !parts.first.has(part)) ? around : [];
  }

  /** `then` gets the container's place in the new scene. */
  private reopen(part: number, isOpen: boolean, then: (part: number) => void): void {
    const { id } = this.choices.scene.nodes[part];
    this.host.reopen([id], isOpen, () => {
      const node = this.choices.findNode(id);
      if (node !== undefined && this.choices.isStack(node) !== isOpen) then(node);
    });
  }

  /** Opens the parts that the camera has come near, and closes those that it has left. */
  follow(): void {
    if (this.choices.follow(this.stage.projection)) this.refresh();
    else this.controls.showTrail(this.choices, this.trail);
  }

  /** Shows the choices as they now are. `part` is the one to go into, if that is not the picked one. */
  respond(travel: Travel, part?: number): void {
    this.refresh();
    this.director.frame(this.choices.flow === undefined ? EASE.flight : EASE.step, travel, part);
    this.controls.showTrail(this.choices, this.trail);
    this.controls.revealCard();
  }

  private refresh(arrival: Arrival = 'fade'): void {
    const { choices, stage } = this;
    if (this.drawn !== choices.shown) {
      stage.show(choices.shown, arrival);
      [this.drawn, this.hovered] = [choices.shown, undefined];
    }
    this.focus = choices.focus;
    stage.setFocus(this.focus, pulseRoute(choices));
    stage.highlight(highlightOf(choices, this.focus, this.hovered));
    this.controls.update(choices);
    this.controls.showTrail(choices, this.trail);
    this.host.picked();
  }

  private resize(): void {
    const { clientWidth: width, clientHeight: height } = this.stage.surface;
    if (width === this.stage.viewport.width && height === this.stage.viewport.height) return;
    this.stage.viewport = { width, height };
    this.director.frame(EASE.none, this.stage.isMoved ? 'stay' : 'near');
  }

  /** The button that asked for it would take Space for itself. A flow's caption has another size there. */
  private takeScreen(): void {
    if (this.isFullScreen) this.stage.surface.focus({ preventScroll: true });
    if (this.choices.flow !== undefined) this.director.frame(EASE.none, 'stay');
  }
}
