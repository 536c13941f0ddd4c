import type { IconifyJSON } from '@iconify/types';
import { getIconData } from '@iconify/utils/lib/icon-set/get-icon';
import { iconToSVG } from '@iconify/utils/lib/svg/build';
import type { Graphic } from '../model/graphics';

/** An icon of an Iconify pack, or an alias of one, with its flips, turns and offset applied. */
export function packGraphic(pack: IconifyJSON, name: string): (Graphic & { svg: string }) | undefined {
  const isKnown = Object.hasOwn(pack.icons, name) || Object.hasOwn(pack.aliases ?? {}, name);
  const icon = isKnown && getIconData(pack, name);
  if (!icon) return undefined;
  const { body, viewBox } = iconToSVG(icon);
  const [left, top, width, height] = viewBox;
  const svg = left === 0 && top === 0 ? body : `<g transform="translate(${-left} ${-top})">${body}</g>`;
  return { width, height, svg };
}
