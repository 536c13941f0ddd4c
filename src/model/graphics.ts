import type { Inset, RunsByField } from '../../grammar/runs';
import type { Graph } from './graph';

/** An icon, an image or a formula. It has one of `svg` and `image`. */
export interface Graphic {
  /** Of its own coordinates, which start at its top left corner. */
  width: number;
  height: number;
  /** The content of an `<svg>` element. What is `currentColor` takes the colour of the text beside it. */
  svg?: string;
  /** A `data:` address of a PNG or a JPEG. */
  image?: string;
  /** It has colours of its own, which need a pale ground. */
  isColored?: boolean;
}

/** Those of a node, a connection or a step. */
export const insetsOf = ({ icon, runs }: { icon?: Inset; runs?: RunsByField }): Inset[] =>
  [icon, ...Object.values(runs ?? {}).flatMap((label) => label.map(({ inset }) => inset))].filter(
    (inset) => inset !== undefined,
  );

/** Those of its graphics that something shows. */
export function usedGraphics({ graphics, nodes, connections, notation }: Graph): [string, Graphic][] {
  if (graphics.size === 0) return [];
  const owners = [...nodes.values(), ...connections.values(), ...(notation?.timeline ?? [])];
  const used = new Set(owners.flatMap(insetsOf).map(({ graphic }) => graphic));
  return [...graphics].filter(([name]) => used.has(name));
}
