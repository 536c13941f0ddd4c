import { overlapArea, type Rect } from '../../geometry/rects';
import { scale as scaled } from '../../geometry/vector';
import { LEGIBLE_SIZE } from '../../scene/look';
import type { Point } from '../../scene/pick';
import { axesOf, projectionOf, type View, type Viewport } from '../../scene/projection';
import type { Scene } from '../../scene/types';
import { pointOfText } from '../../text/placed-text';
import { FONT_FAMILY } from '../../text/width';
import type { Lit } from '../objects/diagram-object';
import { enlarged, farNames } from '../objects/far-names';
import { textsOf, type OwnedText } from '../objects/text-geometry';
import { fill, html } from '../ui/dom';

type SeenText = OwnedText & Rect & { depth: number };

/** Unseen text over the picture's own, so that the browser's Find marks it in place and a click can hit it. */
export class TextLayer {
  readonly element = html('div', { class: 'labels', 'aria-hidden': 'true' });
  private seen: SeenText[] = [];

  /** The nearest text at this point. */
  at(point: Point): OwnedText | undefined {
    const pixel = { ...point, width: 1, height: 1 };
    return this.seen.filter((text) => overlapArea(text, pixel) > 0).sort((a, b) => a.depth - b.depth)[0];
  }

  clear(): void {
    if (this.seen.length > 0) fill(this.element, (this.seen = []));
  }

  show(scene: Scene, view: View, viewport: Viewport, lit?: Lit): void {
    const [axes, { project }] = [axesOf(view), projectionOf(view, viewport)];
    const facing = axes.right.x < 0 ? { right: scaled(axes.right, -1), up: axes.up } : axes;
    const elements: HTMLElement[] = [];
    const texts = textsOf(scene).filter(({ text }) => !text.badge);
    const far = view.isParallel ? farNames(texts, project(view.target).scale, axes) : undefined;
    this.seen = texts.flatMap((owned) => {
      const { kind, index, thickness } = owned;
      const text =
        far && !owned.text.plane ? enlarged(owned.text, far.shown.has(owned) ? far.zoom : 0) : owned.text;
      const { depth, scale } = project(text.origin);
      if (depth <= 0 || text.size * scale < LEGIBLE_SIZE) return [];
      const behind = view.position.z < text.origin.z ? thickness : 0;
      const [from, to] = [-0.5, 0.5].map((side) => {
        const corner = pointOfText(text, owned.isOnCard ? axes : facing, [
          side * text.width,
          side * text.height,
        ]);
        return project({ ...corner, z: corner.z - behind });
      });
      const [width, height] = [Math.abs(to.x - from.x), Math.max(Math.abs(to.y - from.y), LEGIBLE_SIZE)];
      const rect = { x: (from.x + to.x - width) / 2, y: (from.y + to.y - height) / 2, width, height };
      if (overlapArea(rect, { x: 0, y: 0, ...viewport }) === 0) return [];
      const element = html('div', { class: `label ${kind}`, dir: 'auto' }, text.lines.join('\n'));
      element.classList.toggle('dim', lit?.[kind === 'node' ? 'nodes' : 'connections'].has(index) === false);
      Object.assign(element.style, {
        translate: `${rect.x}px ${rect.y}px`,
        width: `${width}px`,
        font: `${text.bold ? 'bold ' : ''}${(text.size * width) / text.width}px/${height / text.lines.length}px ${FONT_FAMILY}`,
        textAlign: text.align,
      });
      elements.push(element);
      return { ...owned, ...rect, depth };
    });
    fill(this.element, elements);
  }
}
