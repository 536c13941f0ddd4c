import { mixColors } from './colors';
import { lineColor, lineStrength } from './look';
import { remembered } from './remembered';
import type { Scene, SceneConnection } from './types';

/** Past this many lines a diagram is crowded. */
const CROWDED = 100;

/** A test that passes a connection only if none of its type has yet joined the same two nodes. */
export function firstOfItsKind(): (connection: SceneConnection) => boolean {
  const pairs = new Set<string>();
  return ({ source, target, type }) => pairs.size < pairs.add(`${source} ${target} ${type}`).size;
}

/**
 * The connections to draw while nothing is picked, in the colours to draw them. In a crowded diagram they are
 * greyer, and one line stands for all of a type between two nodes. `strength` is their opacity.
 */
export function quietLines({ connections, theme }: Scene): { lines: SceneConnection[]; strength: number } {
  const drawn = connections.filter(({ implied }) => !implied);
  const isCrowded = drawn.length > CROWDED;
  const colorOf = remembered((color: string) =>
    mixColors(lineColor(color, theme), theme.quietText, isCrowded ? 0.55 : 0),
  );
  const lines = (isCrowded ? drawn.filter(firstOfItsKind()) : drawn).map((line) => ({
    ...line,
    color: colorOf(line.color),
  }));
  return { lines, strength: lineStrength(lines.length) };
}
