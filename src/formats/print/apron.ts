// The front of the plate, which carries the title and the key to the numbers.
import type { TriangleMesh } from '../../geometry/mesh';
import { scaleAndMove } from '../../geometry/transform';
import { clamp, vec } from '../../geometry/vector';
import { LINE_HEIGHT } from '../../text/measure';
import { textWidth } from '../../text/width';
import { wrap } from '../../text/wrap';
import { boldLine, raisedLetters, type Setter } from './letters';
import { GOOD_EM, type Room } from './measures';

/** In ems: between columns, and the width past which a column's entries wrap. */
const GUTTER = 1;
const COLUMN = 14;
/** The most of the model's depth that the title and the key take. */
const SHARES = { title: 0.25, key: 0.45 };

const linesOf = (text: string, ems: number): string[] => wrap(text.replace(/\s+/g, ' '), ems, true);
const widestOf = (lines: Iterable<string>): number =>
  Array.from(lines).reduce((most, line) => Math.max(most, textWidth(line, true)), 0);

export class Apron {
  /** The size of the key's letters, and of the numbers that it explains. */
  readonly em: number;
  readonly width: number;
  readonly depth: number;
  /** The lines of each entry that there is room for. */
  readonly entries = new Map<string, string[]>();
  private readonly room: Room;
  private readonly title: { lines: string[]; em: number };
  private readonly key: { rows: number; width: number; column: number; indent: number };

  /** `wanted` are the key's entries, the most important first. None is cut: it is there whole, or left out. */
  constructor(room: Room, title: string, wanted: readonly string[]) {
    const available = room.size - 2 * room.margin;
    const titleEm = Math.max(GOOD_EM, Math.min(room.size / 30, (0.99 * available) / textWidth(title, true)));
    const titleLines = linesOf(title, available / titleEm);
    const fits = titleLines.length * LINE_HEIGHT * titleEm <= SHARES.title * available;
    this.room = room;
    this.title = { lines: fits ? titleLines : [], em: titleEm };
    const titleDepth = this.title.lines.length * LINE_HEIGHT * titleEm;

    const em = (this.em = clamp(room.size / 60, GOOD_EM, 6));
    const indent = textWidth(`${wanted.length} `, true) + 0.2;
    const span = available / em + GUTTER;
    const columns = Math.max(1, Math.floor(span / (indent + Math.min(COLUMN, widestOf(wanted)) + GUTTER)));
    const measure = span / columns - indent - GUTTER;
    const capacity =
      measure < COLUMN / 4 && measure < widestOf(wanted)
        ? 0
        : columns * Math.floor((SHARES.key * available - titleDepth) / (LINE_HEIGHT * em));
    let count = 0;
    for (const entry of wanted) {
      if (count >= capacity) break;
      const lines = linesOf(entry, measure);
      if (count + lines.length > capacity) continue;
      this.entries.set(entry, lines);
      count += lines.length;
    }
    const rows = Math.ceil(count / columns);
    const column = (indent + widestOf([...this.entries.values()].flat()) + GUTTER) * em;
    const width = count > 0 ? Math.ceil(count / rows) * column - GUTTER * em : 0;
    this.key = { rows, width, column, indent: indent * em };
    this.width = Math.max(width, widestOf(this.title.lines) * titleEm);
    const lettered = titleDepth + rows * LINE_HEIGHT * em;
    this.depth = lettered > 0 ? lettered + room.margin / 2 : 0;
  }

  /** Numbers the entries in the order given, and no longer by their importance. */
  sort(order: readonly string[]): void {
    for (const entry of new Set(order)) {
      const lines = this.entries.get(entry);
      if (lines && this.entries.delete(entry)) this.entries.set(entry, lines);
    }
  }

  /** Centred on x = 0, and running forwards from y = `back`. */
  letters(set: Setter, back: number): TriangleMesh[] {
    const { room, em, key, title } = this;
    /** `side` is the share of the line's width that is to the left of x. */
    const write = (line: string, size: number, x: number, y: number, side: number): TriangleMesh[] => {
      const block = set(boldLine(line));
      return raisedLetters(
        block,
        size,
        scaleAndMove(1, vec(x + (0.5 - side) * block.width * size, y, room.plate)),
      );
    };
    const keyLines = [...this.entries.values()].flatMap((lines, index) =>
      lines.map((line, row) => ({ line, number: row === 0 ? `${index + 1}` : '' })),
    );
    const titleTop = back - key.rows * LINE_HEIGHT * em;
    return [
      ...keyLines.flatMap(({ line, number }, at) => {
        const x = Math.floor(at / key.rows) * key.column + key.indent - key.width / 2;
        const y = back - LINE_HEIGHT * em * ((at % key.rows) + 0.5);
        return [...write(number, em, x - 0.45 * em, y, 1), ...write(line, em, x, y, 0)];
      }),
      ...title.lines.flatMap((line, row) =>
        write(line, title.em, 0, titleTop - LINE_HEIGHT * title.em * (row + 0.5), 0.5),
      ),
    ];
  }
}
