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
    this.hasCycles = overview.isBig && tracer.hasCycles();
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
    const { element } = this;
    const focused = [...element.children].indexOf((element.getRootNode() as ShadowRoot).activeElement!);
    const hadCycles = element.children[focused]?.matches('.cycles');
    const isListing = trace === 'cycles' && node === undefined;
    fill(element, [
      crumb(undefined, 'Overview'),
      ...parts.flatMap((part) => [icon('next'), crumb(part, scene.nodes[part].name)]),
      this.hasCycles &&
        (parts.length === 0 || isListing) &&
        button(
          { class: 'crumb cycles', 'aria-pressed': String(trace === 'cycles') },
          () => this.actions.toggleTrace('cycles'),
          'Cycles',
        ),
    ]);
    // Cycles is a switch, which keeps the keyboard. The other buttons lead away, and hand it to the picture.
    if (hadCycles) element.querySelector<HTMLElement>('.cycles')?.focus({ preventScroll: true });
    element.scrollLeft = element.scrollWidth;
  }
}
