// The parts of a diagram that is no city: one that is drawn whole, or that was placed by hand. They keep their boxes.
import { exitPoint } from '../../geometry/placed-solid';
import { SOLIDS } from '../../geometry/solids';
import { addScaled, dot, normalize, scale, subtract, vec } from '../../geometry/vector';
import { EM } from '../../text/measure';
import { mixColors } from '../colors';
import { glassColor } from '../look';
import { axesOf } from '../projection';
import { grow, overlapArea, type Rect } from '../rects';
import type { SceneNode, SceneText } from '../types';
import { emsOf } from './ems';
import { fitName, resized } from './lettering';
import { captionOf } from './names';
import { holderOf } from './tree';
import type { Looks, Overview } from './types';

/** In ems: the room that a name is wrapped for, where nothing bounds it. */
const ROOM = [11, 6];

/** The boxes around groups that no layout made would run into each other, so closed ones are drawn smaller. */
const GROUP_SIZE = 0.66;

export function placedLooks(overview: Overview): Looks {
  const { scene, members, firstGroup, isBig } = overview;
  const { theme, camera } = scene;
  const ems = emsOf(overview);
  const toEye = normalize(subtract(camera.position, camera.target));
  return (part, isOpen) => {
    const node = scene.nodes[part];
    const { block, position } = node;
    const isClosed = members[part].length > 0 && !isOpen;
    const size = isClosed && part >= firstGroup ? scale(node.size, GROUP_SIZE) : node.size;
    if (!isBig && !isClosed) return node;
    const em = ems[holderOf(overview, part)];
    const caption = captionOf(overview, part);
    const room = block && isClosed ? [size.x, size.y] : ROOM.map((side) => side * em);
    const [name, count] = fitName(caption.name, isClosed ? caption.count : '', room, em);
    const texts = (
      place: Omit<SceneText, keyof typeof name | 'offset' | 'align'>,
      up: number,
    ): SceneText[] => [
      { ...name, ...place, align: 'center', offset: [0, up + (count?.height ?? 0) / 2] },
      ...(count
        ? [{ ...count, ...place, align: 'center' as const, offset: [0, up - name.height / 2] as const }]
        : []),
    ];
    if (block && isClosed) {
      const { origin, plane, color } = node.texts[0];
      const face = mixColors(block.face, block.side, 0.15);
      return {
        ...node,
        block: { ...block, face },
        label: name.lines,
        texts: texts({ origin, plane, color }, 0),
      };
    }
    const color = theme.text;
    if (isOpen) {
      const origin = addScaled(position, vec(0, size.y, 0), 0.5);
      return {
        ...node,
        block: undefined,
        label: name.lines,
        texts: texts({ origin, color }, name.height / 2),
      };
    }
    if (isClosed) {
      const front = exitPoint({ shape: SOLIDS[node.geometry], center: position, size }, position, toEye);
      return {
        ...node,
        size,
        enclosure: false,
        color: mixColors(glassColor(node.color, theme), theme.background, 0.45),
        label: name.lines,
        texts: texts({ origin: addScaled(front, toEye, name.width / 2), color }, 0),
      };
    }
    // Beside big parts a leaf would be a speck.
    const grown =
      block || node.model ? size : scale(size, Math.max(1, em / EM / 2 / Math.max(size.x, size.y, size.z)));
    return {
      ...node,
      size: grown,
      label: name.lines,
      texts: texts({ origin: position, color }, -0.7 * grown.y - name.height / 2),
    };
  };
}

/** Nothing made room for these names, so one that would cover a bigger part's is made smaller until it does not. */
export function shrinkCovering({ scene }: Overview, nodes: SceneNode[], parts: readonly number[]): void {
  const { right, up } = axesOf(scene.camera);
  const rectOf = ({ origin, offset, width, height, size }: SceneText): Rect =>
    grow(
      {
        x: dot(origin, right) + offset[0] - width / 2,
        y: dot(origin, up) + offset[1] - height / 2,
        width,
        height,
      },
      size / 8,
    );
  const taken: Rect[] = [];
  for (const part of parts.toSorted((a, b) => nodes[b].importance - nodes[a].importance)) {
    let { texts } = nodes[part];
    const covers = (text: SceneText): boolean => taken.some((rect) => overlapArea(rect, rectOf(text)) > 0);
    while (texts[0].size > EM && texts.some(covers))
      texts = texts.map((text) => ({
        ...resized(text, 0.5),
        offset: [text.offset[0] / 2, text.offset[1] / 2],
      }));
    taken.push(...texts.map(rectOf));
    nodes[part] = { ...nodes[part], texts };
  }
}
