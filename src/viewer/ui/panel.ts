import type { Choices } from '../choices';
import type { Actions } from './actions';
import { cyclesPanelOf } from './cycle-list';
import { detailsOf } from './details';
import { fill, html } from './dom';
import { lineDetailsOf } from './line-details';
import { FOCUSABLE, keepPages } from './paged-list';

/** The card about what is picked: a node, a line, or the diagram's cycles. */
export class Panel {
  readonly element = html('aside', { class: 'card details', 'aria-label': 'Details', hidden: '' });
  private readonly actions: Actions;
  private subject?: string;

  constructor(actions: Actions) {
    this.actions = actions;
  }

  /** About the same thing, it keeps the reader's place. About another, it starts at its top. */
  update(choices: Choices): void {
    const { element, actions } = this;
    const { scene, node, nodeId, line, trace } = choices;
    const [subject, content] = line
      ? [`line ${line.source} ${line.target} ${line.index}`, lineDetailsOf(scene, line, actions)]
      : node !== undefined
        ? [`node ${nodeId}`, detailsOf(choices, node, actions)]
        : trace === 'cycles'
          ? [trace, cyclesPanelOf(choices, actions)]
          : [];
    const controls = (): HTMLElement[] => [...element.querySelectorAll<HTMLElement>(`h2, ${FOCUSABLE}`)];
    const focused = controls().indexOf((element.getRootNode() as ShadowRoot).activeElement as HTMLElement);
    const [isSame, restorePages, { scrollTop }] = [subject === this.subject, keepPages(element), element];
    this.subject = subject;
    // A screen reader would read all of it again for each of its buttons.
    element.ariaLive = isSame && focused >= 0 ? 'off' : 'polite';
    element.hidden = !content;
    fill(element, content ?? []);
    element.querySelector('h2')?.setAttribute('tabindex', '-1');
    if (isSame) restorePages();
    element.scrollTop = isSame ? scrollTop : 0;
    // A button changes only what stands below it, so it is at the same place.
    if (focused >= 0) (controls()[isSame ? focused : 0] ?? controls()[0])?.focus({ preventScroll: true });
  }
}
