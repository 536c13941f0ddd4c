import type { PlacedLabel } from '../../scene/labels';
import { headingColor, TEXT } from '../../scene/look';
import type { Scene } from '../../scene/types';
import { escapeXml } from '../3mf/markup';
import { element, linePath } from './markup';

const ANCHORS = { left: 'start', center: 'middle', right: 'end' } as const;
/** From the middle of a line of text down to its baseline, in ems. */
export const BASELINE = 0.35;
/** A label has room for a wide font. Its plate is cut for a usual one, so that it hides no more line than it must. */
const PLATE_SHARE = 0.88;

export function drawLabel(label: PlacedLabel, { theme, nodes }: Scene): string {
  const { kind, index, x, y, width, height, lines, fontSize, align, plate: hasPlate, leader } = label;
  const { weight, padding, lineHeight } = TEXT[kind];

  const inset = padding * fontSize;
  const style = {
    x: x + { left: inset, center: width / 2, right: width - inset }[align],
    'font-size': fontSize,
    'font-weight': weight,
    'text-anchor': ANCHORS[align],
    fill:
      kind === 'connection'
        ? theme.quietText
        : kind === 'name'
          ? theme.text
          : headingColor(nodes[index].color, theme),
    stroke: hasPlate ? undefined : theme.background,
  };
  const rows = lines.map((line, row) => {
    const middle = y + height / 2 + (row - (lines.length - 1) / 2) * lineHeight * fontSize;
    return { y: middle + BASELINE * fontSize, text: escapeXml(line) };
  });
  const spare = (1 - PLATE_SHARE) * (width - 2 * inset);
  const plate = {
    x: x + { left: 0, center: spare / 2, right: spare }[align],
    y,
    width: width - spare,
    height,
  };
  // The space between the rows keeps a name whole for search and copying.
  const content =
    rows.length === 1
      ? rows[0].text
      : rows.map((row) => element('tspan', { x: style.x, y: row.y }, row.text)).join(' ');
  return (
    (leader ? element('path', { d: linePath(leader), stroke: theme.quietText, 'stroke-width': 0.8 }) : '') +
    (hasPlate ? element('rect', { ...plate, rx: 4, fill: theme.background, opacity: 0.88 }) : '') +
    element('text', { ...style, y: rows[0].y }, content)
  );
}
