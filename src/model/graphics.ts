import type { Inset, Run, RunsByField } from '../../grammar/runs';
import type { Connection } from './connection';
import type { Graph } from './graph';
import type { Node } from './node';
import type { Step } from './timeline';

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

/** Each icon or each formula in its labels. */
export function runsOfKind(
  { nodes, connections, notation }: Graph,
  kind: Run['kind'],
): { owner: Node | Connection | Step; run: Run }[] {
  const found = [];
  for (const owners of [nodes.values(), connections.values(), notation?.timeline ?? []])
    for (const owner of owners)
      if (owner.runs)
        for (const run of Object.values(owner.runs).flat()) if (run.kind === kind) found.push({ owner, run });
  return found;
}
