import type { Point } from '../../scene/label-spots';
import type { LabelOptions, PlacedLabel } from '../../scene/labels';
import { FONT_FAMILY, TEXT } from '../../scene/look';
import { overlapArea } from '../../scene/rects';
import { html, svg } from '../ui/dom';

export interface LabelLook {
  color?: string;
  isDim: boolean;
}

/** The labels as text in the page: sharp at any zoom, and in any script that the reader has a font for. */
export class LabelLayer {
  private readonly leaders = svg('path');
  readonly element = html('div', { class: 'labels', 'aria-hidden': 'true' }, svg('svg', {}, this.leaders));
  private readonly ruler = document.createElement('canvas').getContext('2d');
  private readonly widths = new Map<string, number>();
  private shown = new Map<string, HTMLElement>();
  placed: PlacedLabel[] = [];

  readonly measure: LabelOptions['measure'] = (text, fontSize, weight) => {
    const font = `${weight} ${fontSize}px ${FONT_FAMILY}`;
    let width = this.widths.get(font + text);
    if (width === undefined && this.ruler) {
      this.ruler.font = font;
      this.widths.set(font + text, (width = this.ruler.measureText(text).width));
    }
    return width ?? 0;
  };

  /** For when the text or the fonts have changed. */
  forget(): void {
    this.widths.clear();
    this.placed = [];
  }

  /** The node whose name is at this point. */
  nodeAt(point: Point): number | undefined {
    const pixel = { ...point, width: 1, height: 1 };
    return this.placed.find((label) => label.kind !== 'connection' && overlapArea(label, pixel) > 0)?.index;
  }

  show(labels: PlacedLabel[], lookOf: (label: PlacedLabel) => LabelLook): void {
    const stale = this.shown;
    const snap = (value: number): number => Math.round(value * devicePixelRatio) / devicePixelRatio;
    this.shown = new Map();
    this.placed = labels;
    for (const label of labels) {
      const { kind, index, lines, fontSize, x, y, width, height, align } = label;
      const key = [kind, index, ...lines].join('\n');
      const element =
        stale.get(key) ??
        this.element.appendChild(html('div', { class: `label ${kind}`, dir: 'auto' }, lines.join('\n')));
      const { color = '', isDim } = lookOf(label);
      stale.delete(key);
      this.shown.set(key, element);
      element.classList.toggle('dim', isDim);
      element.classList.toggle('plate', label.plate);
      Object.assign(element.style, {
        transform: `translate(${snap(x)}px,${snap(y)}px)`,
        width: `${width}px`,
        height: `${height}px`,
        font: `${TEXT[kind].weight} ${fontSize}px/${height / lines.length}px ${FONT_FAMILY}`,
        paddingInline: `${TEXT[kind].padding}em`,
        textAlign: align,
        color,
      });
    }
    for (const element of stale.values()) element.remove();
    const lines = labels.map(({ leader }) =>
      leader ? `M${leader.map(({ x, y }) => `${x} ${y}`).join('L')}` : '',
    );
    this.leaders.setAttribute('d', lines.join(''));
  }
}
