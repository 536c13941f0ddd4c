import type { Matrix } from './types';

/** Each pass can carry a stack all the way in one direction, and one place back. */
const PASSES = 8;

/**
 * Swaps neighbouring stacks in their strips for as long as that shortens the links across the flow. `strips` holds
 * stacks of cells, `areaOf` gives a stack's area, and `ties[a][b]` is the weight of the links between two cells.
 */
export function shortenLinks(
  strips: number[][][],
  areaOf: (stack: readonly number[]) => number,
  ties: Matrix,
): void {
  // As a share of the way across.
  const places = ties.map(() => 0.5);
  const put = (stack: readonly number[], place: number): void =>
    stack.forEach((cell) => (places[cell] = place));
  const lengthOf = (stack: readonly number[]): number => {
    let length = 0;
    for (const cell of stack)
      for (let other = 0; other < ties.length; other++)
        length += ties[cell][other] * (places[cell] - places[other]) ** 2;
    return length;
  };
  const widths = strips.map((strip) => {
    const areas = strip.map(areaOf);
    const total = areas.reduce((sum, area) => sum + area);
    return areas.map((area) => area / total);
  });
  strips.forEach((strip, row) =>
    widths[row].reduce((start, width, at) => (put(strip[at], start + width / 2), start + width), 0),
  );
  for (let pass = 0, gained = true; gained && pass < PASSES; pass++) {
    gained = false;
    strips.forEach((strip, row) => {
      for (let at = 1; at < strip.length; at++) {
        const [first, second] = [strip[at - 1], strip[at]];
        const [firstPlace, secondPlace] = [places[first[0]], places[second[0]]];
        const before = lengthOf(first) + lengthOf(second);
        put(first, firstPlace + widths[row][at]);
        put(second, secondPlace - widths[row][at - 1]);
        if (lengthOf(first) + lengthOf(second) < before - 1e-9) {
          [strip[at - 1], strip[at]] = [second, first];
          widths[row].splice(at - 1, 2, widths[row][at], widths[row][at - 1]);
          gained = true;
        } else {
          put(first, firstPlace);
          put(second, secondPlace);
        }
      }
    });
  }
}
