import type { WheelUse } from '../stage/gestures';
import { html } from './dom';

const BACK = 'Escape gives it back to the page';
const WORDS: Record<WheelUse, string> = {
  page: 'Click the diagram or hold Ctrl to zoom',
  zoom: `The wheel zooms. ${BACK}`,
  scroll: `The wheel scrolls the diagram, and zooms with Ctrl. ${BACK}`,
};
const WORDS_IF_LONG = { ...WORDS, page: 'Click the diagram to scroll it, or hold Ctrl to zoom' };

/** Says something for a moment. */
export class Hint {
  readonly element = html('div', { class: 'card hint', role: 'status' });
  private last?: WheelUse;
  private hasToldOfPage = false;

  /** What the wheel does: each time that the diagram takes the wheel. Of the page only once: most who scroll past mean to. */
  tellOfWheel(use: WheelUse, isLong: boolean): void {
    const isNews = use === 'page' ? !this.hasToldOfPage : use !== this.last;
    this.last = use;
    this.hasToldOfPage = true;
    if (isNews) this.say((isLong ? WORDS_IF_LONG : WORDS)[use]);
  }

  say(text: string): void {
    this.element.textContent = text;
    this.element.animate({ opacity: [0, 1, 1, 1, 1, 1, 1, 1, 1, 0] }, 3500);
  }
}
