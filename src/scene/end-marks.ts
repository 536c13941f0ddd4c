// What stands at the ends of a line: heads, cardinalities and numbers.
import { END_HEADS, type Head } from '../../grammar/vocabulary';
import { endLabelAt } from '../../layouts/texts';
import type { HeadName } from '../geometry/heads';
import { atDepth, SIGHT } from '../geometry/lens';
import { add, normalize, subtract, vec, type Vec3 } from '../geometry/vector';
import { measureEndLabel, measureNumber } from '../measure/marks';
import type { Connection } from '../model/connection';
import { UPRIGHT } from './node-look';
import type { LineEnd, SceneNode, SceneText, Theme } from './types';

/** Around a number. */
const BADGE_PADDING = 0.1;
/** A number stands in front of the activation that it is on. */
const BADGE_DEPTH = 0.6;

/** As the author names it. An end's own head is drawn whichever way the connection points. */
export function wantedHead({ metadata, arrowStart, arrowEnd }: Connection, end: 'source' | 'target'): Head {
  const usual = (end === 'source' ? arrowStart : arrowEnd) ? 'arrow' : 'none';
  const wanted =
    (end === 'source' ? metadata.sourceHead : metadata.targetHead) ??
    (usual === 'none' || metadata.head === 'none' ? usual : metadata.head);
  return END_HEADS.find((head) => head === wanted) ?? usual;
}

/** `toNode` is the path to that end. */
export function headOf(
  connection: Connection,
  end: 'source' | 'target',
  toNode: Vec3[],
): HeadName | undefined {
  const wanted = wantedHead(connection, end);
  if (wanted === 'none') return undefined;
  if (wanted === 'arrow') return wanted;
  const isRightwards = toNode[toNode.length - 1].x >= toNode[toNode.length - 2].x;
  return wanted.replace(/^(upper|lower)/, (half) =>
    (half === 'upper') === isRightwards ? 'left' : 'right',
  ) as HeadName;
}

/** A line meets the middle of a block's wall. A head of thin strokes stands clear of the half that is behind it. */
export function wallBehind(toNode: Vec3[], { block, enclosure, position }: SceneNode): number {
  if (!block || enclosure) return 0;
  const [before, tip] = toNode.slice(-2);
  const outwards = normalize(subtract(before, tip));
  return (
    Math.max(0, SIGHT.x * outwards.x + SIGHT.y * outwards.y) * Math.max(0, tip.z - position.z - block.back)
  );
}

export function endLabelOf(
  connection: Connection,
  end: 'source' | 'target',
  fromNode: Vec3[],
  { hidden }: LineEnd,
  { text: color }: Theme,
): SceneText[] {
  const text = measureEndLabel(connection, end);
  if (!text || text.lines.length === 0) return [];
  return [{ ...text, origin: endLabelAt(fromNode, hidden, text), offset: [0, 0], align: 'center', color }];
}

/** `autonumber`'s, where the message starts. It gives way to a head there. */
export function numberOf(
  connection: Connection,
  [first, next]: Vec3[],
  start: LineEnd,
  theme: Theme,
): SceneText[] {
  const text = measureNumber(connection);
  if (text.lines.length === 0) return [];
  const back = Math.sign(first.x - next.x) * (start.head ? text.width / 2 + 2 * BADGE_PADDING : 0);
  const origin = atDepth(add(first, vec(back, 0, 0)), first.z + BADGE_DEPTH);
  const plate = {
    color: theme.quietText,
    padding: [Math.max(BADGE_PADDING, (text.height - text.width) / 2), 0] as const,
  };
  return [
    { ...text, origin, plane: UPRIGHT, offset: [0, 0], align: 'center', color: theme.background, plate },
  ];
}
