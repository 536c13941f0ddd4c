import { contrast } from './colors';
import type { SceneConnection, SceneNode } from './types';

/** WCAG's least contrast for small text. Under it, the label keeps the theme's background. */
const LEAST_CONTRAST = 4.5;

/** Gives a label's plate the colour of the container that it lies on, so that it parts its line and leaves no patch. */
export function blendLabel({ source, target, texts }: SceneConnection, nodes: readonly SceneNode[]): void {
  const label = texts.at(0);
  if (!label?.plate || label.lines.length === 0) return;
  const { origin } = label;
  let ground: SceneNode | undefined;
  for (const end of [source, target]) {
    for (let at = nodes[end].parent; at >= 0; at = nodes[at].parent) {
      const { position, size } = nodes[at];
      const holds = (['x', 'y'] as const).every(
        (axis) => Math.abs(origin[axis] - position[axis]) < size[axis] / 2,
      );
      if (holds && size.x < (ground?.size.x ?? Infinity)) ground = nodes[at];
    }
  }
  const color = ground?.block?.face;
  if (color && contrast(color, label.color) >= LEAST_CONTRAST) label.plate = { ...label.plate, color };
}
