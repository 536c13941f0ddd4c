import type { Choices } from '../choices';
import type { Actions } from './actions';
import { button, fill, html, isolated } from './dom';
import { icon } from './icons';

/** Where in a big diagram the reader is, and the way back up. */
export class Trail {
  readonly element = html('nav', { class: 'card trail', 'aria-label': 'Trail', hidden: '' });
  private readonly actions: Actions;
  private hasCycles = false;
  private key?: string;

  constructor(actions: Actions) {
    this.actions = actions;
  }

  show({ overview, tracer }: Choices): void {
    this.element.hidden = !overview.isBig;
    this.hasCycles = overview.isBig && tracer.trace('cycles').count > 0;
    this.key = undefined;
  }

  update({ scene, trace, node }: Choices, parts: readonly number[]): void {
    const key = [trace, node, ...parts].join();
    if (this.element.hidden || key === this.key) return;
    this.key = key;
    const crumb = (part: number | undefined, name: string): HTMLElement =>
      button(
        { class: 'crumb', title: name, ...(part === parts.at(-1) && { 'aria-current': 'location' }) },
        () => (part === undefined ? this.actions.reset() : this.actions.goUp(part)),
        isolated(name),
      );
    fill(this.element, [
      crumb(undefined, 'Overview'),
      ...parts.flatMap((part) => [icon('next'), crumb(part, scene.nodes[part].name)]),
      this.hasCycles &&
        parts.length === 0 &&
        button(
          { class: 'crumb cycles', 'aria-pressed': String(trace === 'cycles') },
          () => this.actions.toggleTrace('cycles'),
          'Cycles',
        ),
    ]);
    this.element.scrollLeft = this.element.scrollWidth;
  }
}
