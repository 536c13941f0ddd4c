// The front of the plate, which carries the title and the key to the numbered nodes.
import type { TriangleMesh } from '../../geometry/mesh';
import { vec } from '../../geometry/vector';
import { clamp } from '../../scene/look';
import type { SceneNode } from '../../scene/types';
import type { Typeface } from '../lettering/typeface';
import { typeset, type TextBlock } from '../lettering/typeset';
import { oneLine } from '../parts/one-line';
import { LEAST_EM, raisedLetters } from './letters';
import type { Room } from './measures';

/** In ems. */
const ROW = 1.35;
const GUTTER = 1.2;
const LONGEST_ENTRY = 22;
/** The key takes no more of the model's depth than this. */
const KEY_SHARE = 0.45;

/** One line, cut short if it is wider than `ems`. */
function fitted(typeface: Typeface, text: string, ems: number): TextBlock {
  const letters = [...oneLine(text)];
  let block = typeset(typeface, [letters.join('')]);
  while (block.width > ems && letters.length > 0) {
    letters.length = Math.floor(letters.length * Math.min(0.97, ems / block.width));
    block = typeset(typeface, [letters.length > 0 ? `${letters.join('').trimEnd()}…` : '']);
  }
  return block;
}

export const keyEntry = (typeface: Typeface, { name }: SceneNode): TextBlock =>
  fitted(typeface, name, LONGEST_ENTRY);

/** The layout of an apron for `count` entries, the widest of which is `widest` ems. */
export class Apron {
  /** How many entries there would be room for. */
  readonly capacity: number;
  readonly depth: number;
  private readonly room: Room;
  private readonly titleEm: number;
  private readonly em: number;
  private readonly numberWidth: number;
  private readonly columnWidth: number;
  private readonly rows: number;

  constructor(room: Room, count: number, widest: number) {
    const width = room.size - 2 * room.margin;
    this.room = room;
    this.titleEm = room.size < 40 ? 0 : Math.max(LEAST_EM, room.size / 30);
    this.em = clamp(room.size / 60, LEAST_EM, 6);
    this.numberWidth = (0.7 * String(count).length + 0.5) * this.em;
    this.columnWidth = this.numberWidth + (widest + GUTTER) * this.em;
    const columns = Math.floor((width + GUTTER * this.em) / this.columnWidth);
    this.capacity =
      columns * Math.max(0, Math.floor((KEY_SHARE * width - ROW * this.titleEm) / (ROW * this.em)));
    this.rows = this.capacity === 0 ? 0 : Math.ceil(Math.min(count, this.capacity) / columns);
    this.depth = ROW * (this.titleEm + this.rows * this.em) + (this.titleEm > 0 ? room.margin / 2 : 0);
  }

  /** Its letters, centred on x = 0 and running forwards from y = `back`, and how wide they are. */
  letter(
    typeface: Typeface,
    title: string,
    numbered: SceneNode[],
    back: number,
  ): { meshes: TriangleMesh[]; width: number } {
    const { room, em, rows } = this;
    const write = (block: TextBlock, size: number, x: number, y: number): TriangleMesh[] =>
      raisedLetters(block, size, vec(x, y, room.plate));
    const available = room.size - 2 * room.margin;
    const heading = fitted(typeface, this.titleEm > 0 ? title : '', available / LEAST_EM);
    const titleEm = Math.min(this.titleEm, available / heading.width);
    const keyWidth = rows > 0 ? Math.ceil(numbered.length / rows) * this.columnWidth - GUTTER * em : 0;
    const key = numbered.flatMap((node, index) => {
      const [number, name] = [typeset(typeface, [String(index + 1)]), keyEntry(typeface, node)];
      const x = Math.floor(index / rows) * this.columnWidth + this.numberWidth - keyWidth / 2;
      const y = back - ROW * em * ((index % rows) + 0.5);
      return [
        ...write(number, em, x - (0.5 + number.width / 2) * em, y),
        ...write(name, em, x + (name.width / 2) * em, y),
      ];
    });
    const titleMiddle = back - ROW * (rows * em + this.titleEm / 2);
    return {
      meshes: [...key, ...write(heading, titleEm, 0, titleMiddle)],
      width: Math.max(keyWidth, heading.width * titleEm),
    };
  }
}
