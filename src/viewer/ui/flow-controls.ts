import { wayOf } from '../../scene/flows/words';
import type { Scene, SceneFlow } from '../../scene/types';
import { counted } from '../../text/count';
import type { Actions } from './actions';
import { button, fill, html, isolated } from './dom';
import { icon, iconButton } from './icons';
import { shareButton } from './share-button';

/** Past this many letters in all, the paths' names go in a menu. */
const CHIP_LETTERS = 64;

function captionOf(scene: Scene, { name, description, hops }: SceneFlow, step?: number): HTMLElement[] {
  const parts = (
    count: string,
    title: (Node | string)[],
    over?: typeof title,
    note?: string,
  ): HTMLElement[] => [
    html('span', { class: 'count' }, count),
    html(
      'div',
      {},
      over && html('small', {}, ...over),
      html('strong', {}, ...title),
      note && html('p', { dir: 'auto' }, note),
    ),
  ];
  if (step === undefined) return parts(counted(hops.length, 'hop'), [isolated(name)], undefined, description);
  const { label, note } = hops[step];
  const [from, arrow, to, remarks] = wayOf(scene, hops[step]);
  const way = [isolated(from), arrow, isolated(to), remarks];
  return parts(
    `${step + 1} / ${hops.length}`,
    label ? [isolated(label)] : way,
    label ? way : undefined,
    note,
  );
}

/** The choice of flow paths, and the card that steps through the chosen one. */
export class FlowControls {
  readonly chooser = html('div', { class: 'card flows', role: 'group', 'aria-label': 'Flow paths' });
  readonly stepper: HTMLElement;
  private readonly caption = html('div', { class: 'caption', 'aria-live': 'polite', 'aria-atomic': 'true' });
  private readonly menu = html('select', { 'aria-label': 'Flow path' });
  private readonly actions: Actions;
  private chips: HTMLElement[] = [];
  private shown?: number;

  constructor(actions: Actions) {
    this.actions = actions;
    this.menu.onchange = () => actions.showFlow(this.menu.value === '' ? undefined : Number(this.menu.value));
    this.stepper = html(
      'div',
      { class: 'card stepper slide', hidden: '' },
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
    const flow = index === undefined ? undefined : scene.flows[index];
    const words = html('div', {}, ...(flow ? captionOf(scene, flow, step) : []));
    // A screen reader says it again whenever it is written.
    if (words.textContent !== this.caption.textContent) fill(this.caption, [...words.children]);
  }
}
