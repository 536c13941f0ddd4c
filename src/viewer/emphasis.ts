import type { Vec3 } from '../geometry/vector';
import { focusOnNode, wayColors, type Focus } from '../scene/focus';
import type { Choices } from './choices';
import type { Highlight } from './objects/diagram-object';
import type { Hit } from './stage/stage';

type Lines = Highlight['lines'];

/** How many times its width a lit line is drawn. */
const WEIGHT = { usual: 1.25, chosen: 1.5 };

function litLines(choices: Choices, focus: Focus): Lines {
  const { shown, flow, stop, line, trace } = choices;
  const hop = stop?.hop;
  const taken = choices.lineOfHop(hop);
  const colors = wayColors(shown.theme);
  return focus.connections.map((index) => {
    // A change keeps the colour that says what it is.
    if (shown.connections[index].change && flow === undefined) return { index, weight: WEIGHT.usual };
    if (flow === undefined && !line) {
      const way = trace ? (trace === 'upstream' ? 'incoming' : 'outgoing') : focus.ways?.get(index);
      return { index, color: way && colors[way], weight: WEIGHT.usual };
    }
    const isAside = stop !== undefined && index !== taken?.index;
    return {
      index,
      color: shown.theme.accent,
      weight: isAside ? 1 : WEIGHT.chosen,
      opacity: isAside ? 0.4 : 1,
      reply: hop?.isReply && !isAside ? taken : undefined,
    };
  });
}

/** What to draw over the diagram for the reader's choices, and for what is under the pointer. */
export function highlightOf(choices: Choices, focus: Focus | undefined, hovered: Hit = {}): Highlight {
  const { shown, node, overview, trace, stop } = choices;
  const { accent, quietText, text } = shown.theme;
  const frames = new Set(stop?.within.map(({ frame }) => frame));
  const around = frames.size > 0 ? shown.nodes.flatMap(({ id }, index) => (frames.has(id) ? index : [])) : [];
  const marks = [node ?? stop?.note ?? [], around].flat().map((index) => ({ index, color: accent }));
  if (hovered.node !== undefined && hovered.node !== node)
    marks.push({ index: hovered.node, color: quietText });
  const lines = focus ? litLines(choices, focus) : [];
  // Inside a picked part of an overview, a member's lines show under the pointer too.
  const isFree =
    !focus ||
    (overview.isBig && !trace && node !== undefined && shown.nodes[hovered.node ?? node].parent === node);
  if (hovered.node !== undefined && isFree)
    lines.push(...litLines(choices, focusOnNode(shown, hovered.node)));
  if (hovered.line !== undefined && hovered.line !== choices.line?.index)
    lines.push({ index: hovered.line, color: text, weight: WEIGHT.usual });
  return { lines, marks };
}

/** The points of each hop that the pulse travels, in its direction. */
export function pulseRoute(choices: Choices): Vec3[][] {
  const { hops, stop, shown } = choices;
  return (stop ? [stop.hop] : hops).flatMap((hop) => {
    const line = choices.lineOfHop(hop);
    if (!line) return [];
    const { points } = shown.connections[line.index];
    return [line.reversed ? points.toReversed() : points];
  });
}
