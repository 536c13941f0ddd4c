import { Path } from '../geometry/path';
import type { Vec3 } from '../geometry/vector';
import { LABEL_PADDING, measureLabel } from '../measure/texts';
import { drawnPath, isStale } from '../model/anchors';
import { toHex } from '../model/color';
import type { Connection } from '../model/connection';
import type { KindTraits } from '../model/kinds';
import type { Node } from '../model/node';
import { CONNECTION_COLORS } from '../model/palette';
import { remembered } from '../text/memoize';
import { placeText } from '../text/placed-text';
import type { DrawnConnection } from '../view/steps';
import { mixColors } from './colors';
import { endLabelOf, headOf, numberOf, wallBehind } from './end-marks';
import { endOnBlock, hiddenLength } from './line-ends';
import { lineColor } from './look';
import { UPRIGHT } from './node-look';
import type { LineEnd, Scene, SceneConnection, SceneNode, SceneText, Theme } from './types';

const RADIUS = { usual: 0.027, thick: 0.058 };
/** A flowchart's lines. The dark theme's is a mid tone, since it also has to show on an author's pale plates. */
const NEUTRAL = { light: '#47556f', dark: '#8592ad' };

/** What all connections of a scene are drawn with. */
export interface Setting extends Pick<Scene, 'theme'> {
  /** The author chose the types, so their colours mean something. */
  isTyped: boolean;
  isUpright: boolean;
  hasObjects: boolean;
  traits: KindTraits;
  labelColor: string;
  lineColorOf: (color: string) => string;
}

/** Thousands of connections share a few colours, so each is worked out once. */
export const lineColorsOf = (theme: Theme): Pick<Setting, 'labelColor' | 'lineColorOf'> => ({
  labelColor: mixColors(theme.quietText, theme.text, 0.45),
  lineColorOf: remembered((color: string) => lineColor(color, theme)),
});

function colorOf({ type, visual, metadata }: Connection, { theme, isTyped, lineColorOf }: Setting): string {
  const isChosen = isTyped || metadata.color !== undefined || visual.color !== CONNECTION_COLORS[type];
  if (!isChosen) return NEUTRAL[theme.dark ? 'dark' : 'light'];
  return lineColorOf(toHex(visual.color) ?? CONNECTION_COLORS[type].toLowerCase());
}

function labelOf(
  connection: Connection,
  points: Vec3[],
  isPlaced: boolean,
  { theme, traits, labelColor }: Setting,
): SceneText[] {
  const text = measureLabel(connection, traits, false);
  if (text.lines.length === 0) return [];
  const path = new Path(points);
  const origin = (isPlaced ? connection.labelPosition : undefined) ?? path.at(path.length / 2);
  const label: SceneText = placeText(text, origin, [0, 0], labelColor);
  label.plate = { color: theme.background, padding: [LABEL_PADDING.x, LABEL_PADDING.y] };
  return [label];
}

export type LineLook = Pick<
  SceneConnection,
  'points' | 'start' | 'end' | 'texts' | 'color' | 'radius' | 'aloft'
>;

/** `ends` are its source and target, and `drawn` the same two in the scene. */
export function connectionLook(
  connection: DrawnConnection,
  ends: Node[],
  drawn: SceneNode[],
  setting: Setting,
): LineLook {
  const { metadata } = connection;
  const routed = endOnBlock(drawnPath(connection, ends[0], ends[1]), drawn[1]);
  const backwards = endOnBlock(routed.toReversed(), drawn[0]);
  const points = backwards.toReversed();
  const endOf = (side: 'source' | 'target', path: Vec3[], node: SceneNode): LineEnd => ({
    head: headOf(connection, side, path),
    hidden: setting.isUpright
      ? hiddenLength(path, node) +
        ((side === 'source'
          ? (metadata.sourceHead ?? metadata.sourceLabel)
          : (metadata.targetHead ?? metadata.targetLabel)) && !setting.traits.hasTimeline
          ? wallBehind(path, node)
          : 0)
      : 0,
  });
  const start = endOf('source', backwards, drawn[0]);
  const end = endOf('target', points, drawn[1]);
  const others = [
    ...endLabelOf(connection, 'source', points, start, setting.theme),
    ...endLabelOf(connection, 'target', backwards, end, setting.theme),
    ...(setting.traits.hasTimeline ? numberOf(connection, points, start, setting.theme) : []),
  ];
  const label =
    connection.label || connection.steps
      ? labelOf(connection, points, !isStale(connection, ends[0], ends[1]), setting)
      : [];
  // A message's label stands clear above its line, in the diagram's plane: from above, it leaves the arcs in sight.
  if (ends[0].lifeline && label[0]) label[0] = { ...label[0], plane: UPRIGHT, plate: undefined };
  // The label comes first, so one without lines keeps its place.
  if (label.length === 0 && others.length > 0)
    label.push({ ...others[0], lines: [], widths: [], styled: undefined, plate: undefined });
  return {
    points,
    start,
    end,
    texts: [...label, ...others],
    color: colorOf(connection, setting),
    radius: RADIUS[connection.visual.lineStyle === 'thick' ? 'thick' : 'usual'],
  };
}
