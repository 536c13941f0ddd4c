import { endsOfHop } from '../../scene/focus';
import type { Scene } from '../../scene/types';
import type { Actions } from './actions';
import { button, fill, html, isolated } from './dom';
import { icon, iconButton } from './icons';
import { shareButton } from './share-button';

/** Past this many letters in all, the paths' names go in a menu. */
const CHIP_LETTERS = 64;

/** The choice of flow paths, and the card that steps through the chosen one. */
export class FlowControls {
  readonly chooser = html('div', { class: 'card flows', role: 'group', 'aria-label': 'Flow paths' });
  readonly stepper: HTMLElement;
  private readonly caption = html('div', { class: 'caption', 'aria-live': 'polite' });
  private readonly menu = html('select', { 'aria-label': 'Flow path' });
  private readonly actions: Actions;
  private chips: HTMLElement[] = [];
  private shown?: number;

  constructor(actions: Actions) {
    this.actions = actions;
    this.menu.onchange = () => actions.showFlow(this.menu.value === '' ? undefined : Number(this.menu.value));
    this.stepper = html(
      'div',
      { class: 'card stepper', hidden: '' },
      this.caption,
      iconButton('previous', 'Previous hop', () => actions.step(-1)),
      iconButton('next', 'Next hop', () => actions.step(1)),
      shareButton(actions),
      iconButton('close', 'Close the flow path', () => actions.showFlow(undefined)),
    );
  }

  show({ flows }: Scene): void {
    const areFew = flows.reduce((sum, { name }) => sum + name.length + 4, 0) <= CHIP_LETTERS;
    this.chips = (areFew ? flows : []).map(({ name }, index) =>
      button(
        { class: 'chip' },
        () => this.actions.showFlow(index === this.shown ? undefined : index),
        isolated(name),
      ),
    );
    const options = flows.map(({ name }, index) => html('option', { value: String(index) }, name));
    fill(this.menu, [html('option', { value: '' }, `Flow paths (${flows.length})`), ...options]);
    fill(this.chooser, [icon('flow'), ...this.chips, this.menu]);
    this.chooser.classList.toggle('few', areFew);
    this.chooser.hidden = flows.length === 0;
  }

  update(scene: Scene, index: number | undefined, step: number | undefined): void {
    this.shown = index;
    this.menu.value = String(index ?? '');
    this.chips.forEach((chip, at) => chip.setAttribute('aria-pressed', String(at === index)));
    this.stepper.hidden = index === undefined;
    if (index === undefined) return;
    const { name, description, hops } = scene.flows[index];
    const write = (count: string, title: (Node | string)[], note?: string): void =>
      fill(this.caption, [
        html('span', { class: 'count' }, count),
        html('div', {}, html('strong', {}, ...title), note && html('small', { dir: 'auto' }, note)),
      ]);
    if (step === undefined)
      return write(hops.length === 1 ? '1 hop' : `${hops.length} hops`, [isolated(name)], description);
    const [from, to] = endsOfHop(scene, hops[step]).map((node) => isolated(scene.nodes[node].name));
    write(`${step + 1} / ${hops.length}`, [from, ' → ', to], scene.connections[hops[step].connection].label);
  }
}
