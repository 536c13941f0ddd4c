import type { WheelUse } from '../stage/gestures';
import { html } from './dom';

const BACK = 'Escape gives it back to the page';
const WORDS: Record<WheelUse, string> = {
  page: 'Click the diagram or hold Ctrl to zoom',
  zoom: `The wheel zooms. ${BACK}`,
  scroll: `The wheel scrolls the diagram, and zooms with Ctrl. ${BACK}`,
};
const WORDS_IF_LONG = { ...WORDS, page: 'Click the diagram to scroll it, or hold Ctrl to zoom' };

/** Says for a moment what the wheel does. */
export class WheelHint {
  readonly element = html('div', { class: 'card hint', 'aria-hidden': 'true' });
  private last?: WheelUse;
  private hasToldOfPage = false;

  /** Each time that the diagram takes the wheel. Of the page only once: most who scroll past mean to. */
  tell(use: WheelUse, isLong: boolean): void {
    const isNews = use === 'page' ? !this.hasToldOfPage : use !== this.last;
    this.last = use;
    this.hasToldOfPage = true;
    if (!isNews) return;
    this.element.textContent = (isLong ? WORDS_IF_LONG : WORDS)[use];
    this.element.animate({ opacity: [0, 1, 1, 1, 1, 1, 1, 1, 1, 0] }, 3500);
  }
}
