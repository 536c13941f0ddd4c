import { clamp } from '../../geometry/vector';
import { pixelsOfText, READABLE } from '../../scene/legibility';
import { isOwn } from '../../scene/owners';
import { screenRect, type Projection } from '../../scene/projection';
import type { Scene } from '../../scene/types';
import type { Actions } from './actions';
import { fill, html, isolated } from './dom';

/** In pixels: the biggest font of a name here, and the margin beside one. */
const [BIGGEST, MARGIN] = [14, 2];

/** A sequence's participants stay at the top, over their lifelines, once their own boxes have scrolled away. */
export class Participants {
  // Screen readers have the outline, and the keyboard has its own way to pick.
  readonly element = html('div', { class: 'participants', 'aria-hidden': 'true', hidden: '' });
  private readonly actions: Actions;
  private scene?: Scene;
  private names: { node: number; lifeline: number; element: HTMLElement }[] = [];

  constructor(actions: Actions) {
    this.actions = actions;
  }

  show(scene: Scene): void {
    if (scene === this.scene) return;
    this.scene = scene;
    const lifelines = new Map<number, number>();
    // An owner's first mark is its lifeline.
    for (const [index, { owner = -1 }] of scene.mode === 'sequence' ? scene.nodes.entries() : [])
      if (owner >= 0 && !lifelines.has(owner)) lifelines.set(owner, index);
    this.names = [...lifelines]
      .filter(([node]) => isOwn(scene.nodes[node]) && !scene.nodes[node].hidden)
      .sort(([a], [b]) => scene.nodes[a].position.x - scene.nodes[b].position.x)
      .map(([node, lifeline]) => {
        const { label, name, block, color, texts } = scene.nodes[node];
        const element = html('div', { title: name }, isolated(label.join(' ') || name));
        element.onclick = () => this.actions.select(node);
        Object.assign(element.style, {
          borderColor: block?.side ?? color,
          ...(block && { background: block.face, color: texts[0].color }),
        });
        return { node, lifeline, element };
      });
    fill(
      this.element,
      this.names.map(({ element }) => element),
    );
  }

  /** `top` is where the controls end. */
  follow(projection: Projection, top: number): void {
    const { names, scene } = this;
    if (!scene || names.length === 0) return void (this.element.hidden = true);
    const { width, project } = projection;
    const places = names.map(({ node }) => project(scene.nodes[node].position));
    const shown = names.filter(({ node, lifeline, element }, at) => {
      const [{ x, y }, line] = [places[at], screenRect(scene.nodes[lifeline], projection)];
      element.hidden = !line || y > top || line.y + line.height < top || x < 0 || x > width;
      if (element.hidden) return false;
      const pixels = pixelsOfText(scene.nodes[node].texts[0], projection);
      // It keeps to its own column, and inside the picture.
      const [left, right] = [-1, 1].map((side) => {
        const other = places[at + side]?.x ?? -1;
        return (other >= 0 && other <= width ? (x + other) / 2 : side < 0 ? 0 : width) - side * MARGIN;
      });
      Object.assign(element.style, {
        maxWidth: `${right - left}px`,
        translate: `clamp(${left}px, ${x}px - 50%, ${right}px - 100%)`,
        fontSize: `${clamp(pixels, READABLE + 1, BIGGEST)}px`,
      });
      return true;
    });
    this.element.hidden = shown.length === 0;
    this.element.style.setProperty('--top', `${top}px`);
  }
}
