import { DEPTHS } from '../../../layouts/sequence/types';
import { polyline, roundedRectangle, withoutRepeats } from '../../geometry/contours';
import { atDepth } from '../../geometry/lens';
import { vec } from '../../geometry/vector';
import { measureHeading, TAB_PADDING } from '../../measure/marks';
import { alphaOf, toHex } from '../../model/color';
import type { PlacedFragment } from '../../model/types';
import { contrast, mixColors } from '../colors';
import { UPRIGHT } from '../node-look';
import type { SceneNode, SceneText, Theme } from '../types';
import { mark, type Drawn } from './mark';

const FRAME = { hue: '#7f90b2', thickness: 0.05, step: 0.08, dash: 0.22 } as const;
/** The theme's text needs this contrast for the quieter labels and lines to show too. */
const LEAST_CONTRAST = 10;

/** The author's colour for a `rect` or a `box`, as strong as it can be behind the messages. */
export function backdrop(color: string | undefined, { background, text }: Theme): string | undefined {
  const hex = toHex(color);
  if (color === undefined || hex === undefined) return undefined;
  let strength = alphaOf(color);
  while (strength > 0.05 && contrast(mixColors(background, hex, strength), text) < LEAST_CONTRAST)
    strength *= 0.8;
  return mixColors(background, hex, strength);
}

/** A frame is a shade of what it lies on, so that a `rect` shows through the fragments in it. */
function frameColors(
  { branches: [{ kind, value }] }: PlacedFragment,
  under: string,
  theme: Theme,
): Omit<Drawn, 'outline'> {
  const shaded = mixColors(under, FRAME.hue, 0.06);
  const usual = contrast(shaded, theme.text) < LEAST_CONTRAST ? under : shaded;
  if (kind !== 'rect') return { face: usual, side: mixColors(FRAME.hue, theme.background, 0.15) };
  const face = backdrop(value, theme) ?? usual;
  return { face, side: mixColors(face, FRAME.hue, 0.25) };
}

function frameMark(fragment: PlacedFragment, under: string, theme: Theme): SceneNode {
  const { left, right, bottom, level, branches } = fragment;
  const [width, height] = [right - left, branches[0].top - bottom];
  const middle = vec(left + width / 2, bottom + height / 2, 0);
  const colors = frameColors(fragment, under, theme);
  const details = branches.slice(1).flatMap(({ top }) =>
    Array.from({ length: Math.min(width / FRAME.dash / 2, 1000) }, (_, dash) => {
      const x = (2 * dash + 0.5) * FRAME.dash - width / 2;
      return polyline(x, top - middle.y, x + FRAME.dash, top - middle.y);
    }),
  );
  // In front of the lifelines, which their plates hide.
  const texts = branches.flatMap((branch) => {
    const { word, guard, height: band } = measureHeading(branch);
    let edge = left + TAB_PADDING.x / 2;
    return [word, guard]
      .filter(({ lines }) => lines.length > 0)
      .map((text): SceneText => {
        const x = (edge += text.width + 2.5 * TAB_PADDING.x) - text.width / 2 - 1.5 * TAB_PADDING.x;
        const [color, plate] =
          text === word
            ? [theme.text, mixColors(colors.face, FRAME.hue, 0.35)]
            : [mixColors(theme.quietText, theme.text, 0.45), colors.face];
        const origin = atDepth(vec(x, branch.top - band / 2 - TAB_PADDING.y, 0), DEPTHS.note);
        return {
          ...text,
          origin,
          plane: UPRIGHT,
          offset: [0, 0],
          align: 'left',
          color,
          plate: { color: plate, padding: [TAB_PADDING.x, TAB_PADDING.y] },
        };
      });
  });
  const z = Math.min(DEPTHS.fragment + level * FRAME.step, DEPTHS.nearestFragment);
  const outline = withoutRepeats(roundedRectangle(width / 2, height / 2, 0.12));
  const plate = mark(-1, atDepth(middle, z), vec(width, height, FRAME.thickness), {
    outline,
    details,
    ...colors,
  });
  return { ...plate, type: 'boundary', enclosure: true, texts: [...plate.texts, ...texts] };
}

export function frameMarks(fragments: readonly PlacedFragment[], theme: Theme): SceneNode[] {
  const faces = new Map<number, string | undefined>();
  return fragments.map((fragment) => {
    const frame = frameMark(fragment, faces.get(fragment.level - 1) ?? theme.background, theme);
    faces.set(fragment.level, frame.block?.face);
    return frame;
  });
}
