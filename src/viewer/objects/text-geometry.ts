import type { BufferGeometry } from 'three';
import { fromHex } from '../../geometry/rgb';
import { cross, vec } from '../../geometry/vector';
import type { Scene, SceneText } from '../../scene/types';
import { placeLines } from '../../text/spans';
import { BESIDE, reachOf } from './text-atlas';
import { Vertices, xyz } from './vertices';

export interface OwnedText {
  text: SceneText;
  kind: 'node' | 'connection';
  index: number;
  /** How far behind it the other face of its block is. */
  thickness: number;
  /** It is one of several on a card, which keep their places from every side. */
  isOnCard?: boolean;
  /** It is the name of an object on the ground, and has no card. */
  isStandingName?: boolean;
  /** The colour of an outline that keeps lines out of its letters, where any may pass. */
  halo?: string;
}

/** Every text that has something to say, of all that is drawn. Labels come last, and so lie on top. */
export function textsOf({ nodes, connections, theme }: Scene): OwnedText[] {
  const all: OwnedText[] = [];
  nodes.forEach(({ texts, block, hidden, enclosure, object }, index) => {
    for (const text of hidden ? [] : texts) {
      const isOnFace = block && text.plane && cross(text.plane.right, text.plane.up).z > 0.99;
      const halo = text.plane
        ? enclosure || block?.lying
          ? block?.face
          : undefined
        : (text.backdrop ?? theme.background);
      const isOnCard = texts[0].plate?.shift !== undefined;
      all.push({
        text,
        kind: 'node',
        index,
        halo,
        isOnCard,
        isStandingName: object && text === texts[0] && !isOnCard,
        thickness: isOnFace ? block.front - block.back : (text.badge?.thickness ?? 0),
      });
    }
  });
  connections.forEach(({ texts, implied }, index) => {
    for (const text of implied ? [] : texts)
      all.push({
        text,
        kind: 'connection',
        index,
        halo: text.plate ? undefined : theme.background,
        thickness: 0,
      });
  });
  return all.filter(({ text }) => text.lines.length > 0);
}

/** A text has a quad for its patch, if any, and then one for each line. */
export const quadCount = ({ lines, plate }: SceneText): number => lines.length + Number(!!plate);

const NONE = vec(0, 0, 0);

export function textGeometry(texts: readonly OwnedText[]): BufferGeometry {
  const sizes = { position: 3, right: 3, up: 3, through: 3, pivot: 2, reach: 2, corner: 3, place: 3 };
  const mesh = new Vertices({ ...sizes, patchColor: 4, rimColor: 3, fontSize: 1 });
  for (const { text, thickness, isOnCard } of texts) {
    const { origin, offset, plane, plate, size, width, height, widths, align } = text;
    // From behind, rows keep to the reader's left, and anything else stays where it is on its face.
    const shift = isOnCard || (plane && align === 'left' && thickness > 0) ? offset[0] : 0;
    const reach = [width / 2 + (plate?.padding[0] ?? 0), height / 2 + (plate?.padding[1] ?? 0)];
    const shared = {
      position: xyz(origin),
      right: xyz(plane?.right ?? NONE),
      up: xyz(plane?.up ?? NONE),
      through: [0, 0, -thickness],
      pivot: [offset[0] - shift, offset[1]],
      reach,
      fontSize: [size],
      rimColor: fromHex(plate?.rim ?? plate?.color ?? text.color),
    };
    const quad = (xs: number[], ys: number[], baseline: number, patchColor = [0, 0, 0, 0]): void => {
      const slot = mesh.count / 4;
      mesh.quad(mesh.count);
      for (const u of [0, 1])
        for (const v of [0, 1])
          mesh.add({ ...shared, corner: [xs[u] + shift, ys[v], baseline], place: [u, v, slot], patchColor });
    };
    const [right, up] = plate?.shift ?? [0, 0];
    if (plate)
      quad([right - reach[0], right + reach[0]], [up + reach[1], up - reach[1]], 0, [
        ...fromHex(plate.color),
        1,
      ]);
    placeLines(text, align).forEach(({ line, x, y }, at) => {
      const [[above, below], left] = [reachOf(line), size * x];
      const xs = [left - BESIDE * size, left + widths[at] + BESIDE * size];
      quad(xs, [size * (y + above), size * (y - below)], size * y);
    });
  }
  return mesh.build();
}
