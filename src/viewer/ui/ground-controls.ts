import { MODES } from '../../../layouts/modes';
import { slabsOf } from '../../scene/ground/floors';
import { isOwn } from '../../scene/owners';
import type { Scene } from '../../scene/types';
import type { Choices } from '../choices';
import type { Actions } from './actions';
import { fill, html } from './dom';
import { icon, iconButton } from './icons';

/** What only a diagram on the ground has: the switch to its plan, and the choice of one floor. */
export class GroundControls {
  readonly plan: HTMLElement;
  private readonly menu = html('select', { 'aria-label': 'Floor' });
  readonly chooser = html('div', { class: 'card floors', hidden: '' }, icon('floors'), this.menu);

  constructor(actions: Actions) {
    this.plan = iconButton('plan', 'Plan from above', () => actions.togglePlan());
    this.menu.onchange = () =>
      actions.showFloor(this.menu.value === '' ? undefined : Number(this.menu.value));
  }

  show(scene: Scene): void {
    const slabs = slabsOf(scene);
    const options = slabs.map((slab) =>
      html(
        'option',
        { value: String(slab) },
        isOwn(scene.nodes[slab]) ? scene.nodes[slab].name : 'In no container',
      ),
    );
    fill(this.menu, [html('option', { value: '' }, 'All floors'), ...options]);
    this.chooser.hidden = slabs.length < 2;
    this.plan.hidden = !MODES[scene.mode].isOnGround;
  }

  update({ floor, isPlan }: Choices): void {
    this.menu.value = String(floor ?? '');
    this.plan.setAttribute('aria-pressed', String(isPlan));
  }
}
