// How an overview's parts are drawn, in the places that `layouts/overview/` gives them.
import { holderOf } from '../../../layouts/nesting/members';
import { boxOf } from '../../../layouts/overview/boxes';
import { buildingsOf } from '../../../layouts/overview/buildings';
import { remembered } from '../../text/memoize';
import { mixColors } from '../colors';
import { glassColor } from '../look';
import type { SceneNode } from '../types';
import { blockPaint, huesOf, plinthPaint } from './hues';
import { captionOf } from './names';
import type { Looks, Overview } from './types';

export function cityLooks(overview: Overview): Looks {
  const {
    scene: { nodes, theme },
    root,
    members,
    held,
  } = overview;
  const buildingOf = buildingsOf(overview, held, (part) => captionOf(overview, part));
  const hueOf = huesOf(overview);
  const lookOf =
    (isOpen: boolean) =>
    (part: number): SceneNode => {
      const { kind, roof, position, size, texts } = buildingOf(part, isOpen);
      const [node, color] = [nodes[part], hueOf(part)];
      const isOnAnother = holderOf(overview, part) !== root || members[root].length > 1;
      const paint = isOpen ? plinthPaint(color, theme, isOnAnother) : blockPaint(color, theme);
      const own = kind === 'block' || (kind === 'tile' && node.isPainted) ? node.block : undefined;
      const inks = own
        ? node.texts.map((text) => text.color)
        : roof
          ? [paint.name, paint.count]
          : [theme.text];
      const placed = {
        ...node,
        position,
        size,
        color,
        label: texts[0].lines,
        texts: texts.map((text, at) => ({ ...text, color: inks[at] })),
      };
      if (!roof)
        return {
          ...placed,
          model: node.model && { ...node.model, scale: (node.model.scale * size.x) / node.size.x },
        };
      const [{ face, side }, dashed] = [own ?? paint, node.block?.dashed ?? false];
      const block = { ...roof, face, side, dashed, front: size.y / 2, back: -size.y / 2, lying: true };
      return { ...placed, block, geometry: 'cube', model: undefined, enclosure: isOpen && node.enclosure };
    };
  const [closed, open] = [remembered(lookOf(false)), remembered(lookOf(true))];
  return (part, isOpen) => (isOpen ? open : closed)(part);
}

/** In any other mode, parts keep their boxes. */
export function boxLooks(overview: Overview): Looks {
  const {
    scene: { nodes, theme },
    members,
    isBig,
  } = overview;
  return (part, isOpen) => {
    const node = nodes[part];
    const isClosed = members[part].length > 0 && !isOpen;
    if (!isBig && !isClosed) return node;
    const { size, texts } = boxOf(overview, part, isOpen, captionOf(overview, part));
    const plate = isClosed ? node.block : undefined;
    const color = plate ? node.texts[0].color : theme.text;
    const placed = { ...node, size, label: texts[0].lines, texts: texts.map((text) => ({ ...text, color })) };
    if (plate) return { ...placed, block: { ...plate, face: mixColors(plate.face, plate.side, 0.15) } };
    if (!isClosed) return isOpen ? { ...placed, block: undefined } : placed;
    return {
      ...placed,
      enclosure: false,
      color: mixColors(glassColor(node.color, theme), theme.background, 0.45),
    };
  };
}
