import type { Vec3 } from '../geometry/vector';
import type { Focus } from '../scene/focus';
import { focusOnNode } from '../scene/focus';
import type { Choices } from './choices';
import type { Highlight } from './objects/diagram-object';

/** What to draw over the diagram for the reader's choices, and for the node under the pointer. */
export function highlightOf(
  choices: Choices,
  focus: Focus | undefined,
  hovered: number | undefined,
): Highlight {
  const { shown, node, flow, step } = choices;
  const { accent, quietText } = shown.theme;
  const marks = node === undefined ? [] : [{ index: node, color: accent }];
  if (hovered !== undefined && hovered !== node) marks.push({ index: hovered, color: quietText });
  const connections =
    (focus ?? (hovered === undefined ? undefined : focusOnNode(shown, hovered)))?.connections ?? [];
  const lines = connections.map((index, order) => {
    if (flow === undefined) return { index, weight: 1.2 };
    // The hop that the reader has stepped to comes first.
    const isAside = step !== undefined && order > 0;
    return { index, color: accent, weight: isAside ? 1 : 1.5, opacity: isAside ? 0.4 : 1 };
  });
  return { lines, marks };
}

/** The points of each hop that the pulse travels, in its direction. */
export function pulseRoute({ shown, flow, step }: Choices): Vec3[][] {
  const hops = flow === undefined ? [] : shown.flows[flow].hops;
  return (step === undefined ? hops : [hops[step]]).flatMap(({ connection, reversed }) => {
    const { points, implied } = shown.connections[connection];
    return implied ? [] : [reversed ? points.toReversed() : points];
  });
}
