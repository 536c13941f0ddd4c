// The colours of a city. Where the author chose none, colour tells what the rest of the diagram rests on.
import { holderOf } from '../../../layouts/nesting/members';
import { fromHex, toHex } from '../../geometry/rgb';
import { NODE_COLORS } from '../../model/palette';
import { mixColors, standOut } from '../colors';
import { calmed, HUES, terracePaint } from '../ground/colors';
import type { Theme } from '../types';
import { endsOf } from './tree';
import type { Overview } from './types';

/** From a part that only leads to others, to the one that most leads to. */
const WARMTH = [HUES.blue, HUES.teal, HUES.green, HUES.amber, HUES.orange];

function ramp(share: number): string {
  const at = share * (WARMTH.length - 1);
  const stop = Math.min(WARMTH.length - 2, Math.floor(at));
  return mixColors(WARMTH[stop], WARMTH[stop + 1], at - stop);
}

/** With less of the grey that its channels share. Darkening or dimming then leaves a colour, and not mud. */
function vivid(hue: string): string {
  const rgb = fromHex(hue);
  const [low, high] = [Math.min(...rgb), Math.max(...rgb)];
  const grey = Math.min(0.45 * low, high - low);
  return high === 0 ? hue : toHex(rgb.map((value) => ((value - grey) * high) / (high - grey)));
}

/** Gives how warm each part is, from 0 to 1, or undefined where its colour says something else. */
export function warmthOf(overview: Overview): (part: number) => number | undefined {
  const { scene, root, order, zoomRoots, tails, heads } = overview;
  if (overview.mode !== 'city' || scene.legend.length > 0 || scene.changes) return () => undefined;
  // How many more connections arrive in each part than leave it. Those within it cancel out.
  const surplus = new Float64Array(root + 1);
  scene.connections.forEach((connection, index) => {
    const [tail, head] = endsOf(connection);
    if (tails[index] === heads[index] || connection.arrowStart === connection.arrowEnd) return;
    surplus[tail]--;
    surplus[head]++;
  });
  const most = new Float64Array(root + 1);
  for (const part of order.toReversed()) {
    const holder = holderOf(overview, part);
    surplus[holder] += surplus[part];
    most[zoomRoots[holder]] = Math.max(most[zoomRoots[holder]], surplus[part]);
  }
  // One or two connections more make nothing a foundation, however few the others have.
  return (part) =>
    scene.nodes[part].isPainted
      ? undefined
      : Math.max(0, surplus[part] / Math.max(8, most[zoomRoots[holderOf(overview, part)]])) ** 0.7;
}

/** Gives each part its hue. */
export function huesOf(overview: Overview): (part: number) => string {
  const warmthAt = warmthOf(overview);
  return (part) => {
    const { color, block, isPainted } = overview.scene.nodes[part];
    const warmth = warmthAt(part);
    if (warmth !== undefined) return ramp(warmth);
    if (isPainted) return block?.side ?? color;
    return color === NODE_COLORS.boundary.toLowerCase() ? WARMTH[0] : calmed(color);
  };
}

export interface Paint {
  face: string;
  side: string;
  name: string;
  count: string;
}

/** A closed part or a leaf. Its walls are quiet, so that lines show before them. */
export function blockPaint(hue: string, theme: Theme): Paint {
  const face = theme.dark ? mixColors(vivid(hue), theme.background, 0.42) : mixColors(hue, '#ffffff', 0.7);
  const side = theme.dark ? mixColors(vivid(hue), theme.background, 0.64) : mixColors(hue, '#ffffff', 0.4);
  const name = theme.dark ? '#ffffff' : theme.text;
  return { face, side, name, count: mixColors(name, face, 0.2) };
}

/** Of a line that leads to a part with this hue. */
export const inkOf = (hue: string, theme: Theme): string =>
  theme.dark ? standOut(mixColors(vivid(hue), '#ffffff', 0.35), theme, 8) : standOut(vivid(hue), theme, 3.6);

/** An open part is a terrace. One that stands on another takes its hue. */
export function plinthPaint(hue: string, theme: Theme, isOnAnother: boolean): Paint {
  const { face, side, text } = terracePaint(isOnAnother ? hue : undefined, theme);
  return { face, side, name: text, count: mixColors(text, face, 0.2) };
}
