import { frameSize } from '../scene/legibility';
import { pictureOf } from '../scene/overview';
import type { Scene } from '../scene/types';
import { fill, html } from './ui/dom';
import { outlineOf } from './ui/outline';
import { sharedStyles } from './ui/styles';

/** The element's shadow tree: the fallback picture, the diagram as text, and a place for errors. */
export class Frame {
  private readonly outline = html('div', { class: 'outline' });
  private readonly notice = html('div', { class: 'card notice', role: 'alert', hidden: '' });
  private readonly bar = html('progress', { 'aria-label': 'Loading the diagram', hidden: '' });
  private readonly slot = html('slot');
  private readonly ownStyles = new CSSStyleSheet();
  readonly element = html(
    'div',
    { class: 'frame', role: 'figure', 'aria-label': 'Diagram' },
    this.slot,
    this.outline,
    this.notice,
    this.bar,
  );

  constructor(host: HTMLElement) {
    const root = host.attachShadow({ mode: 'open' });
    this.ownStyles.replaceSync(':host {}');
    root.adoptedStyleSheets = [sharedStyles(), this.ownStyles];
    root.append(this.element);
  }

  /** A CSS length, or a number of pixels. The page's own styles still win. */
  setHeight(height: string | null): void {
    const { style } = this.ownStyles.cssRules[0] as CSSStyleRule;
    style.height = '';
    if (height) style.height = /^[\d.]+$/.test(height) ? `${height}px` : height;
  }

  /** Only for the first diagram, so that the page stands still while one is edited. */
  fit(scene: Scene): void {
    const { style } = this.ownStyles.cssRules[0] as CSSStyleRule;
    style.setProperty('--needed', frameSize(pictureOf(scene)).height);
  }

  describe(scene: Scene | undefined): void {
    this.element.ariaLabel = scene?.title || 'Diagram';
    this.element.classList.toggle(
      'pictured',
      this.slot.assignedElements().some(({ localName }) => localName !== 'script'),
    );
    fill(this.outline, scene ? outlineOf(scene) : []);
  }

  /** From 0 to 1, which hides the bar. Undefined when it cannot be told. */
  showProgress(share: number | undefined): void {
    this.bar.hidden = share === 1;
    if (share === undefined) this.bar.removeAttribute('value');
    else this.bar.setAttribute('value', String(share));
  }

  report(message: string): void {
    this.notice.textContent = message;
    this.notice.hidden = message === '';
  }
}
