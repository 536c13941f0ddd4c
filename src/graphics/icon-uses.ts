// The places of a graph that name an icon, and the room that it gets there.
import type { Inset, Run } from '../../grammar/runs';
import type { Graph } from '../model/graph';
import { labelOwners, runsIn, type Graphic, type LabelOwner } from '../model/graphics';
import { Node } from '../model/node';

/** A node's own icon, or one in a label. */
export type IconUse = { written: string } & (
  { owner: Node; run?: undefined } | { owner: LabelOwner; run: Run }
);

type Size = Pick<Graphic, 'width' | 'height'>;

/** In ems. A wordmark wider than this would push the name out of its block. */
const WIDEST = 2.5;
/** In ems: about a block of the widest text. */
const LARGEST_IMAGE = 12;
/** A glyph leaves some of its em empty, so an icon of one em looks smaller than the capitals beside it. */
const INLINE_HEIGHT = 1.1;
const PIXELS_PER_EM = 24;

/** `blank` is Mermaid's word. */
export const isIconOff = (value: unknown): boolean =>
  value === false || value === 'none' || value === 'blank' || value === '';

export function iconUses(graph: Graph): IconUse[] {
  const uses: IconUse[] = [];
  for (const owner of labelOwners(graph)) {
    if (owner instanceof Node) {
      const { icon } = owner.metadata;
      if (typeof icon === 'string' && !isIconOff(icon)) uses.push({ written: icon, owner });
    }
    for (const run of runsIn(owner)) if (run.kind === 'icon') uses.push({ written: run.text, owner, run });
  }
  return uses;
}

export const insetAt = (use: IconUse): Inset | undefined => (use.run ? use.run.inset : use.owner.icon);

export function setInset(use: IconUse, inset: Inset | undefined): void {
  if (inset) Object.assign(use.run ?? use.owner, use.run ? { inset } : { icon: inset });
  else if (use.run) delete use.run.inset;
  else delete use.owner.icon;
}

const emsOf = (pixels: unknown): number | undefined =>
  Number(pixels) >= 1 ? Math.min(Number(pixels) / PIXELS_PER_EM, LARGEST_IMAGE) : undefined;

function fit({ width, height }: Size, widest: number, highest: number): Size {
  const scale = Math.min(widest / width, highest / height);
  // Four digits are finer than any screen, and keep the JSON short.
  const [across, down] = [width, height].map((side) => Number((side * scale).toPrecision(4)));
  return { width: across, height: down };
}

/** Without a graphic, the room to keep for one that is not loaded yet. */
export function roomFor(use: IconUse, graphic?: Size): Size {
  const square = { width: 1, height: 1 };
  if (use.run) return fit(graphic ?? square, WIDEST * INLINE_HEIGHT, INLINE_HEIGHT);
  const [width, height] = [use.owner.metadata.iconWidth, use.owner.metadata.iconHeight].map(emsOf);
  if (!width && !height) return fit(graphic ?? square, WIDEST, 1);
  const shape = graphic ?? (width && height ? { width, height } : square);
  return fit(shape, width ?? LARGEST_IMAGE, height ?? LARGEST_IMAGE);
}
