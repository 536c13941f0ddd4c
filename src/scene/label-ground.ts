import { contrast, READABLE } from './colors';
import type { SceneConnection, SceneNode } from './types';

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
  // Where it could not be read, the label keeps the theme's background.
  if (color && contrast(color, label.color) >= READABLE) label.plate = { ...label.plate, color };
}
