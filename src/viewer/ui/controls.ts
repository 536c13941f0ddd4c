import type { Rect } from '../../geometry/rects';
import { clamp } from '../../geometry/vector';
import type { Point } from '../../scene/pick';
import { projectionOf, type Viewport } from '../../scene/projection';
import type { Scene, View } from '../../scene/types';
import { counted } from '../../text/count';
import type { Choices } from '../choices';
import type { Director } from '../director';
import type { Room } from '../room';
import { ZOOM_STEP } from '../stage/gestures';
import type { Hit, Stage } from '../stage/stage';
import type { Steering } from '../steering';
import type { Actions } from './actions';
import { ChangeControls } from './change-controls';
import { captionOf } from './details';
import { bringIntoWindow, fill, html } from './dom';
import { FlowControls } from './flow-controls';
import { GroundControls } from './ground-controls';
import { Hint } from './hint';
import { iconButton } from './icons';
import { Legend } from './legend';
import { titleOfLine } from './line-details';
import { Minimap } from './minimap';
import { Panel } from './panel';
import { Participants } from './participants';
import { Search } from './search';
import { NARROW } from './styles';
import { Trail } from './trail';

const rectOf = ({ offsetLeft, offsetTop, offsetWidth, offsetHeight }: HTMLElement): Rect => ({
  x: offsetLeft,
  y: offsetTop,
  width: offsetWidth,
  height: offsetHeight,
});

export interface ControlsHost extends Actions {
  readonly director: Director;
  readonly steering: Steering;
  readonly stage: Stage;
  copyCamera(): Promise<void>;
}

/** In pixels: so much of a panel's head must be in the window for the reader to notice it. */
const PANEL_HEAD = 120;
/** In pixels, between the toolbar and a sequence's participants. */
const NAMES_GAP = 4;

/** Everything that lies over the picture. */
export class Controls {
  readonly element: HTMLElement;
  private readonly panel: Panel;
  private readonly tip = html('div', { class: 'card tip', 'aria-hidden': 'true', hidden: '' });
  readonly hint = new Hint();
  private readonly minimap: Minimap;
  private readonly participants: Participants;
  private readonly legend = new Legend();
  private readonly toolbar: HTMLElement;
  private readonly zoomButtons: HTMLElement;
  private readonly flows: FlowControls;
  private readonly changes: ChangeControls;
  private readonly ground: GroundControls;
  private readonly trail: Trail;
  private readonly corner: HTMLElement;
  readonly search: Search;
  private readonly actions: ControlsHost;
  private readonly surface: HTMLElement;
  /** What lies at the foot while nothing is picked, measured from there. A card may be hiding it now. */
  private resting: Rect[] = [];

  constructor(actions: ControlsHost, surface: HTMLElement) {
    this.actions = actions;
    this.surface = surface;
    this.panel = new Panel(actions);
    this.minimap = new Minimap(actions.director, actions.steering);
    this.participants = new Participants(actions);
    this.flows = new FlowControls(actions);
    this.changes = new ChangeControls(actions);
    this.ground = new GroundControls(actions);
    this.search = new Search(actions, () => surface.focus({ preventScroll: true }));
    this.zoomButtons = html(
      'div',
      { class: 'zoom' },
      iconButton('minus', 'Zoom out', () => actions.zoom(1 / ZOOM_STEP)),
      iconButton('plus', 'Zoom in', () => actions.zoom(ZOOM_STEP)),
    );
    this.toolbar = html(
      'div',
      { class: 'card toolbar', role: 'group', 'aria-label': 'View' },
      iconButton('search', 'Find a node', () => actions.openSearch()),
      this.zoomButtons,
      this.ground.plan,
      iconButton('camera', 'Copy this view as a camera header', () => void actions.copyCamera()),
      iconButton('reset', 'Reset the view', () => actions.reset()),
      document.fullscreenEnabled && iconButton('expand', 'Full screen', () => actions.toggleFullScreen()),
    );
    const { chooser, stepper } = this.flows;
    this.trail = new Trail(actions);
    this.corner = html(
      'div',
      { class: 'corner' },
      this.changes.chooser,
      this.trail.element,
      this.ground.chooser,
      chooser,
    );
    const parts = [
      this.participants.element,
      this.corner,
      this.toolbar,
      stepper,
      this.panel.element,
      this.legend.element,
      this.minimap.element,
      this.search.element,
      this.tip,
      this.hint.element,
    ];
    this.element = html('div', { class: 'controls' }, ...parts);
  }

  /** `first` is the scene of the first view. */
  show(choices: Choices, first: Scene): void {
    const { scene } = choices;
    this.trail.show(choices);
    this.legend.show(choices.overview.isBig ? first : scene, this.actions);
    this.flows.show(scene);
    this.ground.show(scene);
    if (!scene.changes) this.changes.stepper.remove();
    // Moving it again would take the keyboard from its buttons.
    else if (!this.changes.stepper.isConnected) this.flows.stepper.after(this.changes.stepper);
  }

  update(choices: Choices): void {
    const { scene, flow, step, hiddenTypes } = choices;
    this.keepingKeyboard(() => {
      this.tip.hidden = true;
      this.legend.update(hiddenTypes);
      this.flows.update(scene, flow, step);
      this.changes.update(choices);
      this.ground.update(choices);
      this.participants.show(choices.shown);
      this.panel.update(choices);
    });
  }

  showTrail(choices: Choices, parts: readonly number[]): void {
    this.keepingKeyboard(() => this.trail.update(choices, parts));
    this.legend.element.classList.toggle('inside', parts.length > 0);
  }

  showTip(choices: Choices, { node, line }: Hit = {}, at: Point = { x: 0, y: 0 }): void {
    const count = line === undefined ? 0 : (choices.detail.lineOf(line)?.connections.length ?? 0);
    this.tip.hidden = (node === undefined || node === choices.node) && count < 2;
    if (this.tip.hidden) return;
    const { name = '', description } = choices.scene.nodes[node ?? -1] ?? {};
    const title = line === undefined ? [name.slice(0, 200)] : titleOfLine(choices.shown, line);
    const note = node === undefined ? counted(count, 'connection') : captionOf(choices, node);
    fill(this.tip, [
      html('div', {}, html('strong', { dir: 'auto' }, ...title), html('small', {}, note)),
      description && html('p', { dir: 'auto' }, description.slice(0, 200)),
    ]);
    const [own, room] = [rectOf(this.tip), rectOf(this.element)];
    const y = at.y + 20 + own.height < room.height ? at.y + 20 : at.y - 12 - own.height;
    this.tip.style.translate = `${Math.round(clamp(at.x + 12, 4, room.width - own.width - 4))}px ${Math.round(y)}px`;
  }

  /** What moves with the camera. */
  follow(view: View): void {
    const { stage, steering } = this.actions;
    const room = this.room(stage.viewport);
    const { viewport, insets } = room;
    const holder = viewport.width > NARROW ? this.toolbar : this.minimap.tools;
    this.keepingKeyboard(() => {
      // A phone's toolbar has no room for them.
      if (this.zoomButtons.parentNode !== holder)
        holder.insertBefore(this.zoomButtons, holder.children[holder === this.toolbar ? 1 : 0]);
      this.minimap.follow(view, room, steering.isZoomed, stage.isMoved);
    });
    this.participants.follow(projectionOf(view, viewport), insets.top + NAMES_GAP);
  }

  /** A card that the reader has just asked for must not open below the fold. */
  revealCard(): void {
    const root = this.element.parentElement;
    if (!navigator.userActivation?.isActive || !root?.matches(':hover, :focus-within')) return;
    const stepper = [this.flows.stepper, this.changes.stepper].find(({ offsetHeight }) => offsetHeight > 0);
    const card = this.panel.element.offsetHeight > 0 ? this.panel.element : stepper;
    if (!card) return;
    const { top, height } = card.getBoundingClientRect();
    if (top >= 0 && top + Math.min(height, card === stepper ? height : PANEL_HEAD) <= innerHeight) return;
    // A step is framed in the whole picture, so that comes with its card.
    const isWhole = card === stepper && this.element.offsetHeight <= innerHeight;
    bringIntoWindow(isWhole ? this.element : card);
  }

  /** It comes and goes with the camera, so the first view is not fitted around it. */
  get map(): Rect {
    return rectOf(this.minimap.element);
  }

  /** What the controls leave to the diagram: now, or with `isAtRest` while nothing is picked. */
  room(viewport: Viewport, isAtRest = false): Room {
    const { width, height } = viewport;
    const isThere = (rect: Rect): boolean => rect.width * rect.height > 0;
    const inCorner = [...this.corner.children].map((child) => {
      const rect = rectOf(child as HTMLElement);
      return { ...rect, x: rect.x + this.corner.offsetLeft, y: rect.y + this.corner.offsetTop };
    });
    const above = [...inCorner, rectOf(this.toolbar)].filter(isThere);
    const [legend, flow, change, panel] = [
      this.legend.element,
      this.flows.stepper,
      this.changes.stepper,
      this.panel.element,
    ].map(rectOf);
    if (!isThere(flow) && !isThere(panel))
      this.resting = [legend, change].map((rect) => ({ ...rect, y: rect.y - height }));
    const isBeside = !isAtRest && panel.x > width / 3;
    const below = (
      isAtRest
        ? this.resting.map((rect) => ({ ...rect, y: rect.y + height }))
        : [legend, flow, change, ...(isBeside ? [] : [panel])]
    ).filter(isThere);
    return {
      viewport,
      insets: {
        top: Math.max(0, ...above.map((rect) => rect.y + rect.height)),
        right: isBeside ? width - panel.x : 0,
        bottom: Math.max(0, ...below.map(({ y }) => height - y)),
        left: 0,
      },
      covered: [...above, ...below, ...(isBeside ? [panel] : [])],
    };
  }

  /** A button that has just gone must not take the keyboard away with it. */
  private keepingKeyboard(change: () => void): void {
    const root = this.element.getRootNode() as ShadowRoot;
    const hadFocus = this.element.contains(root.activeElement);
    change();
    if (hadFocus && !(root.activeElement as HTMLElement | null)?.offsetParent)
      this.surface.focus({ preventScroll: true });
  }
}
