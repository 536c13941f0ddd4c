// A band behind each line of a text, which fades the lines and edges that pass there. It is a shape of its own:
// a stroke on the letters covers them where `paint-order` is ignored, and a stroked copy would be found twice.
import type { SceneText } from '../../scene/types';
import { placeLines } from '../../text/spans';
import { element, pixels } from './markup';
import type { Frame } from './spans';

/** In ems: from a little over the capitals to the foot of the descenders, which puts its middle this far up. */
const [HEIGHT, MIDDLE] = [1.1, 0.28];
/** In ems. Its round ends start this far inside the line, so they just take in the corners of the outer letters. */
const INSET = 0.3;
/** A line that passes behind can still be followed. */
const OPACITY = 0.7;

export function drawHalo(text: SceneText, { x, y, em }: Frame, color: string): string {
  let d = '';
  for (const { line, x: left, y: baseline } of placeLines(text, text.align)) {
    const words = line.spans.filter(({ kind }) => kind !== 'icon' && kind !== 'rule');
    if (words.length === 0) continue;
    const from = words.reduce((least, span) => Math.min(least, span.x), Infinity);
    const width = words.reduce((most, span) => Math.max(most, span.x + span.width), from) - from;
    const inset = Math.min(INSET, width / 2);
    const start = [x + em * (left + from + inset), y - em * (baseline + MIDDLE)];
    if (width > 0) d += `M${start.map(pixels).join(' ')}h${pixels(em * (width - 2 * inset))}`;
  }
  return d && element('path', { d, stroke: color, 'stroke-width': HEIGHT * em, 'stroke-opacity': OPACITY });
}
