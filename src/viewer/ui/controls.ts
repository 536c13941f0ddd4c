import type { Insets } from '../../scene/fit';
import type { Point } from '../../scene/label-spots';
import { clamp } from '../../scene/look';
import type { Rect } from '../../scene/rects';
import type { Scene, SceneNode } from '../../scene/types';
import type { Choices } from '../choices';
import { ZOOM_STEP } from '../stage/gestures';
import type { Actions } from './actions';
import { detailsOf, kindOf } from './details';
import { fill, html } from './dom';
import { FlowControls } from './flow-controls';
import { iconButton } from './icons';
import { Legend } from './legend';
import { Search } from './search';

const rectOf = ({ offsetLeft, offsetTop, offsetWidth, offsetHeight }: HTMLElement): Rect => ({
  x: offsetLeft,
  y: offsetTop,
  width: offsetWidth,
  height: offsetHeight,
});

/** Everything that lies over the picture. */
export class Controls {
  readonly element: HTMLElement;
  private readonly details = html('aside', {
    class: 'card details',
    'aria-label': 'Details',
    'aria-live': 'polite',
    hidden: '',
  });
  private readonly tip = html('div', { class: 'card tip', 'aria-hidden': 'true', hidden: '' });
  private readonly hint = html(
    'div',
    { class: 'card hint', 'aria-hidden': 'true' },
    'Click the diagram or hold Ctrl to zoom',
  );
  private readonly legend = new Legend();
  private readonly toolbar: HTMLElement;
  private readonly flows: FlowControls;
  private readonly search: Search;
  private readonly actions: Actions;
  private readonly surface: HTMLElement;
  private scene?: Scene;
  private hasHinted = false;

  constructor(actions: Actions, surface: HTMLElement) {
    this.actions = actions;
    this.surface = surface;
    this.flows = new FlowControls(actions);
    this.search = new Search(actions, () => surface.focus({ preventScroll: true }));
    this.toolbar = html(
      'div',
      { class: 'card toolbar', role: 'group', 'aria-label': 'View' },
      iconButton('search', 'Find a node', () => this.openSearch()),
      iconButton('minus', 'Zoom out', () => actions.zoom(1 / ZOOM_STEP)),
      iconButton('plus', 'Zoom in', () => actions.zoom(ZOOM_STEP)),
      iconButton('reset', 'Reset the view', () => actions.reset()),
      document.fullscreenEnabled && iconButton('expand', 'Full screen', () => actions.toggleFullScreen()),
    );
    const { chooser, stepper } = this.flows;
    const parts = [
      chooser,
      this.toolbar,
      stepper,
      this.details,
      this.legend.element,
      this.search.element,
      this.tip,
      this.hint,
    ];
    this.element = html('div', { class: 'controls' }, ...parts);
  }

  show(scene: Scene): void {
    this.scene = scene;
    this.legend.show(scene, this.actions);
    this.flows.show(scene);
  }

  update({ scene, node, flow, step, collapsed, hiddenTypes }: Choices): void {
    const root = this.element.getRootNode() as ShadowRoot;
    const hadFocus = this.element.contains(root.activeElement);
    this.legend.update(hiddenTypes);
    this.flows.update(scene, flow, step);
    this.details.hidden = node === undefined;
    fill(
      this.details,
      node === undefined ? [] : detailsOf(scene, node, collapsed.has(scene.nodes[node].id), this.actions),
    );
    // A button that has just gone must not take the keyboard away with it.
    if (hadFocus && !(root.activeElement as HTMLElement | null)?.offsetParent)
      this.surface.focus({ preventScroll: true });
  }

  openSearch(): void {
    if (this.scene) this.search.open(this.scene);
  }

  showTip(node?: SceneNode, at: Point = { x: 0, y: 0 }): void {
    this.tip.hidden = !node;
    if (!node) return;
    const title = html(
      'div',
      {},
      html('strong', { dir: 'auto' }, node.name.slice(0, 200)),
      html('small', {}, kindOf(node)),
    );
    fill(this.tip, [title, node.description && html('p', { dir: 'auto' }, node.description.slice(0, 200))]);
    const [own, room] = [rectOf(this.tip), rectOf(this.element)];
    const y = at.y + 20 + own.height < room.height ? at.y + 20 : at.y - 12 - own.height;
    this.tip.style.translate = `${Math.round(clamp(at.x + 12, 4, room.width - own.width - 4))}px ${Math.round(y)}px`;
  }

  /** Once only: most who scroll past mean to. */
  hintAtZoom(): void {
    if (!this.hasHinted) this.hint.animate({ opacity: [0, 1, 1, 1, 1, 1, 1, 0] }, 2200);
    this.hasHinted = true;
  }

  covered(): Rect[] {
    const parts = [this.flows.chooser, this.flows.stepper, this.toolbar, this.details, this.legend.element];
    return parts.map(rectOf).filter(({ width }) => width > 0);
  }

  /** The room at each side that the diagram should leave to the controls. */
  insets(): Insets {
    const { width, height } = rectOf(this.element);
    const details = rectOf(this.details);
    const isBeside = details.x > width / 3;
    const below = [this.legend.element, this.flows.stepper, ...(isBeside ? [] : [this.details])].map(rectOf);
    return {
      top: this.toolbar.offsetTop + this.toolbar.offsetHeight,
      right: isBeside ? width - details.x : 0,
      bottom: Math.max(0, ...below.map((rect) => (rect.height > 0 ? height - rect.y : 0))),
      left: 0,
    };
  }
}
