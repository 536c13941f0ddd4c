// A connection among objects: a line on the ground, with its label on a pill.
import { endLabelBeside } from '../../../layouts/texts';
import { GROUND_VIEW, seenFromAbove, TEXT_SCALE } from '../../geometry/ground';
import { Path } from '../../geometry/path';
import type { Vec3 } from '../../geometry/vector';
import { measureEndLabel } from '../../measure/marks';
import { LABEL_PADDING, measureLabel } from '../../measure/texts';
import { drawnPath, isStale } from '../../model/anchors';
import { toHex } from '../../model/color';
import type { Connection } from '../../model/connection';
import type { Node } from '../../model/node';
import { CONNECTION_COLORS } from '../../model/palette';
import { flattened } from '../../text/lists';
import { placeText, resized } from '../../text/placed-text';
import { mixColors } from '../colors';
import type { LineLook, Setting } from '../connection-look';
import { headOf } from '../end-marks';
import type { SceneConnection, SceneNode, SceneText } from '../types';
import { LINE_COLORS, paperOf } from './colors';
import { endOnObject, endsSeenAlong, hiddenBehind } from './line-ends';

/** Lines and heads are a little bolder than an upright drawing's, to hold their own beside the objects. */
const RADIUS = { usual: 0.022, thick: 0.042 };
const HEAD_SCALE = { usual: 0.8, thick: 1.05 };
const NEUTRAL = { light: '#5a6784', dark: '#93a0bb' };

function colorOf({ type, visual, metadata }: Connection, { theme, isTyped, lineColorOf }: Setting): string {
  const isChosen = metadata.color !== undefined || visual.color !== CONNECTION_COLORS[type];
  const color = isChosen ? toHex(visual.color) : isTyped ? LINE_COLORS[type] : undefined;
  return color ? lineColorOf(color) : NEUTRAL[theme.dark ? 'dark' : 'light'];
}

/** Whether it has a stretch that is steeper than a bridge, and longer than a terrace's step. */
const leavesGround = (points: readonly Vec3[]): boolean =>
  points.some((to, at) => at > 0 && Math.abs(to.y - points[at - 1].y) > 0.3);

function aloftOf(points: readonly Vec3[], [from, to]: readonly SceneNode[]): SceneConnection['aloft'] {
  const first = points[0];
  const last = points[points.length - 1];
  const goesUnder = (end: Vec3, next: Vec3, { position }: SceneNode): boolean =>
    next.y < end.y - 0.3 && end.y <= position.y + 1e-3;
  if (goesUnder(first, points[1], from) || goesUnder(last, points[points.length - 2], to)) return 'riser';
  return leavesGround(points) ? 'arch' : undefined;
}

/** `ends` are its source and target, and `drawn` the same two in the scene. */
export function groundLineLook(
  connection: Connection,
  ends: Node[],
  drawn: SceneNode[],
  setting: Setting,
): LineLook {
  const { theme, traits, labelColor } = setting;
  const backwards = endOnObject(
    endOnObject(drawnPath(connection, ends[0], ends[1]), drawn[1]).toReversed(),
    drawn[0],
  );
  const points = backwards.toReversed();
  const weight = connection.visual.lineStyle === 'thick' ? 'thick' : 'usual';
  const [start, end] = (['source', 'target'] as const).map((side) => ({
    head: headOf(connection, side, side === 'source' ? backwards : points),
    hidden: 0,
    scale: HEAD_SCALE[weight],
  }));
  const color = colorOf(connection, setting);
  const aloft = aloftOf(points, drawn);
  const path = new Path(points);
  const middle =
    (isStale(connection, ends[0], ends[1]) ? undefined : connection.labelPosition) ??
    path.at(path.length / 2);
  const label: SceneText = placeText(
    resized(measureLabel(connection, traits, true), TEXT_SCALE),
    middle,
    [0, 0],
    labelColor,
  );
  if (label.lines.length > 0) {
    const paper = paperOf(theme);
    const padding = [1.3 * TEXT_SCALE * LABEL_PADDING.x, TEXT_SCALE * LABEL_PADDING.y] as const;
    label.plate = { color: paper, padding, rim: mixColors(paper, color, 0.4) };
  }
  const others = flattened(
    (['source', 'target'] as const).map((side, at) => {
      const text = measureEndLabel(connection, side);
      if (!text || text.lines.length === 0) return [];
      const fromNode = new Path(at === 0 ? points : backwards);
      const small = resized(text, TEXT_SCALE);
      const hidden = hiddenBehind(fromNode.points.toReversed(), drawn[at], GROUND_VIEW);
      const { origin, offset } = endLabelBeside(fromNode, hidden, small, seenFromAbove);
      return [placeText(small, origin, offset, theme.text)];
    }),
  );
  return {
    points,
    ...endsSeenAlong({ points, start, end, aloft }, drawn, GROUND_VIEW),
    texts: label.lines.length + others.length > 0 ? [label, ...others] : [],
    color,
    radius: RADIUS[weight],
    aloft,
  };
}
